% wcfg2cnf 2
% scale 1
% terminal 1 "a"
% terminal 2 "b"
% A whole MiniZinc model. The place for your own constraints is at its end.
array [1..3] of int: t1 = [1,2,2];
array [1..3] of int: t2 = [2,1,2];
array [1..2] of int: t3 = [0,2];
array [1..2] of int: t4 = [1,0];
array [1..3] of int: t5 = [0,3,0];
var 1..2: v1;
var 1..2: v2;
var 1..3: v3;
var 1..2: v4;
var {0,2}: v5;
var 0..1: v6;
var {0,3}: v7;
var 1..6: v8;
var 1..6: cost;
array [1..1,1..3] of var int: x = array2d(1..1,1..3,[v1,v2,v4]);
constraint array_int_element(v3,t1,v2);
constraint array_int_element(v3,t2,v4);
constraint array_int_element(v1,t3,v5);
constraint array_int_element(v2,t4,v6);
constraint array_int_element(v3,t5,v7);
constraint int_lin_eq([1,1,1,-1],[v5,v6,v7,v8],-1);
constraint int_lin_eq([1,-1],[v8,cost],0);

% Your own constraints go below this line. wcfg2cnf decode reads no further.
% x[row, position] holds the number of a terminal, and cost is the total times the scale; both are at the top.
% The names v1, v2... and t1, t2... are taken.

output ["cost = \(cost);\nx = \(x);\n"];
solve :: seq_search([int_search([cost],input_order,indomain_min,complete),int_search([v1,v2,v4],input_order,indomain_min,complete)]) minimize cost;
