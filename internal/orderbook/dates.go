package orderbook

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/antshop/antshop/internal/clock"
	"github.com/antshop/antshop/shop"
)

var momentColumns = []column{colRelease, colDue, colCancel}

func isCompactDate(cell string) bool {
	if len(cell) != len("20260302") || cell < "1990" || cell >= "2100" {
		return false
	}
	_, err := time.Parse("20060102", cell)
	return err == nil
}

// isSerial reports whether a cell could be a spreadsheet's count of days for a date from 2010 to 2050.
func isSerial(cell string) bool {
	x, ok := clock.Number(strings.Replace(cell, ",", ".", 1))
	return ok && x >= 40179 && x < 55153
}

// dates yields the dates of a column by row, without those that repeat the row above.
func (r *reader) dates(c column) func(func(int, clock.Date) bool) {
	return func(yield func(int, clock.Date) bool) {
		for row, cell := range r.cells[c] {
			if row > 0 && cell == r.cells[c][row-1] {
				continue
			}
			if d, ok := r.scanDate(c, cell); ok && !yield(row, d) {
				return
			}
		}
	}
}

func (r *reader) scanDate(c column, cell string) (clock.Date, bool) {
	if r.compact[c] && cell != "" {
		cell = cell[:4] + "-" + cell[4:6] + "-" + cell[6:]
	}
	return clock.ScanDate(cell)
}

// settleDates finds the order of day and month, from the option or else from
// the dates that exist in one order only.
func (r *reader) settleDates() {
	r.order = clock.Order(r.options.DateOrder)
	shownAt := 0
	for _, c := range momentColumns {
		r.compact[c] = r.headings[c].unit == 0 && !slices.ContainsFunc(r.cells[c], func(cell string) bool { return cell != "" && !isCompactDate(cell) })
		for row, d := range r.dates(c) {
			if !d.Open || r.options.DateOrder != "" {
				continue
			}
			_, dayFirst := d.In(clock.DMY)
			_, monthFirst := d.In(clock.MDY)
			order := clock.DMY
			if monthFirst {
				order = clock.MDY
			}
			switch {
			case dayFirst == monthFirst:
			case r.order == "":
				r.order, shownAt = order, r.lines[row]
			case r.order != order:
				r.failf(row, "%s %q is in the order %s, but a date on line %d is %s; write all dates one way", c, r.cell(c, row), order, shownAt, r.order)
			}
		}
	}
	r.checkZones()
}

// checkZones refuses dates that cannot all be on one wall clock. Summer time
// accounts for an hour.
func (r *reader) checkZones() {
	first, firstLine := 0, 0
	for _, c := range momentColumns {
		for row, d := range r.dates(c) {
			if d.Zone == "" {
				continue
			}
			hours, _ := strconv.Atoi(d.Zone[:3])
			if firstLine == 0 {
				first, firstLine = hours, r.lines[row]
			} else if max(hours-first, first-hours) > 1 {
				r.failf(row, "%s %q is in another time zone than the date on line %d; write all dates in the shop's own time", c, r.cell(c, row), firstLine)
			}
		}
	}
}

func (r *reader) date(c column, row int, d clock.Date) time.Time {
	order := r.order
	if order == "" {
		order = clock.DMY
	}
	when, ok := d.In(order)
	if !ok {
		r.failf(row, "%s: there is no such date as %q", c, r.cell(c, row))
	} else if other, ok := d.In(clock.MDY); ok && r.order == "" && !d.Dotted && !other.Equal(when) {
		r.failf(row, "%s %q may be %s or %s, and no other date settles it; use --set orders.date_order=dmy or --set orders.date_order=mdy",
			c, r.cell(c, row), when.Format("2 January"), other.Format("2 January"))
	}
	return when
}

// firstMidnight returns the start of the day of the earliest release date, if there is one.
func (r *reader) firstMidnight() (first time.Time) {
	for row, d := range r.dates(colRelease) {
		if when := r.date(colRelease, row, d); first.IsZero() || when.Before(first) {
			first = when
		}
	}
	return first.Truncate(24 * time.Hour)
}

// moment reads a cell that holds a date or a time since time zero.
func (r *reader) moment(c column, row int) shop.Time {
	cell := r.cell(c, row)
	if d, ok := r.scanDate(c, cell); ok {
		when := r.date(c, row, d)
		t, err := r.clock.At(when)
		if err != nil {
			r.failf(row, "%s: %w", c, err)
		}
		if c == colDue && !d.HasTime {
			t += 24 * r.clock.Hour
		}
		return t
	}
	text, negative := strings.CutPrefix(r.pointed(c, row), "-")
	h := r.headings[c]
	if h.unit == 0 && (r.serial[c] || r.clock.Dated() && strings.Contains(strings.ToLower(h.text), "date")) && isSerial(text) {
		r.failf(row, "%s %q looks like a spreadsheet's number for a date; format the column as dates or, if it is a time, put its unit in the header, as in \"%s (min)\"", c, cell, c)
	}
	t, err := r.clock.Scaled(text, h.unit, 1)
	if _, isNumber := clock.Number(text); err != nil && !isNumber {
		r.failf(row, "%s %.60q is neither a date nor a time; write it as 2026-03-31, 2026-03-31 14:30, 2.5 or 1h30m", c, cell)
	} else if err != nil {
		r.failf(row, "%s: %w", c, err)
	}
	if negative {
		return -t
	}
	return t
}
