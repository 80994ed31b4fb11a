package engine

import (
	"io"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/mip"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/check"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
)

func (c *compiler) prepareMIP() (*compiled, error) {
	p, err := flow.Lower(c.ctx, c.model)
	if err != nil {
		return nil, err
	}
	if len(p.Constraints) > c.MaxClauses {
		return nil, limit.Exceeded(c.MaxClauses, "constraints", "try a shorter word or fewer rows; "+string(setting.MaxClauses)+" sets the limit")
	}
	if doubt := mip.Doubt(p, c.model.Least); doubt != "" {
		c.Note.Addf("note: %s, so a floating-point solver may miss the optimum; use rounder weights (a lower %s), or WCNF, which is exact", doubt, setting.Precision)
	}
	format := mip.LP
	if c.Format == MPS {
		format = mip.MPS
	}
	write := func(w io.Writer, progress func(int)) error { return mip.Write(w, p, format, progress) }
	verify := func(written input.File) (string, error) { return check.MIP(c.ctx, c.inner, c.model, p, written) }
	return &compiled{vars: len(p.Most), size: len(p.Constraints), unit: "constraints", write: write, check: verify}, nil
}
