package orderbook

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/antshop/antshop/internal/clock"
	"github.com/antshop/antshop/internal/input"
	"github.com/antshop/antshop/internal/table"
)

type column int

const (
	colJob column = iota
	colStep
	colWorkcentre
	colTime
	colRelease
	colDue
	colCancel
	colWeight
	colRush
	colFamily
	colMachines
	colQuantity
	colStatus
	colRemaining
	colSetup
	columnCount

	required = colRelease // the columns before it
)

// spellings has the headers of each column, as plain makes them. The name
// itself goes before the usual ones, and those before the loose ones.
var spellings = [columnCount]struct{ name, usual, loose string }{
	colJob:        {"job", "jobid jobname order orderid ordername workorder workorderid wo woid productionorder productionorderid shoporder manufacturingorder mo", "jobs orders"},
	colStep:       {"step", "stepid operationid opid operid sequence sequenceid seq seqid opseq operationsequence routingstep", "operation op oper task"},
	colWorkcentre: {"workcentre", "workcentreid workcentrename workcentrecode wc workctr workstation machinegroup", "machine machineid machinename resource resourceid station"},
	colTime:       {"time", "duration processingtime processtime proctime runtime operationtime optime machinetime cycletime unittime piecetime standardtime stdtime", "run processing standard std planned"},
	colRelease:    {"release", "releasedate releasetime releaseat arrival arrivaldate arrivaltime earlieststart readydate readytime", "released"},
	colDue:        {"due", "duedate duetime dueat dueby datedue deadline", "deliverydate promisedate promiseddate requireddate needdate"},
	colCancel:     {"cancel", "cancelat canceldate canceltime cancelledat canceledat cancellation cancellationdate", ""},
	colWeight:     {"weight", "jobweight priorityweight tardinessweight", ""},
	colRush:       {"rush", "rushjob rushorder urgent expedite", ""},
	colFamily:     {"family", "setupfamily setupgroup productfamily partfamily", ""},
	colMachines:   {"machines", "machinecount numberofmachines noofmachines parallelmachines", ""},
	colQuantity: {"quantity", "qty orderquantity orderqty lotsize batchsize pieces pcs", "qtyordered quantityordered orderedqty orderedquantity " +
		"plannedqty plannedquantity qtyplanned requiredqty qtyrequired operationqty operationquantity opqty jobqty jobquantity lotqty batchqty"},
	colStatus:    {"status", "stepstatus operationstatus opstatus", ""},
	colRemaining: {"remaining", "remainingtime timeremaining timeleft", ""},
	colSetup:     {"setup", "setuptime setupduration stdsetup standardsetup changeover changeovertime", ""},
}

func (c column) String() string { return spellings[c].name }

// ColumnNames returns the keys that Options.Columns may have.
func ColumnNames() []string {
	names := make([]string, columnCount)
	for c := range columnCount {
		names[c] = c.String()
	}
	return names
}

// A heading is what a header cell says.
type heading struct {
	text  string
	index int
	unit  int // in seconds; 0 if it names none
}

// camelCase finds where words meet in RunTimeMin.
var camelCase = regexp.MustCompile(`([a-z])([A-Z])`)

// plain returns a header's words run together, without the unit of time that it may name.
func plain(header string) (key string, unit int) {
	header = strings.ReplaceAll(strings.ToLower(camelCase.ReplaceAllString(header, "$1 $2")), "center", "centre")
	words := strings.FieldsFunc(strings.ReplaceAll(header, "#", " id "), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	for i, word := range words {
		switch seconds := clock.UnitSeconds(word); {
		case seconds > 0:
			unit = seconds
		case word == "in", word == "per", i > 0 && slices.Contains([]string{"piece", "pc", "pcs", "unit", "ea", "each"}, word):
		default:
			key += word
		}
	}
	for _, suffix := range []string{"number", "num", "no", "nr"} {
		if stem, ok := strings.CutSuffix(key, suffix); ok {
			return stem + "id", unit
		}
	}
	return key, unit
}

// fit says how well a header names a column, from 3 down to 0.
func (c column) fit(header string) int {
	if len(header) > 100 {
		return 0
	}
	key, unit := plain(header)
	among := func(list string) bool { return key != "" && strings.Contains(" "+list+" ", " "+key+" ") }
	switch s := spellings[c]; {
	case c == colTime && unit > 0 && (key == "" || among(s.loose)): // Hours, Run Hours
		return 2
	case c == colTime && among(s.name+" "+s.usual): // Time beside Duration settles nothing
		return 2
	case c == colTime:
		return 0
	case key == s.name:
		return 3
	case among(s.usual):
		return 2
	case among(s.loose):
		return 1
	}
	return 0
}

// A mapping has the user's header for some columns.
type mapping map[column]string

func newMapping(columns map[string]string) mapping {
	m := mapping{}
	for c := range columnCount {
		if header, ok := columns[c.String()]; ok {
			m[c] = table.Clean(header)
		}
	}
	return m
}

func (m mapping) ignores(c column) bool {
	header, ok := m[c]
	return ok && (header == "" || header == "none")
}

// candidates returns the headers that fit a column best.
func (m mapping) candidates(c column, row []string) (found []heading) {
	best := 1
	for i, header := range row {
		if header == "" || m.ignores(c) {
			continue
		}
		fit := 0
		if _, mapped := m[c]; !mapped {
			fit = c.fit(header)
		}
		for other, theirs := range m {
			if strings.EqualFold(theirs, header) && other != c && !strings.EqualFold(m[c], header) {
				fit = 0
			} else if strings.EqualFold(theirs, header) {
				fit = 3
			}
		}
		if fit > best {
			best, found = fit, nil
		}
		if fit == best {
			_, unit := plain(header)
			found = append(found, heading{header, i, unit})
		}
	}
	return found
}

// lacks counts the required columns that a row does not name.
func (m mapping) lacks(row []string) (n int) {
	for c := range required {
		if m.candidates(c, row) == nil {
			n++
		}
	}
	return n
}

// headings finds every column in the header. Those not there have no text.
func (m mapping) headings(header []string) (all [columnCount]heading, err error) {
	for c := range columnCount {
		switch found := m.candidates(c, header); {
		case len(found) == 1:
			all[c] = found[0]
		case len(found) > 1 && strings.EqualFold(found[0].text, found[1].text):
			return all, fmt.Errorf("two columns are called %q; rename one", found[0].text)
		case len(found) > 1:
			return all, fmt.Errorf("both %q and %q look like the column %s; choose one as in --set orders.columns.%s=%q", found[0].text, found[1].text, c, c, found[0].text)
		case m[c] != "" && !m.ignores(c):
			return all, fmt.Errorf("there is no column %q, which orders.columns.%s names%s", m[c], c, input.Suggest(m[c], header))
		case c < required:
			return all, fmt.Errorf(`there is no column %s among the headers [%.300s]; an order book needs job, step, workcentre and time; name yours as in --set orders.columns.%s="HEADER"`,
				c, strings.Trim(strings.Join(header, ", "), ", "), c)
		}
	}
	return all, nil
}
