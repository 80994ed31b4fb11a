* wcfg2cnf 2
NAME wcfg2cnf FREE
ROWS
 N cost
 E c1
 E c2
 E c3
 E c4
 E c5
 E c6
 E c7
 E c8
 E c9
 E c10
 E c11
 E c12
 E c13
 E c14
 E c15
 E c16
 E c17
 E c18
 E c19
 E c20
 E c21
 E c22
 E c23
 E c24
 E c25
 E c26
 E c27
 E c28
 E c29
 E c30
 E c31
 E c32
 E c33
 E c34
 E c35
 E c36
 E c37
 E c38
 E c39
 E c40
 E c41
 E c42
 E c43
 E c44
 E c45
 E c46
 E c47
 E c48
 E c49
 E c50
 E c51
 E c52
 E c53
 E c54
 E c55
 E c56
 E c57
 E c58
 E c59
 E c60
 E c61
 E c62
 E c63
 E c64
 E c65
 E c66
 E c67
 E c68
 E c69
 E c70
 E c71
 E c72
 E c73
 E c74
 E c75
 E c76
 E c77
 E c78
 E c79
 E c80
 E c81
 E c82
 E c83
 E c84
 E c85
 E c86
 E c87
 E c88
 E c89
 E c90
 E c91
 E c92
 E c93
 G c94
 G c95
 G c96
 G c97
