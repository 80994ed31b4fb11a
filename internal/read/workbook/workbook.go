// Package workbook turns a sheet of an .xlsx workbook into the CSV text that it shows, with a line for each of its rows.
package workbook

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
)

const (
	zipMark = "PK\x03\x04"
	oleMark = "\xd0\xcf\x11\xe0" // of .xls, and of any workbook with a password
)

var errDamaged = errors.New("this is no .xlsx workbook, or it is damaged; save it again, as .xlsx or CSV")

// AsText returns a table as text. Of a workbook, that is the sheet which the file names, or else the first
// that has one of some names, or else the only one. Any other file is returned as it is.
func AsText(ctx context.Context, file input.File, names ...string) (_ input.File, notes []string, err error) {
	switch {
	case bytes.HasPrefix(file.Data, []byte(oleMark)):
		return file, nil, fmt.Errorf("%s: this workbook is an old .xls, or has a password; save it as plain .xlsx or CSV", file.Name)
	case bytes.HasPrefix(file.Data, []byte(zipMark)):
	case file.Sheet != "":
		return file, nil, fmt.Errorf("%s: this is no workbook, so it has no sheet %s", file.Name, text.Quote(file.Sheet))
	default:
		return file, nil, nil
	}
	s := &sheet{ctx: ctx, name: file.Name}
	data, err := s.read(file, names)
	if _, placed := errors.AsType[*text.Error](err); err != nil && !placed {
		err = fmt.Errorf("%s: %w", s.name, err)
	}
	if s.hidden {
		notes = append(notes, fmt.Sprintf("note: %s has hidden rows or columns, which are read like the others", s.name))
	}
	if s.rounded != "" {
		notes = append(notes, s.rounded)
	}
	return input.File{Name: s.name, Data: data}, notes, err
}

func (s *sheet) read(file input.File, names []string) (_ []byte, err error) {
	defer func() {
		if recover() != nil { // the library trusts the indices in a file
			err = errDamaged
		}
	}()
	b, err := open(file.Data)
	if err != nil {
		return nil, err
	}
	defer b.Close()
	name, err := b.choose(file.Sheet, names)
	if err != nil {
		return nil, err
	}
	s.name += "#" + text.Escape(name)
	if err := s.scan(b.xml[name]); err != nil {
		return nil, err
	}
	if err := s.readCells(b, name); err != nil {
		return nil, err
	}
	if err := s.fillMerged(); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	w := csv.NewWriter(&out)
	for _, row := range s.rows {
		_ = w.Write(append(row, make([]string, s.width-len(row))...)) // a buffer takes all
	}
	w.Flush()
	return out.Bytes(), nil
}

// A book is an open workbook.
type book struct {
	*excelize.File
	xml map[string][]byte // by sheet
}

// open refuses a workbook that is too large before any of it is unpacked. A part that is larger than it says fails as it is read.
func open(data []byte) (*book, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errDamaged
	}
	var size uint64
	for _, part := range archive.File {
		size += min(part.UncompressedSize64, limit.TextBytes+1)
		if size > limit.TextBytes {
			return nil, limit.Exceeded(limit.TextBytes, "bytes once the workbook is unpacked", "copy the table to a workbook of its own, or save it as CSV")
		}
	}
	// With both limits the same, nothing goes to a temporary file.
	f, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{
		UnzipSizeLimit: limit.TextBytes, UnzipXMLSizeLimit: limit.TextBytes, ShortDatePattern: "yyyy-mm-dd",
	})
	if err != nil || len(f.GetSheetList()) == 0 {
		return nil, errDamaged
	}
	b := &book{f, map[string][]byte{}}
	return b, b.findSheets()
}

// findSheets finds the text of each sheet, which the library does not offer.
func (b *book) findSheets() error {
	var links struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:",attr"`
		}
	}
	if xml.Unmarshal(b.part("xl/_rels/workbook.xml.rels"), &links) != nil {
		return errDamaged
	}
	targets := map[string]string{}
	for _, link := range links.Relationship {
		target, absolute := strings.CutPrefix(link.Target, "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		targets[link.ID] = target
	}
	for _, sheet := range b.WorkBook.Sheets.Sheet {
		b.xml[sheet.Name] = b.part(targets[sheet.ID])
	}
	return nil
}

func (b *book) part(name string) []byte {
	content, _ := b.Pkg.Load(name)
	data, _ := content.([]byte)
	return data
}

var anyValue = lazy.Regexp(`<(\w+:)?(v|is|f)[ >]`)

// choose returns the sheet that the user has named, or else the first with a usual name, or else the only one that shows anything.
func (b *book) choose(named string, usual []string) (string, error) {
	all := b.GetSheetList()
	if named != "" {
		usual = []string{named}
	}
	for _, want := range usual {
		fits := func(name string) bool {
			return strings.EqualFold(strings.TrimSpace(text.Clean(name)), strings.TrimSpace(text.Clean(want)))
		}
		if k := slices.IndexFunc(all, fits); k >= 0 {
			return all[k], nil
		}
	}
	if named != "" {
		return "", fmt.Errorf("there is no sheet %s; %s", text.Quote(named), text.Suggest(named, "sheets", all))
	}
	var shown []string
	for _, sheet := range b.WorkBook.Sheets.Sheet {
		visible := sheet.State == "" || sheet.State == "visible"
		if visible && anyValue().Match(b.xml[sheet.Name]) {
			shown = append(shown, sheet.Name)
		}
	}
	switch len(shown) {
	case 0:
		return all[0], nil
	case 1:
		return shown[0], nil
	}
	return "", fmt.Errorf("no sheet is named %s; name one, as in FILE.xlsx#Sheet; %s", usual[0], text.Suggest(usual[0], "sheets", shown))
}
