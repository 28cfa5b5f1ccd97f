package orderbook

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/antshop/antshop/internal/clock"
	"github.com/antshop/antshop/shop"
)

// either is the decimal mark of 1,500 and 1.500.
const either = '?'

// figures splits a cell into the number that it starts with and the rest.
func figures(cell string) (number, rest string) {
	end := 0
	for i := range len(cell) {
		if b := cell[i]; '0' <= b && b <= '9' {
			end = i + 1
		} else if b != '.' && b != ',' && b != ' ' && b != '\'' && (i > 0 || b != '-' && b != '+') {
			break
		}
	}
	return cell[:end], cell[end:]
}

// decimalMark returns the mark that a number shows to be in use, or 0.
func decimalMark(number string) byte {
	last := strings.LastIndexAny(number, ".,")
	if last < 0 {
		return 0
	}
	mark, whole := number[last], strings.TrimLeft(number[:last], "+-")
	switch {
	case strings.IndexByte(whole, mark) >= 0: // 1,500,000
		return '.' + ',' - mark
	case len(number)-last == 4 && whole != "" && len(whole) <= 3 && whole[0] != '0':
		return either
	}
	return mark
}

// settleDecimal finds the decimal mark, from the option or else from the
// numbers that leave no doubt.
func (r *reader) settleDecimal() {
	switch strings.ToLower(r.options.Decimal) {
	case "point", "dot", ".":
		r.decimal = '.'
	case "comma", ",":
		r.decimal = ','
	case "":
		r.decimal = r.shownDecimal()
	default:
		r.failAt(0, fmt.Errorf("orders.decimal is %q; it must be point or comma", r.options.Decimal))
	}
}

func (r *reader) shownDecimal() byte {
	var point, comma bool
	for _, c := range []column{colTime, colRemaining, colQuantity, colWeight, colRelease, colDue, colCancel} {
		for row, cell := range r.cells[c] {
			if row > 0 && cell == r.cells[c][row-1] {
				continue
			}
			number, rest := figures(cell)
			if mark := decimalMark(number); mark != 0 && !strings.HasPrefix(rest, ":") {
				if _, isDate := clock.ScanDate(cell); !isDate {
					point, comma = point || mark == '.', comma || mark == ','
				}
			}
		}
	}
	switch {
	case point && !comma && r.separator != 0: // a workbook's own numbers say nothing of its text
		return '.'
	case comma && !point:
		return ','
	}
	return 0
}

var grouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(([ ',.]\d{3})+|(,\d\d)+,\d{3})$`)

// pointed returns a cell with its number written plainly, with a decimal point.
func (r *reader) pointed(c column, row int) string {
	cell := r.cell(c, row)
	if strings.Contains(cell, "’") {
		cell = strings.ReplaceAll(cell, "’", "'")
	}
	number, rest := figures(cell)
	if !strings.ContainsAny(number, ".,' ") {
		return cell
	}
	mark := decimalMark(number)
	if _, isPlain := clock.Number(cell); isPlain && r.separator == 0 && (mark != either || !strings.HasSuffix(cell, "0")) {
		return cell // as a workbook keeps its numbers
	}
	switch {
	case mark == either && r.decimal != 0, mark != 0 && r.options.Decimal != "":
		mark = r.decimal
	case mark == either && r.separator != ';' && !strings.Contains(number, ","):
		mark = '.'
	case mark == either:
		r.failf(row, "%s %q may have a decimal mark or a thousands separator; give the file's decimal mark with --set orders.decimal=comma or --set orders.decimal=point", c, cell)
	}
	whole, fraction, hasFraction := strings.Cut(number, string(rune(mark)))
	switch {
	case !strings.ContainsAny(whole, ".,' "):
		if mark == '.' {
			return cell
		}
	case grouped.MatchString(whole):
		whole = strings.Join(strings.FieldsFunc(whole, func(b rune) bool { return strings.ContainsRune(".,' ", b) }), "")
	case r.options.Decimal != "":
		r.failf(row, "%s %q does not agree with orders.decimal=%s", c, cell, r.options.Decimal)
	}
	if hasFraction {
		return whole + "." + fraction + rest
	}
	return whole + rest
}

// largest bounds quantities, weights and step numbers.
const largest = 1e12

// number reads a cell that holds a number from 0 up, and reports whether it is filled.
func (r *reader) number(c column, row int) (float64, bool) {
	if r.cell(c, row) == "" {
		return 0, false
	}
	x, ok := clock.Number(r.pointed(c, row))
	if !ok || x < 0 || x > largest {
		r.failf(row, "%s %.60q is not a number from 0 to %g", c, r.cell(c, row), largest)
	}
	return x, true
}

// duration reads a cell that holds a time, and multiplies it.
func (r *reader) duration(c column, row int, factor float64) shop.Time {
	unit := r.headings[c].unit
	if unit == 0 && c == colRemaining {
		unit = r.headings[colTime].unit
	}
	t, err := r.clock.Scaled(r.pointed(c, row), unit, factor)
	if err != nil {
		r.failf(row, "%s: %w", c, err)
	}
	return t
}
