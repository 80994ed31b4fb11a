package price

// Squeeze sets how much a labeller may fold and tabulate, so that small rows take the ways of large ones.
func Squeeze(folding, table bool) {
	foldedWork, mostTable = 0, 0
	if folding {
		foldedWork = 1e6
	}
	if table {
		mostTable = 1e6
	}
}

// BoundAt returns what some prices prove.
func (w *Worker) BoundAt(m *Market, prices []float64, effort int) float64 {
	return newPricing(w, m).quote(prices, effort).bound
}
