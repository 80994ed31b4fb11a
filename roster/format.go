package roster

// A Format is a kind of compiled file. Its value is the name of the command's flag.
type Format string

const (
	CNF      Format = "cnf"       // DIMACS, for SAT solvers
	WCNF     Format = "wcnf"      // for MaxSAT solvers; its optimum is the total cost
	WCNF2022 Format = "wcnf-2022" // the same in the newer form, without a p line
	FlatZinc Format = "fzn"       // for Gecode, Chuffed and CP-SAT
	MiniZinc Format = "mzn"       // a predicate for one row, or a whole model
	LP       Format = "lp"        // an integer flow, for MIP solvers
	MPS      Format = "mps"       // the same in free MPS
)
