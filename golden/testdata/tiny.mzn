% wcfg2cnf 2
% scale 10
% terminal 1 "a"
% terminal 2 "b"
% x spells a word of the grammar in the numbers above, and its cost, times the scale, is at most z.
predicate wcfg(array[int] of var int: x, var int: z) =
assert(length(x) = 3, "wcfg: x must have 3 elements, not \(length(x))", let {
var {1,2}: v1;
var {1,2}: v2;
var bool: v3;
var bool: v4;
var bool: v5;
var {0,16}: v6;
var {15,16}: v7;
var 0..16: v8;
var bool: v9;
var bool: v10;
var {0,31}: v11;
var bool: v12;
var {0,31}: v13;
var 0..31: v14;
var 0..62: v15;
var 0..31: v16;
var {30,31}: v17;
var 0..31: v18;
var bool: v19;
var -31..30: v20;
var -1..30: v21;
var bool: v22;
var bool: v23;
var -1..15: v24;
var bool: v25;
var bool: v26;
var bool: v27;
var bool: v28;
var 0..30: cost;
array [1..3] of var int: word = [1,v1,v2];
constraint int_eq_reif(v1,1,v3);
constraint int_eq_reif(v2,1,v4);
constraint int_eq_reif(v2,2,v5);
constraint int_le_reif(v6,0,v4);
constraint int_le_reif(v7,15,v5);
constraint int_min(v6,v7,v8);
constraint int_eq_reif(v1,2,v9);
constraint array_bool_and([v9,v5],v10);
constraint int_le_reif(v11,0,v3);
constraint int_le_reif(v8,15,v12);
constraint int_le_reif(v13,0,v12);
constraint int_max(v13,v8,v14);
constraint int_lin_eq([1,1,-1],[v11,v14,v15],0);
constraint int_min(31,v15,v16);
constraint int_le_reif(v17,30,v10);
constraint int_min(v16,v17,v18);
constraint int_le(v18,30);
constraint int_le_reif(v15,v18,v19);
constraint int_lin_eq([1,-1,-1],[v18,v11,v20],0);
constraint int_max(-1,v20,v21);
constraint int_le_reif(30,v18,v22);
constraint array_bool_and([v22,v10],v23);
constraint bool_clause([v23],[v9]);
constraint int_min(v21,15,v24);
constraint int_le_reif(0,v24,v25);
constraint array_bool_and([v25,v4],v26);
constraint int_le_reif(15,v24,v27);
constraint array_bool_and([v27,v5],v28);
constraint bool_clause([v23,v28],[v5]);
constraint bool_clause([v26],[v4]);
constraint bool_clause([v19],[v3]);
constraint int_lin_eq([1,-1],[v18,cost],0);
} in array1d(x) = word /\ cost <= z);
