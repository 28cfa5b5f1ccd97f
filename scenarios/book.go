package scenarios

import (
	"bytes"
	"errors"
	"io/fs"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/antshop/antshop/internal/orderbook"
	"github.com/antshop/antshop/internal/shopfile"
	"github.com/antshop/antshop/internal/yamldoc"
)

// An origin says where an order book is, and how to read it.
type origin struct {
	path, csv string // one or the other
	options   orderbook.Options
}

// readBook reads the order book, unless the scenario has inherited the same one.
func (s *Scenario) readBook(root yamldoc.Value) {
	v, inherited := root.Get("orders"), s.orders
	if s.orders = (orders{}); !v.Given() {
		return
	}
	from := s.readOrigin(v)
	if v.Failed() {
		return
	}
	if from.path == s.file && !root.Get("time_unit").Given() { // a book given alone keeps its own unit
		from.options.Hour = 0
	}
	book, err := inherited.book, error(nil)
	switch {
	case reflect.DeepEqual(from, inherited.from):
	case from.path == "":
		book, err = orderbook.Parse(s.file+" (orders.csv)", []byte(from.csv), from.options)
	default:
		book, err = orderbook.Read(from.path, from.options)
	}
	switch {
	case errors.Is(err, fs.ErrNotExist) && from.path != s.file:
		v.Get("file").Failf("there is no order book %s; a path in a scenario starts from the scenario's folder", from.path)
	case err != nil:
		v.Fail(err)
	default:
		s.orders, s.timing.Start = orders{from: from, book: book}, book.Clock.Start
		s.unit = shopfile.UnitOf(book.Clock.Hour)
		s.timing.Hour = s.unit.Hour()
	}
}

func (s *Scenario) readOrigin(v yamldoc.Value) origin {
	m := v.Mapping("file", "columns", "date_order", "decimal", "sheet", "encoding", "csv")
	from := origin{options: orderbook.Options{Hour: s.Hour(), Start: s.Start()}}
	switch key, v := m.OneOf("file", "csv"); key {
	case "file":
		if from.path = filepath.FromSlash(v.Text()); v.InFile() && !filepath.IsAbs(from.path) {
			from.path = filepath.Join(filepath.Dir(s.file), from.path)
		}
		if v.Text() == "" {
			v.Mustf("name a file")
		}
	case "csv":
		from.csv = v.Text()
	}
	for _, setting := range from.settings() {
		if v := m.Get(setting.key); v.Given() {
			if *setting.value = v.Text(); setting.words != nil {
				v.Word(setting.key, setting.words)
			}
		}
	}
	if v := m.Get("columns"); v.Given() {
		from.options.Columns = map[string]string{}
		for _, column := range v.Mapping(orderbook.ColumnNames()...).Keys() {
			if header := v.Get(column); header.Given() {
				from.options.Columns[column] = header.Text()
			}
		}
	}
	return from
}

// A setting is an option of an order book that is a single word.
type setting struct {
	key   string
	value *string
	words []string // nil if any will do
}

func (o *origin) settings() []setting {
	return []setting{
		{"date_order", &o.options.DateOrder, []string{"dmy", "mdy", "ymd"}},
		{"decimal", &o.options.Decimal, []string{"point", "comma"}},
		{"sheet", &o.options.Sheet, nil},
		{"encoding", &o.options.Encoding, nil},
	}
}

// text returns the origin of a file as YAML.
func (o *origin) text() string {
	path := yamldoc.Text(filepath.ToSlash(o.path))
	var keys, columns []string
	for _, setting := range o.settings() {
		if *setting.value != "" {
			keys = append(keys, setting.key+": "+yamldoc.Text(*setting.value))
		}
	}
	for _, column := range slices.Sorted(maps.Keys(o.options.Columns)) {
		columns = append(columns, column+": "+yamldoc.Text(o.options.Columns[column]))
	}
	if columns != nil {
		keys = append(keys, "columns: {"+strings.Join(columns, ", ")+"}")
	}
	if keys == nil {
		return path
	}
	return "{file: " + path + ", " + strings.Join(keys, ", ") + "}"
}

// An order book within a scenario comes last, under this heading and indented.
const (
	bookHeading = "\norders:\n  csv: |\n"
	bookIndent  = "    "
)

func (w *writer) embed(csv []byte) {
	w.WriteString(bookHeading)
	for line := range bytes.Lines(csv) {
		w.WriteString(bookIndent)
		w.Write(line)
	}
}

// cutBook undoes embed, to spare the YAML parser a book of any size. It leaves
// a file in any other layout whole.
func cutBook(data []byte) (rest []byte, csv string) {
	rest, rows, _ := bytes.Cut(data, []byte(bookHeading))
	var b strings.Builder
	b.Grow(len(rows))
	for line := range bytes.Lines(rows) {
		row, indented := bytes.CutPrefix(line, []byte(bookIndent))
		if !indented && len(bytes.TrimSpace(line)) > 0 {
			return data, ""
		}
		b.Write(row)
	}
	if b.Len() == 0 {
		return data, ""
	}
	return rest, b.String()
}
