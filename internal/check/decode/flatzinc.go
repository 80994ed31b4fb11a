package decode

import (
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/minizinc"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
)

func decodeFlatZinc(compiled, answer input.File) (*Solution, error) {
	file, err := minizinc.Read(compiled.Name, compiled.Data)
	if err != nil {
		return nil, err
	}
	claimed, err := file.ReadAnswer(answer.Data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", answer.Name, err)
	}
	if claimed == nil {
		return nil, nil
	}
	cost, err := file.Extend(claimed.Words)
	if err == nil && claimed.Cost >= 0 && claimed.Cost != cost {
		err = fmt.Errorf("it says cost = %d, and the model gives %d", claimed.Cost, cost)
	}
	if err != nil {
		return nil, misfit(compiled, answer, err)
	}
	return &Solution{Alphabet: file.Alphabet, Words: claimed.Words, Cost: decimal.Format(int64(cost), file.Decimals)}, nil
}
