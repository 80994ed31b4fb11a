package grammar

import (
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/numset"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// directives holds what the lines that start with % have said.
type directives struct {
	startDirective   *token
	weightsDirective Weights
	setDirectives    map[string]token
	values           map[string]string // by directive, to catch two that disagree
	also             []pendingAlso
	counts           []pendingCount
}

var directiveNames = []string{"%start", "%length", "%bound", "%alphabet", "%set", "%weights", "%also", "%count"}

func (p *parser) parseDirective() error {
	directive := p.token
	switch directive.text {
	case "alphabet":
		return p.parseAlphabet()
	case "also":
		return p.parseAlso()
	case "count":
		return p.parseCount()
	}
	key, value := "%"+directive.text, p.restOfLine()
	switch directive.text {
	case "start":
		p.startDirective = &value // as in NLTK, the last one counts
		return nil
	case "length":
		n, err := strconv.Atoi(value.text)
		if err != nil || n < 1 || n > limit.Length {
			return p.Errorf(value.offset, "%%length takes a whole number from 1 to %s", limit.Commas(limit.Length))
		}
		p.file.Length = n
	case "bound":
		if _, err := p.file.Grammar.ParseBound(value.text); err != nil {
			return p.Errorf(value.offset, "%v", err)
		}
		p.file.Bound = value.text
	case "weights":
		p.weightsDirective = Weights(value.text)
		if p.weightsDirective != Costs && p.weightsDirective != Probabilities {
			return p.Errorf(value.offset, "%%weights takes cost or prob")
		}
	case "set":
		name := value.text[:nameLength(value.text)]
		numbers := strings.TrimLeft(value.text[len(name):], " \t=")
		if !numset.IsName(name) || numbers == "" {
			return p.Errorf(value.offset, "%%set takes a name and numbers, as in %%set open 37..80")
		}
		key = key + " " + name
		value = token{text: numbers, offset: value.offset + len(value.text) - len(numbers)}
		put(&p.setDirectives, name, value)
	default:
		return p.Errorf(directive.offset, "unknown directive %s (comments start with #); %s",
			text.Quote(key), text.Suggest(key, "directives", directiveNames))
	}
	if earlier, ok := p.values[key]; ok && earlier != value.text {
		return p.Errorf(value.offset, "an earlier line says %s %s; keep one of them", key, earlier)
	}
	put(&p.values, key, value.text)
	return nil
}

func (p *parser) parseAlphabet() error {
	if err := p.advance(); err != nil {
		return err
	}
	for p.token.kind != endToken {
		if p.token.kind != terminalToken && p.token.kind != nameToken {
			return p.Errorf(p.token.offset, "%%alphabet takes terminals, as in %%alphabet 'a' 'b'")
		}
		terminals, err := p.parseTerminals()
		if err != nil {
			return err
		}
		for _, t := range terminals {
			p.file.Grammar.Alphabet = append(p.file.Grammar.Alphabet, t.text)
		}
	}
	return nil
}

// put stores a value in a map that is made on first use.
func put[V any](m *map[string]V, key string, value V) {
	if *m == nil {
		*m = map[string]V{}
	}
	(*m)[key] = value
}
