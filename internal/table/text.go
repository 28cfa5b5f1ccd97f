package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"

	"github.com/antshop/antshop/internal/input"
)

var separatorLine = regexp.MustCompile(`^"?(?i:sep)=([,;\t|:^~])`)

func openText(name string, data []byte, o Options) (*Table, error) {
	text, err := decode(name, data, o)
	if err != nil {
		return nil, err
	}
	separators := ",;\t|"
	if m := separatorLine.FindStringSubmatch(text); m != nil {
		separators = m[1]
	}
	var best *Table
	for _, separator := range separators {
		t := &Table{name: name, Separator: separator, read: textRows(text, separator)}
		if t.findHeader(o.Lacks); best == nil || t.lacks < best.lacks || t.lacks == best.lacks && len(t.Header) > len(best.Header) {
			best = t
		}
	}
	return best, nil
}

func decode(name string, data []byte, o Options) (string, error) {
	if o.Encoding != "" {
		e := findEncoding(o.Encoding)
		if e == nil {
			return "", fmt.Errorf("%s.encoding: %q is unknown; give a name such as utf-8, windows-1250 or shift_jis", o.Key, o.Encoding)
		}
		decoded, err := (&encoding.Decoder{Transformer: unicode.BOMOverride(e.NewDecoder())}).Bytes(data)
		if at := bytes.IndexRune(decoded, '\ufffd'); err != nil || at >= 0 {
			return "", &input.Error{File: name, Line: bytes.Count(decoded[:max(at, 0)], []byte("\n")) + 1,
				Err: fmt.Errorf("the text is not in %s, which %s.encoding names", o.Encoding, o.Key)}
		}
		data = decoded
	}
	text, err := input.Text(name, data)
	if e, ok := errors.AsType[*input.Error](err); ok && o.Encoding == "" {
		e.Err = fmt.Errorf("%w, or name its encoding as in --set %s.encoding=windows-1251", e.Err, o.Key)
	}
	return text, err
}

func findEncoding(name string) encoding.Encoding {
	if e, err := htmlindex.Get(name); err == nil {
		return e
	}
	e, _ := ianaindex.IANA.Encoding(name)
	return e
}

// textRows splits plain lines itself, which allocates nothing, and leaves
// those with quoted fields to encoding/csv.
func textRows(text string, separator rune) func() ([]string, int, error) {
	var row []string
	var quoted *csv.Reader
	line, between := 0, string(separator)
	return func() ([]string, int, error) {
		if quoted == nil {
			first, rest, _ := strings.Cut(text, "\n")
			if text != "" && !strings.Contains(first, `"`) {
				row, text, line = row[:0], rest, line+1
				for more := true; more; {
					var cell string
					cell, first, more = strings.Cut(first, between)
					row = append(row, cell)
				}
				return row, line, nil
			}
			quoted = csv.NewReader(strings.NewReader(text))
			quoted.Comma, quoted.FieldsPerRecord, quoted.TrimLeadingSpace = separator, -1, separator != '\t'
			quoted.ReuseRecord = true
		}
		from := quoted.InputOffset()
		cells, err := quoted.Read()
		if e, ok := errors.AsType[*csv.ParseError](err); ok {
			cells, err = looseRow(text[from:quoted.InputOffset()], separator)
			return cells, line + e.StartLine, err
		} else if err != nil {
			return nil, 0, err
		}
		at, _ := quoted.FieldPos(0)
		for i, cell := range cells {
			cells[i] = unwrap(cell)
		}
		return cells, line + at, nil
	}
}

// looseRow reads one line that has a stray quote, as in 3" pipe. A quote left
// open is refused, because it would swallow the rows below.
func looseRow(line string, separator rune) ([]string, error) {
	line = strings.Trim(line, "\n")
	gap := strings.NewReplacer(`" `+string(separator), `"`+string(separator))
	r := csv.NewReader(strings.NewReader(gap.Replace(strings.TrimRight(line, " ")) + "\n"))
	r.Comma, r.LazyQuotes, r.TrimLeadingSpace = separator, true, separator != '\t'
	cells, err := r.Read()
	if err != nil || strings.Contains(strings.Join(cells, ""), "\n") {
		return nil, errors.New(`a quote is not closed; write a quote within a quoted field as ""`)
	}
	for i, cell := range cells {
		cells[i] = unwrap(cell)
	}
	return cells, nil
}

// unwrap reads ="007", which exports write to keep a spreadsheet from dropping zeros.
func unwrap(cell string) string {
	if len(cell) >= 3 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`) {
		return strings.Trim(cell[1:], `"`)
	}
	return cell
}
