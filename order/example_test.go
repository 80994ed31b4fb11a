package order_test

import (
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// A printer is a Sink that prints each clause.
type printer struct{ vars order.Lit }

func (p *printer) NewVar() order.Lit {
	p.vars++
	return p.vars
}

func (p *printer) AddClause(clause []order.Lit) { fmt.Println(clause) }

// Two integers of three values each, whose sum is at most 500.
func ExampleBuilder_Sum() {
	b := order.NewBuilder(&printer{})
	x := b.NewInt([]int64{0, 100, 400}, order.True) // 1 is x ≤ 0, and 2 is x ≤ 100
	y := b.NewInt([]int64{0, 250, 450}, order.True) // 3 is y ≤ 0, and 4 is y ≤ 250
	b.Sum([]order.Int{x, y}, 500, 500)
	// Output:
	// [-1 2]
	// [-3 4]
	// [1 4]
	// [2 3]
}
