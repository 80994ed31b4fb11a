// Package improve finds good rosters with the help of prices, and proves nothing.
//
// It starts from the best replies of one row after another. A dive then fixes the fullest
// column of the linear program, prices again, and so on. After that it dives again and again into a
// neighbourhood of the best roster: some of its rows, or a stretch of its positions.
package improve

import (
	"math"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model/price"
)

// A plan has a word for each row. It may break hard needs, at a penalty.
type plan struct {
	columns []*price.Column
	cost    float64
	broken  bool
}

// covers returns how many of the columns hold each cell.
func covers(m *price.Market, columns []*price.Column) []float64 {
	covers := make([]float64, m.Cells())
	for _, c := range columns {
		for _, cell := range c.Marks[:m.Length] {
			covers[cell]++
		}
	}
	return covers
}

// A Team is what the searches on several cores share: the best plan, and the best prices.
type Team struct {
	market  *price.Market
	penalty float64
	board   price.Board

	mu   sync.Mutex
	best *plan
	root *price.Relaxation
}

// NewTeam returns a team that has found nothing yet.
func NewTeam(m *price.Market, board price.Board) *Team {
	dearest := 0.0 // fine for one row more or less
	for _, n := range m.Needs {
		dearest = max(dearest, n.Fine(n.Least-1, 0), n.Fine(n.Most+1, 0))
	}
	return &Team{market: m, penalty: m.Heaviest + 1 + dearest*float64(m.Length), board: board}
}

func (t *Team) weigh(columns []*price.Column) *plan {
	p, covers := &plan{columns: columns}, covers(t.market, columns)
	for _, c := range columns {
		p.cost += c.Cost
	}
	for _, n := range t.market.Needs {
		p.cost += n.Fine(covers[n.Mark], t.penalty)
		p.broken = p.broken || math.IsInf(n.Fine(covers[n.Mark], math.Inf(1)), 1)
	}
	return p
}

// Offer takes a column for each row. They become the best plan unless that is cheaper, and go to the board if they are news.
func (t *Team) Offer(columns []*price.Column) { t.offer(t.weigh(columns)) }

func (t *Team) offer(p *plan) {
	t.mu.Lock()
	if t.best == nil || p.cost <= t.best.cost {
		t.best = p
	}
	t.mu.Unlock()
	if !p.broken && p.cost <= t.market.Cutoff(t.board.Cutoff()) {
		t.board.Offer(t.market.Words(p.columns))
	}
}

// Guide gives the team the relaxation of the whole market.
func (t *Team) Guide(root *price.Relaxation) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.root = root
}

func (t *Team) state() (*plan, *price.Relaxation) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.best, t.root
}
