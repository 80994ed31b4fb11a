% A constraint between two rows of the made-up help desk, which no grammar of one row can say:
% the first row is a trainee, who is never on unless the second, a mentor, is on too.
%
%   wcfg2cnf testdata/desk.wcfg --demand testdata/desk.csv --rows 3 --minimize --no-symmetry --model -o desk.mzn
%   minizinc --solver gecode -G std desk.mzn testdata/mentor.mzn | wcfg2cnf decode desk.mzn
int: on = 2; % as the line "% terminal 2" of desk.mzn says

constraint forall(i in index_set_2of2(x))(x[1, i] = on -> x[2, i] = on);
constraint exists(i in index_set_2of2(x))(x[1, i] = on);
