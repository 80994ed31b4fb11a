package problem_test

import (
	"fmt"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

func cover(rows []int, least, most int64, under, over problem.Price) problem.Cover {
	return problem.Cover{Positions: []int{0}, Rows: rows, Letters: []grammar.Letter{w}, Need: brute.Between(least, most, under, over)}
}

func tie(p *problem.Problem, covers ...problem.Cover) { brute.Links{Covers: covers}.Tie(p) }

func TestCovers(t *testing.T) {
	hard, squared := problem.Hard, problem.Price{Rate: 2, Squared: true}
	p := free(t, 3, 1, nil)
	tie(p, cover(nil, 1, problem.NoLimit, hard, hard), cover(nil, 3, problem.NoLimit, squared, hard))
	costs(t, p, map[string]grammar.Weight{"o o o": broken, "o w o": 8, "w w o": 2, "w w w": 0})

	tie(p, cover([]int{0, 2}, 0, 1, hard, hard))
	p.AddTables(problem.Tables{Demand: [][]int64{{3, 0}}, Under: [][]problem.Price{{{Rate: 5}, hard}}})
	costs(t, p, map[string]grammar.Weight{"w w o": 5, "o o w": 10, "w o w": broken})
}

func TestEach(t *testing.T) {
	p := free(t, 4, 1, nil)
	c := cover([]int{0, 1}, 1, 1, problem.Hard, problem.Price{Rate: 3})
	c.Each = []int{2, 3}
	tie(p, c)
	costs(t, p, map[string]grammar.Weight{"o o o o": 0, "w w o o": 6, "w w w o": 3, "w w w w": 0, "w o w w": broken})
	c.Most = problem.NoLimit
	tie(p, c)
	costs(t, p, map[string]grammar.Weight{"w w o o": 0, "o o o w": broken})
}

func TestClassesHeedCovers(t *testing.T) {
	p := free(t, 6, 1, nil)
	forEach := cover([]int{0, 1, 2, 3, 4, 5}, 1, 1, problem.Hard, problem.Hard)
	forEach.Each = []int{1, 2}
	tie(p, cover([]int{0, 1, 4}, 1, 1, problem.Hard, problem.Hard), forEach)
	if got := fmt.Sprint(p.Classes()); got != "[[0 4] [1] [2] [3 5]]" || p.Plain() {
		t.Errorf("the classes are %s", got)
	}
}