COLUMNS
 begin 'MARKER' 'INTORG'
 x1_1_1 c1 1
 x1_1_2 c21 1
 x1_1_2 c94 1
 x1_2_1 c16 1
 x1_2_2 c2 1
 x1_2_2 c95 1
 x1_3_1 c19 1
 x1_3_2 c3 1
 x1_3_2 c96 1
 x1_4_1 c5 1
 x1_4_2 c8 1
 x1_5_1 c6 1
 x1_5_2 c11 1
 x1_5_2 c97 1
 x2_1_1 c32 1
 x2_1_2 c52 1
 x2_1_2 c94 1
 x2_2_1 c47 1
 x2_2_2 c33 1
 x2_2_2 c95 1
 x2_3_1 c50 1
 x2_3_2 c34 1
 x2_3_2 c96 1
 x2_4_1 c36 1
 x2_4_2 c39 1
 x2_5_1 c37 1
 x2_5_2 c42 1
 x2_5_2 c97 1
 x3_1_1 c63 1
 x3_1_2 c83 1
 x3_1_2 c94 1
 x3_2_1 c78 1
 x3_2_2 c64 1
 x3_2_2 c95 1
 x3_3_1 c81 1
 x3_3_2 c65 1
 x3_3_2 c96 1
 x3_4_1 c67 1
 x3_4_2 c70 1
 x3_5_1 c68 1
 x3_5_2 c73 1
 x3_5_2 c97 1
 v31 cost 20
 v31 c2 -1
 v31 c3 -1
 v31 c4 1
 v32 c5 -1
 v32 c6 -1
 v32 c7 1
 v33 cost 20
 v33 c3 -1
 v33 c8 -1
 v33 c9 1
 v34 cost 10
 v34 c2 -1
 v34 c9 -1
 v34 c10 1
 v35 cost 22.5
 v35 c8 -1
 v35 c11 -1
 v35 c12 1
 v36 cost 10
 v36 c3 -1
 v36 c12 -1
 v36 c13 1
 v37 cost 10
 v37 c2 -1
 v37 c13 -1
 v37 c14 1
 v38 c4 -1
 v38 c7 -1
 v38 c15 1
 v39 c6 -1
 v39 c10 -1
 v39 c15 1
 v40 c14 -1
 v40 c15 1
 v41 c1 -1
 v41 c16 -1
 v41 c17 1
 v42 c6 -1
 v42 c9 -1
 v42 c18 1
 v43 c13 -1
 v43 c18 1
 v44 c17 -1
 v44 c19 -1
 v44 c20 1
 v45 cost 22.5
 v45 c2 -1
 v45 c21 -1
 v45 c22 1
 v46 c7 -1
 v46 c19 -1
 v46 c23 1
 v47 cost 10
 v47 c3 -1
 v47 c22 -1
 v47 c24 1
 v48 cost 10
 v48 c8 -1
 v48 c24 -1
 v48 c25 1
 v49 c22 -1
 v49 c23 -1
 v49 c26 1
 v50 c7 -1
 v50 c24 -1
 v50 c26 1
 v51 c6 -1
 v51 c25 -1
 v51 c26 1
 v52 c1 -1
 v52 c16 -1
 v52 c27 1
 v53 c19 -1
 v53 c27 -1
 v53 c28 1
 v54 c5 -1
 v54 c28 -1
 v54 c29 1
 v55 c6 -1
 v55 c29 -1
 v55 c30 1
 v56 c1 -1
 v56 c15 -1
 v56 c31 1
 v57 c17 -1
 v57 c18 -1
 v57 c31 1
 v58 c12 -1
 v58 c20 -1
 v58 c31 1
 v59 c26 -1
 v59 c31 1
 v60 c30 -1
 v60 c31 1
 v61 cost 20
 v61 c33 -1
 v61 c34 -1
 v61 c35 1
 v62 c36 -1
 v62 c37 -1
 v62 c38 1
 v63 cost 20
 v63 c34 -1
 v63 c39 -1
 v63 c40 1
 v64 cost 10
 v64 c33 -1
 v64 c40 -1
 v64 c41 1
 v65 cost 22.5
 v65 c39 -1
 v65 c42 -1
 v65 c43 1
 v66 cost 10
 v66 c34 -1
 v66 c43 -1
 v66 c44 1
 v67 cost 10
 v67 c33 -1
 v67 c44 -1
 v67 c45 1
 v68 c35 -1
 v68 c38 -1
 v68 c46 1
 v69 c37 -1
 v69 c41 -1
 v69 c46 1
 v70 c45 -1
 v70 c46 1
 v71 c32 -1
 v71 c47 -1
 v71 c48 1
 v72 c37 -1
 v72 c40 -1
 v72 c49 1
 v73 c44 -1
 v73 c49 1
 v74 c48 -1
 v74 c50 -1
 v74 c51 1
 v75 cost 22.5
 v75 c33 -1
 v75 c52 -1
 v75 c53 1
 v76 c38 -1
 v76 c50 -1
 v76 c54 1
 v77 cost 10
 v77 c34 -1
 v77 c53 -1
 v77 c55 1
 v78 cost 10
 v78 c39 -1
 v78 c55 -1
 v78 c56 1
 v79 c53 -1
 v79 c54 -1
 v79 c57 1
 v80 c38 -1
 v80 c55 -1
 v80 c57 1
 v81 c37 -1
 v81 c56 -1
 v81 c57 1
 v82 c32 -1
 v82 c47 -1
 v82 c58 1
 v83 c50 -1
 v83 c58 -1
 v83 c59 1
 v84 c36 -1
 v84 c59 -1
 v84 c60 1
 v85 c37 -1
 v85 c60 -1
 v85 c61 1
 v86 c32 -1
 v86 c46 -1
 v86 c62 1
 v87 c48 -1
 v87 c49 -1
 v87 c62 1
 v88 c43 -1
 v88 c51 -1
 v88 c62 1
 v89 c57 -1
 v89 c62 1
 v90 c61 -1
 v90 c62 1
 v91 cost 20
 v91 c64 -1
 v91 c65 -1
 v91 c66 1
 v92 c67 -1
 v92 c68 -1
 v92 c69 1
 v93 cost 20
 v93 c65 -1
 v93 c70 -1
 v93 c71 1
 v94 cost 10
 v94 c64 -1
 v94 c71 -1
 v94 c72 1
 v95 cost 22.5
 v95 c70 -1
 v95 c73 -1
 v95 c74 1
 v96 cost 10
 v96 c65 -1
 v96 c74 -1
 v96 c75 1
 v97 cost 10
 v97 c64 -1
 v97 c75 -1
 v97 c76 1
 v98 c66 -1
 v98 c69 -1
 v98 c77 1
 v99 c68 -1
 v99 c72 -1
 v99 c77 1
 v100 c76 -1
 v100 c77 1
 v101 c63 -1
 v101 c78 -1
 v101 c79 1
 v102 c68 -1
 v102 c71 -1
 v102 c80 1
 v103 c75 -1
 v103 c80 1
 v104 c79 -1
 v104 c81 -1
 v104 c82 1
 v105 cost 22.5
 v105 c64 -1
 v105 c83 -1
 v105 c84 1
 v106 c69 -1
 v106 c81 -1
 v106 c85 1
 v107 cost 10
 v107 c65 -1
 v107 c84 -1
 v107 c86 1
 v108 cost 10
 v108 c70 -1
 v108 c86 -1
 v108 c87 1
 v109 c84 -1
 v109 c85 -1
 v109 c88 1
 v110 c69 -1
 v110 c86 -1
 v110 c88 1
 v111 c68 -1
 v111 c87 -1
 v111 c88 1
 v112 c63 -1
 v112 c78 -1
 v112 c89 1
 v113 c81 -1
 v113 c89 -1
 v113 c90 1
 v114 c67 -1
 v114 c90 -1
 v114 c91 1
 v115 c68 -1
 v115 c91 -1
 v115 c92 1
 v116 c63 -1
 v116 c77 -1
 v116 c93 1
 v117 c79 -1
 v117 c80 -1
 v117 c93 1
 v118 c74 -1
 v118 c82 -1
 v118 c93 1
 v119 c88 -1
 v119 c93 1
 v120 c92 -1
 v120 c93 1
 end 'MARKER' 'INTEND'
