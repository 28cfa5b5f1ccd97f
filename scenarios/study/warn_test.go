package study_test

import (
	"slices"
	"testing"

	"github.com/antshop/antshop/scenarios"
	"github.com/antshop/antshop/scenarios/study"
	"github.com/antshop/antshop/sim"
)

// A grumbler warns at every pick.
type grumbler struct{}

func (grumbler) Pick(f *sim.Floor, workcentre, _ int) *sim.Job {
	f.Warn("this is slow")
	return f.Queue(workcentre)[0]
}

func TestAPolicysWarningComesOnceForAllReplications(t *testing.T) {
	scenario, err := scenarios.Load("zhou-1")
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	_, err = study.Run(t.Context(), study.Study{
		Scenario: scenario, Policies: []scenarios.Policy{{Name: "grumbler", New: func() sim.Policy { return grumbler{} }}},
		Warn: func(message string) { got = append(got, message) },
	})
	if want := []string{"policy grumbler: this is slow"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}
