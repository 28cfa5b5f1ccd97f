package scenarios_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/antshop/antshop/scenarios"
)

// listOf returns a YAML list of n items, in which %d stands for the position.
func listOf(n int, item string) string {
	items := make([]string, n)
	for i := range items {
		items[i] = strings.ReplaceAll(item, "%d", fmt.Sprint(i+1))
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func TestLimits(t *testing.T) {
	const crowd = "workcentres.A.machines=10000"
	for cause, settings := range map[string][]string{
		"1001 items, more than the limit of 1000":   {"workcentres=" + listOf(1001, "{name: W%d}")},
		"more than the limit of 100000 machines":    {"workcentres=" + listOf(11, "{name: W%d, machines: 10000}")},
		"lot must be at most 100000":                {"arrivals.lot=2000000000"},
		"k must be at most 1000000":                 {"job_types.1.route.1.time={erlang: {k: 2e9, mean: 1}}"},
		"more than the limit of 1000000 breakdowns": {crowd, "breakdowns=" + listOf(101, "{from: 0, to: %d}")},
		"machines would fail about 500000000 times": {crowd, "breakdowns={time_to_failure: 0.001, repair: 0.001}"},
		"more than 4096 ways":                       {"job_types.1.route=" + listOf(13, "{one_of: [{at: A, time: 1}, {at: A, time: 2}]}")},
		"replications must be at most 100000":       {"run.replications=100001"},
		"more than the limit of 10000 days":         {"start=2027-01-01", nights, "calendars.1.holidays={from: 2027-01-01, to: 9999-01-01}"},
		"more than the limit of 1000000 stretches of": {"start=2027-01-01", nights, "calendars.1.holidays={from: 2027-01-01, to: 2050-01-01}",
			"calendars.1.shifts=" + listOf(100, "{days: Mon, hours: 06:00-14:00, breaks: 10:00-10:30}")},
	} {
		_, err := scenarios.Parse("shop.yaml", []byte(least), overrides(settings...)...)
		wantFault(t, err, cause)
	}
}

// Written at each of 400 workcentres, the table would have 360,000 values.
func TestTheShopsSetupTableReadsBackInALargeShop(t *testing.T) {
	checkReadsBack(t, parse(t, least, "workcentres="+listOf(400, "{name: W%d}"), "job_types.1.route.1.at=W1", "workcentres.W2.setups=0",
		"setups={families: "+listOf(30, "f%d")+", times: "+listOf(30, listOf(30, "1"))+"}"))
}
