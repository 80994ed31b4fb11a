package main

import (
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

func (c *compileCommand) prepareMIP(*roster.Problem, *model.Model) (*compiled, error) {
	return nil, usagef("LP and MPS are not available")
}
