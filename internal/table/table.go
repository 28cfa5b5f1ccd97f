// Package table reads the rows of a CSV file or a workbook as text, however
// the file was saved and wherever in it the header is.
package table

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/antshop/antshop/internal/input"
)

// Limits on what is read.
const (
	MaxBytes   = 512 << 20 // of a file, and of a workbook once unpacked
	MaxRows    = 5_000_000
	headerRows = 50 // how far down the header is looked for
)

// Options say how to find a table in a file.
type Options struct {
	Sheet    string // of a workbook; "" for the one that has the header
	Encoding string // of text; "" for what the file marks, else UTF-8 or Windows-1252
	Key      string // the start of these options' names in messages, such as "orders"

	// Lacks counts the columns that a row would lack if it were the header.
	Lacks func(row []string) int
}

// A Table is a header and the rows below it. Cells are trimmed, and rows that
// are empty are passed over. A workbook's dates come as 2026-03-02 or
// 2026-03-02 14:30:00, its times as 36:15:00, and its numbers with a point.
type Table struct {
	Header    []string // the row that lacks least
	Separator rune     // 0 in a workbook
	Line      int      // of the row read last

	name  string
	read  func() (row []string, line int, err error)
	close func() error
	rows  int
	lacks int
}

// Open finds the table in a file's contents. Its errors, and those of Next,
// are of type [*input.Error].
func Open(name string, data []byte, o Options) (*Table, error) {
	if err := input.CheckSize(name, data, MaxBytes); err != nil {
		return nil, err
	}
	open := openText
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		open = openWorkbook
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, &input.Error{File: name, Err: errors.New("this is an old .xls workbook, or has a password; save it as .xlsx or CSV, without one")}
	}
	t, err := open(name, data, o)
	if err != nil && !errors.As(err, new(*input.Error)) {
		err = &input.Error{File: name, Err: err}
	}
	return t, err
}

// Close releases what the table holds.
func (t *Table) Close() error {
	if t.close == nil {
		return nil
	}
	return t.close()
}

// findHeader stops at the first row that lacks nothing. If there is none, the
// table has the closest as its Header and is of no further use.
func (t *Table) findHeader(lacks func([]string) int) {
	t.lacks = lacks(nil)
	line := 0
	for i := 0; i < headerRows && t.lacks > 0; i++ {
		row, err := t.Next()
		if err != nil {
			break
		}
		if n := lacks(row); n < t.lacks || t.Header == nil {
			t.Header, t.lacks, line = slices.Clone(row), n, t.Line
		}
	}
	t.Line = line
}

// Next returns a row that holds until the next call, or io.EOF.
func (t *Table) Next() ([]string, error) {
	for {
		row, line, err := t.read()
		if errors.Is(err, io.EOF) {
			return nil, io.EOF
		}
		if t.Line = line; err != nil {
			return nil, &input.Error{File: t.name, Line: line, Err: err}
		}
		width := 0
		for i, cell := range row {
			if row[i] = Clean(cell); row[i] != "" {
				width = i + 1
			}
		}
		if width == 0 {
			continue
		}
		if t.rows++; t.rows > MaxRows {
			return nil, &input.Error{File: t.name, Line: line, Err: fmt.Errorf("there are more rows than the limit of %d; split the file", MaxRows)}
		}
		return row, nil
	}
}

// Clean trims a cell, makes every run of spaces of any kind one plain space,
// drops invisible marks, and composes accents.
func Clean(cell string) string {
	for i := range len(cell) {
		if b := cell[i]; b < ' ' || b >= utf8.RuneSelf || b == ' ' && (i == 0 || i == len(cell)-1 || cell[i-1] == ' ') {
			return norm.NFC.String(strings.Join(strings.Fields(strings.Map(visible, cell)), " "))
		}
	}
	return cell
}

func visible(r rune) rune {
	if strings.ContainsRune("\ufeff\u200b\u200e\u200f\u2060\u00ad", r) || unicode.IsControl(r) && !unicode.IsSpace(r) {
		return -1
	}
	return r
}
