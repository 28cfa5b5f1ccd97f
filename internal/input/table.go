package input

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A Table reads a CSV file by the names of its columns, which may be in any
// order and case, among others. Commas, semicolons, tabs or bars may separate
// the fields. Empty rows, and a title above the header, are passed over.
//
// It keeps the first fault, its own or one from [Table.Failf], and then has no
// more rows.
type Table struct {
	name    string
	reader  *csv.Reader
	columns map[string]int
	width   int // of the header
	row     []string
	line    int
	err     error
}

// headerRows is how far down the header is looked for.
const headerRows = 10

// NewTable finds the header in the contents of a file. Column names are given
// in lower case. Its errors are of type [*Error].
func NewTable(name string, data []byte, required, optional []string) (*Table, error) {
	text, err := Text(name, data)
	if err != nil {
		return nil, err
	}
	lacking, line := required, 1
	for _, separator := range ",;\t|" {
		t := &Table{name: name, reader: csv.NewReader(strings.NewReader(text))}
		t.reader.Comma, t.reader.FieldsPerRecord, t.reader.TrimLeadingSpace = separator, -1, separator != '\t'
		for i := 0; i < headerRows && t.advance(); i++ {
			for c, field := range t.row {
				t.row[c] = strings.ToLower(field)
			}
			missing := slices.DeleteFunc(slices.Clone(required), func(c string) bool { return slices.Contains(t.row, c) })
			if len(missing) == 0 {
				t.findColumns(slices.Concat(required, optional))
				return t, t.err
			}
			if len(missing) < len(lacking) {
				lacking, line = missing, t.line
			}
		}
	}
	return nil, &Error{File: name, Line: line, Err: fmt.Errorf("there is no column %q; the file needs a header with %s", lacking[0], strings.Join(required, ","))}
}

func (t *Table) findColumns(known []string) {
	t.columns, t.width = map[string]int{}, len(t.row)
	for i, column := range t.row {
		if _, twice := t.columns[column]; twice {
			t.Failf("there are two columns called %q", column)
		}
		if slices.Contains(known, column) {
			t.columns[column] = i
		}
	}
}

func filled(field string) bool { return field != "" }

// advance moves to the next row that is not empty.
func (t *Table) advance() bool {
	for t.err == nil {
		row, err := t.reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if e, ok := errors.AsType[*csv.ParseError](err); ok {
			t.line, err = e.StartLine, e.Err
		}
		if err != nil {
			t.Failf("this is not valid CSV: %w", err)
			break
		}
		for i, field := range row {
			row[i] = norm.NFC.String(strings.TrimSpace(field))
		}
		if slices.ContainsFunc(row, filled) {
			t.row = row
			t.line, _ = t.reader.FieldPos(0)
			return true
		}
	}
	return false
}

// Next moves to the next row, and reports whether there is one.
func (t *Table) Next() bool {
	if !t.advance() {
		return false
	}
	if len(t.row) > t.width && slices.ContainsFunc(t.row[t.width:], filled) {
		t.Failf("the row has %d fields, but the header has %d; write numbers with a decimal point, and quote names that have a %q", len(t.row), t.width, t.reader.Comma)
	}
	return t.err == nil
}

// Field returns the present row's text in a column, or "" if it has none.
func (t *Table) Field(column string) string {
	if i, ok := t.columns[column]; ok && i < len(t.row) {
		return t.row[i]
	}
	return ""
}

var decimalComma = regexp.MustCompile(`^[-+]?\d*,\d+([eE][-+]?\d+)?$`)

// Decimal is Field for a number. Where semicolons separate the fields, a comma
// is the decimal sign, and is returned as a point.
func (t *Table) Decimal(column string) string {
	field := t.Field(column)
	if t.reader.Comma == ';' && decimalComma.MatchString(field) {
		return strings.Replace(field, ",", ".", 1)
	}
	return field
}

// Failf records a fault in the present row.
func (t *Table) Failf(format string, args ...any) {
	if t.err == nil {
		t.err = &Error{File: t.name, Line: t.line, Err: fmt.Errorf(format, args...)}
	}
}

// Err returns the first fault, as an [*Error].
func (t *Table) Err() error { return t.err }
