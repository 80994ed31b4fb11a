\ wcfg2cnf 2
Minimize
 cost:
  + 1.5 v8 + 3 v9
  + 0 x1_1_2
Subject To
 c1: + x1_1_1 - v12 = 0
 c2: + x1_2_1 - v10 = 0
 c3: + x1_3_1 - v7 = 0
 c4: + x1_3_2 - v8 - v9 = 0
 c5: + v7 + v8 - v10 = 0
 c6: + x1_2_2 - v9 = 0
 c7: + v9 - v11 = 0
 c8: + v10 + v11 - v12 = 0
 c9: + v12 = 1
Bounds
 x1_1_1 <= 1
 x1_1_2 <= 0
 x1_2_1 <= 1
 x1_2_2 <= 1
 x1_3_1 <= 1
 x1_3_2 <= 1
 v7 <= 1
 v8 <= 1
 v9 <= 1
 v10 <= 1
 v11 <= 1
 v12 <= 1
General
 v7 v8 v9 v10 v11 v12
End
\ terminal 1 "a"
\ terminal 2 "b"
\ group 1 rows 1 to 1
\ group 1 nodes 9
\ size 1 rows 3 positions 12 variables 1 decimals
