package table

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// A workbook keeps dates and times as numbers, and only a cell's format tells
// which it is. Streamed rows come without formats, so each format is replaced,
// in memory, by one that shows its kind in place of the value.
const (
	dateMark     = "<date>"
	dateTimeMark = "<both>"
	timeMark     = "<time>"
)

type formats struct {
	matter   bool // some format changes the meaning of a number
	from1904 bool
}

func markFormats(file *excelize.File) (formats, error) {
	properties, err := file.GetWorkbookProps()
	f := formats{from1904: properties.Date1904 != nil && *properties.Date1904}
	if err != nil || file.Styles == nil || file.Styles.CellXfs == nil {
		return f, err
	}
	codes := map[int]string{}
	if file.Styles.NumFmts != nil {
		for _, format := range file.Styles.NumFmts.NumFmt {
			codes[format.NumFmtID] = format.FormatCode
		}
	}
	styles, marks := file.Styles.CellXfs, map[string]*int{"": new(0)}
	for i := range len(styles.Xf) {
		id := styles.Xf[i].NumFmtID
		if id == nil {
			continue
		}
		if code := codes[*id]; len(code) > 1 && strings.Trim(code, "0") == "" { // 7 shown as 007
			f.matter = true
			continue
		}
		mark := markOf(*id, codes[*id])
		if marks[mark] == nil {
			style, err := file.NewStyle(&excelize.Style{CustomNumFmt: new(`"` + mark + `"`)})
			if err != nil {
				return f, err
			}
			marks[mark], f.matter = styles.Xf[style].NumFmtID, true
		}
		styles.Xf[i].NumFmtID = marks[mark]
	}
	return f, nil
}

var (
	literal = regexp.MustCompile(`"[^"]*"|[\\_*].|general`)
	bracket = regexp.MustCompile(`\[[^\]]*\]`)
	elapsed = regexp.MustCompile(`\[(h+|m+|s+)\]`)
)

// markOf classes a format by its code or, if it has none, its built-in number.
func markOf(id int, code string) string {
	code = literal.ReplaceAllString(strings.ToLower(code), "")
	if elapsed.MatchString(code) {
		return timeMark
	}
	code = bracket.ReplaceAllString(code, "")
	builtIn := func(from, to int) bool { return code == "" && from <= id && id <= to }
	hasDate, hasTime := strings.ContainsAny(code, "yd"), strings.ContainsAny(code, "hs")
	switch {
	case hasDate && hasTime, builtIn(22, 22):
		return dateTimeMark
	case hasTime, builtIn(18, 21), builtIn(32, 33), builtIn(45, 47):
		return timeMark
	case hasDate, builtIn(14, 17), builtIn(27, 36), builtIn(50, 58):
		return dateMark
	}
	return ""
}

// text returns a cell's value, given how it is kept and how it is shown.
func (f formats) text(raw, shown string) string {
	const day = 24 * 60 * 60
	x, err := strconv.ParseFloat(raw, 64)
	switch {
	case err != nil:
		return raw
	case (shown == dateMark || shown == dateTimeMark || shown == timeMark) && x >= 0 && x < 3e6:
		ms := int64(math.Round(x * day * 1000))
		if x < 1 || x < 10_000 && shown != dateMark { // too small to be a date of our times
			seconds := strconv.FormatFloat(float64(ms%60_000)/1000, 'f', -1, 64)
			return fmt.Sprintf("%d:%02d:%s", ms/3_600_000, ms/60_000%60, seconds)
		}
		epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
		if f.from1904 {
			epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
		}
		when := time.UnixMilli(epoch.UnixMilli() + ms).UTC().Round(time.Second)
		if shown == dateMark && when.Unix()%day == 0 {
			return when.Format(time.DateOnly)
		}
		return when.Format(time.DateTime)
	case len(shown) > len(raw) && strings.TrimLeft(shown, "0") == raw:
		return shown
	case len(raw) > 16 && strings.Contains(raw, "."): // 1.1 is kept as 1.1000000000000001
		return strconv.FormatFloat(x, 'g', 15, 64)
	}
	return raw
}
