package roster

var (
	InputForEngine          = Input.forEngine
	CompileOptionsForEngine = CompileOptions.forEngine
	SolveOptionsForEngine   = SolveOptions.forEngine
	PublicResult            = publicResult
)
