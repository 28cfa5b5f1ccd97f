package table

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Uncalculated stands in a cell whose formula has no saved value.
const Uncalculated = "#UNCALCULATED"

// guard reports a panic of excelize, which a damaged file can cause, as an error.
func guard(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("the workbook is damaged (%v); save it again", cause)
	}
}

func openWorkbook(name string, data []byte, o Options) (t *Table, err error) {
	defer guard(&err)
	if bytes.Contains(data[:min(len(data), 200)], []byte("opendocument")) {
		return nil, errors.New("this is an .ods workbook; save it as .xlsx or CSV")
	}
	// With equal limits nothing is unpacked to disk.
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: MaxBytes, UnzipXMLSizeLimit: MaxBytes})
	if err != nil {
		return nil, fmt.Errorf("cannot read this as an .xlsx workbook of up to %d MiB unpacked (%w); save it as CSV", MaxBytes>>20, err)
	}
	formats, err := markFormats(file)
	if err == nil {
		t, err = chooseSheet(name, file, formats, o)
	}
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	t.close = file.Close
	return t, nil
}

func chooseSheet(name string, file *excelize.File, formats formats, o Options) (*Table, error) {
	var best *Table
	var bestName string
	merged := sheetsHave(file, "mergeCell ")
	uncalculated := sheetsHave(file, "</f></c>", "</f><v></v>", "</f><v/>", "</f><v />")
	for _, title := range file.GetSheetList() {
		if shown, _ := file.GetSheetVisible(title); !strings.EqualFold(title, o.Sheet) && (o.Sheet != "" || !shown) {
			continue
		}
		s := &sheet{file: file, title: title, formats: formats, uncalculated: uncalculated}
		if s.open(merged) != nil {
			continue // a chart, for one, has no rows
		}
		t := &Table{name: name, read: s.next}
		t.findHeader(o.Lacks)
		if best != nil && best.lacks == 0 && t.lacks == 0 {
			return nil, fmt.Errorf("the sheets %q and %q both have the columns; choose one as in --set %s.sheet=%q", bestName, title, o.Key, bestName)
		}
		if best == nil || t.lacks < best.lacks {
			best, bestName = t, title
		}
	}
	switch {
	case best != nil:
		return best, nil
	case o.Sheet != "":
		return nil, fmt.Errorf("%s.sheet: there is no sheet %q that can be read; the workbook has %q", o.Key, o.Sheet, file.GetSheetList())
	}
	return nil, errors.New("there is no sheet that can be read; save the file as .xlsx or CSV")
}

// sheetsHave looks in the sheets' XML, to spare most workbooks the calls that
// hold a whole sheet in memory.
func sheetsHave(file *excelize.File, marks ...string) bool {
	for path, part := range file.Pkg.Range {
		name, _ := path.(string)
		xml, _ := part.([]byte)
		if strings.Contains(name, "worksheets/") && slices.ContainsFunc(marks, func(m string) bool { return bytes.Contains(xml, []byte(m)) }) {
			return true
		}
	}
	return false
}

type sheet struct {
	file         *excelize.File
	title        string
	formats      formats
	uncalculated bool // some formula may have no value
	raw, shown   *excelize.Rows
	line         int
	merges       map[int][]merge // by first row
	within       []merge         // those that reach the present row
}

// A merge is a cell that spans rows.
type merge struct {
	column, lastRow int
	text            string
}

func (s *sheet) open(merged bool) (err error) {
	if s.raw, err = s.file.Rows(s.title); err != nil {
		return err
	}
	if s.shown, err = s.file.Rows(s.title); err != nil || !merged {
		return err
	}
	cells, err := s.file.GetMergeCells(s.title, true)
	s.merges = map[int][]merge{}
	for _, m := range cells {
		column, first, err1 := excelize.CellNameToCoordinates(m.GetStartAxis())
		_, last, err2 := excelize.CellNameToCoordinates(m.GetEndAxis())
		if err1 == nil && err2 == nil && last > first {
			s.merges[first] = append(s.merges[first], merge{column: column - 1, lastRow: last})
		}
	}
	return err
}

func (s *sheet) next() (row []string, line int, err error) {
	defer guard(&err)
	if !s.raw.Next() {
		if err := s.raw.Error(); err != nil {
			return nil, s.line, err
		}
		return nil, 0, io.EOF
	}
	if s.line++; s.line > excelize.TotalRows {
		return nil, 0, errors.New("the sheet has more rows than a workbook may; save it as CSV")
	}
	row, err = s.raw.Columns(excelize.Options{RawCellValue: true})
	var shown []string
	if err == nil && s.formats.matter && s.shown.Next() {
		shown, err = s.shown.Columns()
	}
	for i, raw := range row {
		switch {
		case raw == "" && s.uncalculated && s.lacksValue(i):
			row[i] = Uncalculated
		case i < len(shown):
			row[i] = s.formats.text(raw, shown[i])
		default:
			row[i] = s.formats.text(raw, "")
		}
	}
	return s.fillMerged(row), s.line, err
}

// lacksValue tells a formula that was never calculated from one that gave "".
func (s *sheet) lacksValue(column int) bool {
	cell, _ := excelize.CoordinatesToCellName(column+1, s.line)
	formula, _ := s.file.GetCellFormula(s.title, cell)
	kind, _ := s.file.GetCellType(s.title, cell)
	return formula != "" && kind != excelize.CellTypeFormula
}

func (s *sheet) fillMerged(row []string) []string {
	s.within = slices.DeleteFunc(s.within, func(m merge) bool { return m.lastRow < s.line })
	for _, m := range s.merges[s.line] {
		if m.column < len(row) {
			m.text = row[m.column]
			s.within = append(s.within, m)
		}
	}
	if len(row) == 0 {
		return row
	}
	for _, m := range s.within {
		row = append(row, make([]string, max(0, m.column+1-len(row)))...)
		row[m.column] = m.text
	}
	return row
}
