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
COLUMNS
 x1_1_1 c1 1
 x1_1_2 cost 0
 x1_2_1 c2 1
 x1_2_2 c6 1
 x1_3_1 c3 1
 x1_3_2 c4 1
 begin 'MARKER' 'INTORG'
 v7 c3 -1
 v7 c5 1
 v8 cost 1.5
 v8 c4 -1
 v8 c5 1
 v9 cost 3
 v9 c4 -1
 v9 c6 -1
 v9 c7 1
 v10 c2 -1
 v10 c5 -1
 v10 c8 1
 v11 c7 -1
 v11 c8 1
 v12 c1 -1
 v12 c8 -1
 v12 c9 1
 end 'MARKER' 'INTEND'
RHS
 rhs c9 1
BOUNDS
 UP b x1_1_1 1
 UP b x1_1_2 0
 UP b x1_2_1 1
 UP b x1_2_2 1
 UP b x1_3_1 1
 UP b x1_3_2 1
 UP b v7 1
 UP b v8 1
 UP b v9 1
 UP b v10 1
 UP b v11 1
 UP b v12 1
ENDATA
* terminal 1 "a"
* terminal 2 "b"
* group 1 rows 1 to 1
* group 1 nodes 9
* size 1 rows 3 positions 12 variables 1 decimals
