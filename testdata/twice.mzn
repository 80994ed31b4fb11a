% Two strings of balanced brackets that differ in exactly six places, of which the
% second repeats itself after half its length. No grammar can say "repeats itself".
%
%   wcfg2cnf testdata/brackets.wcfg -n 12 --name balanced -o balanced.mzn
%   minizinc --solver gecode -I . testdata/twice.mzn
include "balanced.mzn";

array[0..11] of var 1..2: first;
array[1..12] of var 1..2: second;
var int: nesting;

constraint balanced(first, 1);
constraint balanced(second, nesting);
constraint forall(i in 1..6)(second[i] = second[i + 6]);
constraint sum(i in 1..12)(first[i - 1] != second[i]) = 6;
solve :: int_search(first ++ second, input_order, indomain_min) minimize nesting;

function string: spell(array[int] of var int: x) = concat([["(", ")"][fix(v)] | v in x]);
output [spell(first), "\n", spell(second), " costs \(nesting)\n"];
