package problem

// A Breach is a hard rule that is broken.
type Breach struct {
	Kind     Kind
	Row      int // the row at fault, or None
	Position int // the first at fault, or None
	Message  string
}

// None stands for the row or the position of a breach that has none.
const None = -1

// A Kind says what sort of rule is broken or paid for. The values appear in JSON.
type Kind string

const (
	StartKind  Kind = "start"  // the start symbol's grammar
	AlsoKind   Kind = "also"   // a further grammar, or its bound
	CountKind  Kind = "count"  // one block or window of a count
	WishKind   Kind = "wish"   // one position of a wish
	DomainKind Kind = "domain" // the letters that a position may hold
	BoundKind  Kind = "bound"  // on the cost of a row
	CoverKind  Kind = "cover"  // one position of a cover
	TotalKind  Kind = "total"  // on the cost of the roster

	// These are only ever paid.
	CostsKind   Kind = "costs"   // the problem's Costs
	ChangesKind Kind = "changes" // to a row's Plan
)
