package shop_test

import (
	"flag"
	"math"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/antshop/antshop/shop"
)

// The properties are tried on the same cases each time, unless -rapid.seed is given.
func init() { _ = flag.Set("rapid.seed", "1") }

func TestTenStepsOfATenthEndAtOne(t *testing.T) {
	var sum shop.Time
	for range 10 {
		sum += shop.Units(0.1)
	}
	if sum != shop.Unit || sum.String() != "1" {
		t.Errorf("got %v", sum)
	}
}

func TestSixDecimalsAreExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		millionths := rapid.Int64Range(0, 1e13).Draw(t, "millionths")
		x := float64(millionths) / 1e6
		got := shop.Units(x)
		if got != shop.Time(millionths)*(shop.Unit/1e6) || got.String() != strconv.FormatFloat(x, 'f', -1, 64) {
			t.Fatalf("%v became %d ticks, printed %v", x, got, got)
		}
	})
}

func TestASecondIsExactInEveryUnit(t *testing.T) {
	for _, seconds := range []shop.Time{1, 60, 3600, 86400} {
		if got := shop.Units(1/float64(seconds)) * seconds; got != shop.Unit {
			t.Errorf("%d seconds make %v units", seconds, got)
		}
	}
}

func TestHugeTimesStopAtNever(t *testing.T) {
	slow := shop.Machine{Speed: 1e-300}
	for _, got := range []shop.Time{shop.Units(1e30), shop.Units(math.Inf(1)), slow.Duration(shop.Unit)} {
		if got != shop.Never {
			t.Errorf("got %d ticks", got)
		}
	}
}
