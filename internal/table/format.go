package table

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// A format says what a workbook's number stands for. Dates and times are kept
// as numbers of days, and only a cell's format tells which it is.
type format struct {
	hasDate, hasTime bool
	digits           int // to which zeros pad it, as 7 to 007
}

func (f format) isDateAlone() bool { return f.hasDate && !f.hasTime }

type formats struct {
	byStyle  []format
	from1904 bool
}

func (f *formats) read(a *archive, part string) error {
	own := map[string]format{}
	return a.walk(part, func(parent string, e element) {
		switch id := e.get("numFmtId"); parent {
		case "numFmts":
			own[id] = parseFormat(e.get("formatCode"))
		case "cellXfs":
			format, isOwn := own[id]
			if !isOwn {
				format = builtInFormat(id)
			}
			f.byStyle = append(f.byStyle, format)
		}
	})
}

func (f *formats) of(style string) format {
	if i, _ := strconv.Atoi(style); i >= 0 && i < len(f.byStyle) {
		return f.byStyle[i]
	}
	return format{}
}

// builtInFormat follows ECMA-376, part 1, section 18.8.30.
func builtInFormat(number string) format {
	id, _ := strconv.Atoi(number)
	among := func(from, to int) bool { return from <= id && id <= to }
	isTime := among(18, 21) || among(32, 33) || among(45, 47)
	return format{hasTime: isTime || id == 22, hasDate: !isTime && (among(14, 22) || among(27, 36) || among(50, 58))}
}

var (
	literal = regexp.MustCompile(`"[^"]*"|[\\_*].|general`)
	bracket = regexp.MustCompile(`\[[^\]]*\]`)
	elapsed = regexp.MustCompile(`\[(h+|m+|s+)\]`)
)

// maxDigits is the most zeros of a format that pads.
const maxDigits = 30

func parseFormat(code string) format {
	if len(code) <= maxDigits && strings.Trim(code, "0") == "" {
		return format{digits: len(code)}
	}
	code = literal.ReplaceAllString(strings.ToLower(code), "")
	if elapsed.MatchString(code) {
		return format{hasTime: true}
	}
	code = bracket.ReplaceAllString(code, "")
	return format{hasDate: strings.ContainsAny(code, "yd"), hasTime: strings.ContainsAny(code, "hs")}
}

// text returns a cell's number as its format means it.
func (f *formats) text(x float64, as format) string {
	if (as.hasDate || as.hasTime) && x >= 0 && x < 3e6 {
		return f.moment(x, as)
	}
	if x == math.Trunc(x) && x >= 0 && x < 1e18 {
		digits := strconv.FormatInt(int64(x), 10)
		return strings.Repeat("0", max(0, as.digits-len(digits))) + digits
	}
	return strconv.FormatFloat(x, 'g', 15, 64) // 3 × 1.1 is kept as 3.3000000000000003
}

func (f *formats) moment(days float64, as format) string {
	const day = 24 * 60 * 60
	ms := int64(math.Round(days * day * 1000))
	if days < 1 || days < 10_000 && as.hasTime { // too small to be a date of our times
		seconds := strconv.FormatFloat(float64(ms%60_000)/1000, 'f', -1, 64)
		return fmt.Sprintf("%d:%02d:%s", ms/3_600_000, ms/60_000%60, seconds)
	}
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if f.from1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	when := time.UnixMilli(epoch.UnixMilli() + ms).UTC().Round(time.Second)
	if as.isDateAlone() && when.Unix()%day == 0 {
		return when.Format(time.DateOnly)
	}
	return when.Format(time.DateTime)
}
