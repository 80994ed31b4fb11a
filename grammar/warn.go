package grammar

import "fmt"

// maxAlike bounds the warnings of one kind. A file in another notation has the same fault on every line.
const maxAlike = 3

// An alike is the state of one kind of warning.
type alike struct {
	count   int
	last    *Error // the last that is shown
	message string // its own message
}

func (p *parser) warnf(offset int, format string, args ...any) *Error {
	warning := p.Errorf(offset, format, args...)
	p.file.Warnings = append(p.file.Warnings, warning)
	return warning
}

// suspectf warns of a reading that may not be meant. Past a few with the same format, it only counts them.
func (p *parser) suspectf(offset int, format string, args ...any) {
	kind := p.suspects[format]
	kind.count++
	if kind.count <= maxAlike {
		kind.last = p.warnf(offset, format, args...)
		kind.message = kind.last.Message
	} else {
		kind.last.Message = fmt.Sprintf("%s (and %d more like it)", kind.message, kind.count-maxAlike)
	}
	put(&p.suspects, format, kind)
}

// checkSense warns of whatever is valid and yet seems to mean something else than its author thinks.
func (p *parser) checkSense(opts Options) error {
	before := len(p.file.Warnings)
	p.checkNames()
	p.checkHeads()
	misnamed := len(p.file.Warnings) > before
	p.checkCodePage()
	p.checkPunctuation()
	p.checkEvery()
	otherStart := p.checkStart(opts)
	p.checkEnds()
	p.checkConditions()
	if !misnamed && !otherStart { // Either of those would be the likelier cause.
		p.checkUnused(opts)
	}
	return nil
}
