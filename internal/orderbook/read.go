package orderbook

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/antshop/antshop/internal/clock"
	"github.com/antshop/antshop/internal/input"
	"github.com/antshop/antshop/internal/table"
	"github.com/antshop/antshop/shop"
)

// Read reads an order book from a file. Its errors are of type [*input.Error].
func Read(path string, o Options) (*Book, error) {
	data, err := input.ReadFile(path, table.MaxBytes)
	if err != nil {
		return nil, err
	}
	return Parse(path, data, o)
}

// Parse is Read for the contents of a file, which alone decide its format.
func Parse(name string, data []byte, o Options) (*Book, error) {
	r := &reader{name: name, options: canonicalOptions(data, o)}
	for _, stage := range []func(){func() { r.load(data) }, r.settleDecimal, r.settleDates, r.settleClock} {
		if stage(); r.err != nil {
			return nil, r.err
		}
	}
	book := r.book()
	if r.err != nil {
		return nil, r.err
	}
	return book, nil
}

// A reader holds a book's cells, since any row may settle how the numbers and
// dates of all are meant. It keeps the first fault.
type reader struct {
	name     string
	options  Options
	headings [columnCount]heading
	cells    [columnCount][]string // by row; nil for a column that is not there
	lines    []int                 // by row
	numbers  table.Numbers
	order    clock.Order       // "" if nothing settles it
	compact  [columnCount]bool // its dates are written as 20260302
	serial   [columnCount]bool // it seems to hold a spreadsheet's numbers for dates
	clock    clock.Clock
	err      error
}

func (r *reader) failAt(line int, err error) {
	if r.err == nil {
		r.err = &input.Error{File: r.name, Line: line, Err: err}
	}
}

func (r *reader) failLine(line int, format string, args ...any) {
	if r.err == nil {
		r.failAt(line, fmt.Errorf(format, args...))
	}
}

func (r *reader) failf(row int, format string, args ...any) {
	r.failLine(r.lines[row], format, args...)
}

func (r *reader) cell(c column, row int) string {
	if r.cells[c] == nil {
		return ""
	}
	return r.cells[c][row]
}

func (r *reader) load(data []byte) {
	m := newMapping(r.options.Columns)
	t, err := table.Open(r.name, data, table.Options{Sheet: r.options.Sheet, Encoding: r.options.Encoding, Key: "orders", Lacks: m.lacks})
	if r.err = err; err != nil {
		return
	}
	if r.headings, err = m.headings(t.Header); err != nil {
		r.failAt(t.Line, err)
		return
	}
	if r.numbers.Separator = t.Separator; t.Separator != 0 {
		r.reserve(min(bytes.Count(data, []byte("\n")), len(data)/16, table.MaxRows))
	}
	for r.err == nil {
		row, err := t.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if r.err = err; err == nil && !r.isAside(row) && !r.takeUnits(row) {
			r.keep(row, t.Line)
		}
	}
	if len(r.lines) == 0 {
		r.failAt(0, errors.New("there are no operations below the header"))
	}
}

func (r *reader) reserve(rows int) {
	r.lines = make([]int, 0, rows)
	for c, h := range r.headings {
		if h.text != "" {
			r.cells[c] = make([]string, 0, rows)
		}
	}
}

func (h *heading) in(row []string) string {
	if h.text == "" {
		return ""
	}
	return table.Cell(row, h.index)
}

// isAside reports whether a row is a comment, a total, or a note beside the book's columns.
func (r *reader) isAside(row []string) bool {
	if r.headings[colWorkcentre].in(row) != "" {
		return false
	}
	if _, hasStep := clock.Number(r.headings[colStep].in(row)); hasStep { // the job may be called #12
		return false
	}
	return table.IsFootnote(row) || !slices.ContainsFunc(r.headings[:], func(h heading) bool { return h.in(row) != "" })
}

// takeUnits reads a row of units or dashes under the header, and reports whether this is one.
func (r *reader) takeUnits(row []string) bool {
	unit := func(c column) int { return clock.UnitSeconds(strings.Trim(r.headings[c].in(row), "()[].")) }
	isRule := func() bool { return strings.Trim(strings.Join(row, ""), "-=:") == "" }
	if len(r.lines) > 0 || unit(colTime) == 0 && !isRule() {
		return false
	}
	for c := range columnCount {
		if unit(c) > 0 {
			r.headings[c].unit = unit(c)
		}
	}
	return true
}

func (r *reader) keep(row []string, line int) {
	r.lines = append(r.lines, line)
	for c := range columnCount {
		if r.headings[c].text == "" {
			continue
		}
		cell := r.headings[c].in(row)
		switch cell {
		case table.Uncalculated:
			r.failLine(line, "the formula for %s has no saved value; open the workbook in a spreadsheet program and save it", c)
		case "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#N/A":
			r.failLine(line, "%s is the spreadsheet error %s; mend its formula", c, cell)
		case "-", "–", "—", "n/a", "N/A", "NA", "NULL", "null", "NaN", "None":
			if c >= required && c != colFamily {
				cell = ""
			}
		}
		r.cells[c] = append(r.cells[c], cell)
	}
}

// settleClock chooses the unit and time zero.
func (r *reader) settleClock() {
	r.clock = clock.Clock{Hour: r.options.Hour, Start: r.options.Start}
	if r.clock.Hour <= 0 {
		r.clock.Hour = shop.Unit
		if unit := r.headings[colTime].unit; unit > 0 {
			r.clock.Hour = shop.Unit * 3600 / shop.Time(unit)
		}
	}
	for _, c := range momentColumns {
		// So many minutes or seconds are a likely time, unless the header says otherwise.
		suspect := r.clock.Hour <= shop.Unit || strings.Contains(strings.ToLower(r.headings[c].text), "date")
		r.serial[c] = suspect && !slices.ContainsFunc(r.cells[c], func(cell string) bool { return cell != "" && !isSerial(cell) })
	}
	if !r.clock.Dated() {
		r.clock.Start = r.firstMidnight()
	}
}
