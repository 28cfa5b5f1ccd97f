package clock

import (
	"testing"
	"time"

	"github.com/antshop/antshop/shop"
)

var minutes = Clock{Hour: 60 * shop.Unit, Start: time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC)}

func TestMoment(t *testing.T) {
	for text, want := range map[string]float64{
		"2.5": 2.5, "90s": 1.5, "1h30m": 90, "1h30": 90, "1:30": 90, "1:30:15": 90.25, "2 days": 2880,
		"2026-03-03": 1440, "2026-03-02T01:00Z": 60, "2 Mar 2026 12:30 AM": 30, "Monday, March 2, 2026 12 pm": 720,
	} {
		if got, err := minutes.Moment(text); got != shop.Units(want) || err != nil {
			t.Errorf("%q: got %v, %v, want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"", "-1", "NaN", "1e99", "1:75", "1m1h", "2026-02-30", "03/04/2026"} {
		if got, err := minutes.Moment(text); err == nil {
			t.Errorf("%q: got %v, want an error", text, got)
		}
	}
}

func FuzzMomentIsInRange(f *testing.F) {
	f.Add("2 Mar 2026 2:30 PM")
	f.Add("1h30m")
	f.Fuzz(func(t *testing.T, text string) {
		if got, err := minutes.Moment(text); err == nil && (got < -shop.MaxTime || got > shop.MaxTime) {
			t.Errorf("%q: got %v", text, got)
		}
	})
}
