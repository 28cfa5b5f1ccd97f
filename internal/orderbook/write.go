package orderbook

import (
	"bytes"
	"encoding/csv"
	"strconv"
	"strings"
	"time"

	"github.com/antshop/antshop/shop"
)

// title starts the canonical form. The date of time zero may follow it.
const title = "# antshop order book"

// canonicalOptions drops the options that were for the file a canonical book came from.
func canonicalOptions(data []byte, o Options) Options {
	rest, ok := bytes.CutPrefix(data, []byte(title))
	if !ok {
		return o
	}
	if line, _, _ := bytes.Cut(rest, []byte("\n")); o.Start.IsZero() {
		o.Start, _ = time.Parse(" from "+time.DateTime, string(line))
	}
	return Options{Hour: o.Hour, Start: o.Start, Decimal: "point"}
}

var unitNames = map[shop.Time]string{shop.Unit * 3600: " (s)", shop.Unit * 60: " (min)", shop.Unit: " (h)", shop.Unit / 24: " (days)"}

// CSV returns the book in a canonical form. Parse reads it back the same, but
// for line numbers, with the book's own options or with none.
func (b *Book) CSV() []byte {
	var out bytes.Buffer
	out.WriteString(title)
	if b.Clock.Dated() {
		out.WriteString(" from " + b.Clock.Start.Format(time.DateTime))
	}
	out.WriteString(strings.ReplaceAll("\njob,step,workcentre,time?,family,machines,status,release?,due?,cancel?,weight,rush\n", "?", unitNames[b.Clock.Hour]))
	machines := map[string]string{}
	for _, w := range b.Workcentres {
		machines[w.Name] = only(w.Machines > 0, strconv.Itoa(w.Machines))
	}
	w := csv.NewWriter(&out)
	for _, job := range b.Jobs {
		row := []string{job.Name, "", "", "", "", "", only(job.Running, "running"), b.moment(job.Release, true),
			b.moment(job.Due, job.HasDue), b.moment(job.CancelAt, job.Cancelled), only(job.Weight > 0, decimal(job.Weight)), only(job.Rush, "yes")}
		for _, step := range job.Steps {
			for _, m := range step.Modes {
				row[1], row[2], row[3], row[4], row[5] = step.Name, m.Workcentre, m.Time.String(), m.Family, machines[m.Workcentre]
				_ = w.Write(row) // a buffer takes everything
				clear(row[6:])
			}
		}
	}
	w.Flush()
	return out.Bytes()
}

func only(given bool, text string) string {
	if !given {
		return ""
	}
	return text
}

// moment writes a date where that is exact, and else a number.
func (b *Book) moment(t shop.Time, given bool) string {
	if !given {
		return ""
	}
	when := b.Clock.Time(t).Round(time.Second)
	if b.Clock.Dated() && when.Year() >= 1000 && when.Year() <= 9999 {
		if back, err := b.Clock.At(when); err == nil && back == t {
			return when.Format(time.DateTime)
		}
	}
	return t.String()
}
