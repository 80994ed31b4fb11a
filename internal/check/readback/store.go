package readback

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// A store has the current domains, and the constraints that have not seen them yet.
type store struct {
	domains     []domain
	constraints []constraint
	watchers    [][]int32 // for each variable, its constraints
	pending     []bool
	failed      bool
}

func newStore(f *File) *store {
	s := &store{
		domains: slices.Clone(f.domains), constraints: f.constraints,
		watchers: make([][]int32, len(f.domains)), pending: slices.Repeat([]bool{true}, len(f.constraints)),
	}
	for k, c := range f.constraints {
		for _, arg := range c.args {
			for _, v := range arg {
				if f.domains[v].min != f.domains[v].max {
					s.watchers[v] = append(s.watchers[v], int32(k))
				}
			}
		}
	}
	return s
}

// narrow keeps a variable's values from least to most.
func (s *store) narrow(v variable, least, most int64) {
	d := &s.domains[v]
	if least <= d.min && d.max <= most {
		return
	}
	least, most = max(least, d.min), min(most, d.max)
	if d.values != nil {
		first, _ := slices.BinarySearch(d.values, least)
		end, _ := slices.BinarySearch(d.values, most+1)
		least, most = 1, 0
		if first < end {
			least, most = d.values[first], d.values[end-1]
		}
	}
	if least > most {
		s.failed = true
		return
	}
	d.min, d.max = least, most
	for _, k := range s.watchers[v] {
		s.pending[k] = true
	}
}

// atMost propagates x ≤ y + offset.
func (s *store) atMost(x, y variable, offset int64) {
	s.narrow(x, s.domains[x].min, s.domains[y].max+offset)
	s.narrow(y, s.domains[x].min-offset, s.domains[y].max)
}

// propagate sweeps the constraints until none is pending. Definitions precede
// their uses and clauses come in either order, so sweeps go both ways, and few are needed.
func (s *store) propagate(ctx context.Context) error {
	const mostSweeps = 1000
	for sweep := 0; slices.Contains(s.pending, true); sweep++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		if sweep == mostSweeps {
			return errors.New("propagation does not settle the model's integers")
		}
		for k := range s.constraints {
			if sweep%2 == 1 {
				k = len(s.constraints) - 1 - k
			}
			if c := s.constraints[k]; s.pending[k] {
				s.pending[k] = false
				c.propagate(s, c.args)
				if s.failed {
					return fmt.Errorf("the constraint on line %d does not hold", c.line)
				}
			}
		}
	}
	return nil
}