RHS
 rhs c31 1
 rhs c62 1
 rhs c93 1
 rhs c94 1
 rhs c95 2
 rhs c96 1
 rhs c97 1
BOUNDS
 UP b x1_1_1 1
 UP b x1_1_2 1
 UP b x1_2_1 1
 UP b x1_2_2 1
 UP b x1_3_1 1
 UP b x1_3_2 1
 UP b x1_4_1 1
 UP b x1_4_2 1
 UP b x1_5_1 1
 UP b x1_5_2 1
 UP b x2_1_1 1
 UP b x2_1_2 1
 UP b x2_2_1 1
 UP b x2_2_2 1
 UP b x2_3_1 1
 UP b x2_3_2 1
 UP b x2_4_1 1
 UP b x2_4_2 1
 UP b x2_5_1 1
 UP b x2_5_2 1
 UP b x3_1_1 1
 UP b x3_1_2 1
 UP b x3_2_1 1
 UP b x3_2_2 1
 UP b x3_3_1 1
 UP b x3_3_2 1
 UP b x3_4_1 1
 UP b x3_4_2 1
 UP b x3_5_1 1
 UP b x3_5_2 1
 UP b v31 1
 UP b v32 1
 UP b v33 1
 UP b v34 1
 UP b v35 1
 UP b v36 1
 UP b v37 1
 UP b v38 1
 UP b v39 1
 UP b v40 1
 UP b v41 1
 UP b v42 1
 UP b v43 1
 UP b v44 1
 UP b v45 1
 UP b v46 1
 UP b v47 1
 UP b v48 1
 UP b v49 1
 UP b v50 1
 UP b v51 1
 UP b v52 1
 UP b v53 1
 UP b v54 1
 UP b v55 1
 UP b v56 1
 UP b v57 1
 UP b v58 1
 UP b v59 1
 UP b v60 1
 UP b v61 1
 UP b v62 1
 UP b v63 1
 UP b v64 1
 UP b v65 1
 UP b v66 1
 UP b v67 1
 UP b v68 1
 UP b v69 1
 UP b v70 1
 UP b v71 1
 UP b v72 1
 UP b v73 1
 UP b v74 1
 UP b v75 1
 UP b v76 1
 UP b v77 1
 UP b v78 1
 UP b v79 1
 UP b v80 1
 UP b v81 1
 UP b v82 1
 UP b v83 1
 UP b v84 1
 UP b v85 1
 UP b v86 1
 UP b v87 1
 UP b v88 1
 UP b v89 1
 UP b v90 1
 UP b v91 1
 UP b v92 1
 UP b v93 1
 UP b v94 1
 UP b v95 1
 UP b v96 1
 UP b v97 1
 UP b v98 1
 UP b v99 1
 UP b v100 1
 UP b v101 1
 UP b v102 1
 UP b v103 1
 UP b v104 1
 UP b v105 1
 UP b v106 1
 UP b v107 1
 UP b v108 1
 UP b v109 1
 UP b v110 1
 UP b v111 1
 UP b v112 1
 UP b v113 1
 UP b v114 1
 UP b v115 1
 UP b v116 1
 UP b v117 1
 UP b v118 1
 UP b v119 1
 UP b v120 1
ENDATA
* terminal 1 "off"
* terminal 2 "on"
* name 1 "Ada"
* name 2 "temp 1"
* name 3 "temp 2"
* group 1 rows 1 to 1
* group 1 nodes 31
* group 2 rows 2 to 2
* group 2 nodes 31
* group 3 rows 3 to 3
* group 3 nodes 31
* size 3 rows 5 positions 120 variables 1 decimals
