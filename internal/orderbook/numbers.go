package orderbook

import (
	"errors"

	"github.com/antshop/antshop/internal/clock"
	"github.com/antshop/antshop/internal/table"
	"github.com/antshop/antshop/shop"
)

// settleDecimal finds the decimal mark, from the option or else from the
// numbers that leave no doubt.
func (r *reader) settleDecimal() {
	r.numbers.Stated = map[string]byte{"point": '.', "comma": ','}[r.options.Decimal]
	for _, c := range []column{colTime, colRemaining, colSetup, colQuantity, colWeight, colRelease, colDue, colCancel} {
		for row, cell := range r.cells[c] {
			if row == 0 || cell != r.cells[c][row-1] {
				r.numbers.Observe(cell)
			}
		}
	}
}

// pointed returns a cell with its number written plainly, with a decimal point.
func (r *reader) pointed(c column, row int) string {
	text, err := r.numbers.Plain(r.cell(c, row))
	switch {
	case err == nil:
	case errors.Is(err, table.ErrEitherMark):
		r.failf(row, "%s %.60q %w; give the file's decimal mark with --set orders.decimal=comma or --set orders.decimal=point", c, text, err)
	default:
		r.failf(row, "%s %.60q %w, orders.decimal=%s", c, text, err, r.options.Decimal)
	}
	return text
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

// duration reads a cell that holds a time, and multiplies it. A header without a
// unit has that of the time column.
func (r *reader) duration(c column, row int, factor float64) shop.Time {
	unit := r.headings[c].unit
	if unit == 0 {
		unit = r.headings[colTime].unit
	}
	t, err := r.clock.Scaled(r.pointed(c, row), unit, factor)
	switch {
	case err == nil:
	case c == colSetup:
		r.failf(row, "setup: %w; if the column does not hold times, pass over it with --set orders.columns.setup=none", err)
	default:
		r.failf(row, "%s: %w", c, err)
	}
	return t
}
