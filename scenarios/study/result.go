package study

import (
	"cmp"
	"fmt"

	"github.com/google/uuid"

	"github.com/antshop/antshop/internal/version"
)

// formatVersion is that of a Result in JSON. Adding keys does not change it.
const formatVersion = 1

// A Result holds every statistic of a study. Tables, JSON and CSV are views of
// it, and it marshals to the JSON that the antshop command prints.
type Result struct {
	Version int `json:"version"` // of the JSON format
	// ID is the same for equal studies: it derives from the policies' IDs.
	ID             string `json:"id"`
	ProgramVersion string `json:"program_version"`

	Scenario     string `json:"scenario"`
	Description  string `json:"description,omitempty"`
	TimeUnit     string `json:"time_unit"`
	DayLength    Number `json:"day_length"`
	Horizon      Number `json:"horizon"` // unknown if runs last until the last job has left
	Warmup       Number `json:"warmup"`
	Replications int    `json:"replications"`
	Seed         uint64 `json:"seed"`

	Policies []PolicyResult `json:"policies"` // the first is the baseline
	Warnings []Warning      `json:"warnings"`
}

// A PolicyResult is how the shop fared under one policy.
type PolicyResult struct {
	Policy string `json:"policy"`
	// ID is a UUID of the resolved scenario, the policy, the seed and the
	// program's version, so equal runs share it.
	ID          string             `json:"id"`
	Metrics     Metrics            `json:"metrics"`
	Workcentres []WorkcentreResult `json:"workcentres"`
	// Differences are from the baseline, which has none, in the shop metrics
	// that both have.
	Differences map[Metric]Difference `json:"differences,omitempty"`
}

// A WorkcentreResult is how one workcentre fared.
type WorkcentreResult struct {
	Name    string  `json:"name"`
	Metrics Metrics `json:"metrics"`
}

// summarise makes the result of outcomes, which are by policy and replication.
func (s *Study) summarise(outcomes [][]outcome) *Result {
	scenario, run := s.Scenario, s.Scenario.Run()
	r := &Result{
		Version: formatVersion, ProgramVersion: version.Number,
		Scenario: scenario.Name(), Description: scenario.Description(),
		TimeUnit: scenario.TimeUnit(), DayLength: Number(scenario.DayLength()),
		Horizon: unknown, Warmup: Number(run.Warmup.Float()),
		Replications: len(outcomes[0]), Seed: run.Seed,
		Warnings: overloads(scenario),
	}
	if run.Horizon > 0 {
		r.Horizon = Number(run.Horizon.Float())
	}
	resolved := string(scenario.YAML())
	var ids []string
	for p, policy := range s.Policies {
		result := s.summarisePolicy(policy.Name, outcomes[p])
		result.ID = identify(version.Number, resolved, cmp.Or(policy.Identity, policy.Name), fmt.Sprint(run.Seed))
		ids = append(ids, result.ID)
		r.Policies = append(r.Policies, result)
		r.Warnings = append(r.Warnings, symptoms(&result, outcomes[p])...)
	}
	r.ID = identify(ids...)
	compare(r.Policies)
	return r
}

func (s *Study) summarisePolicy(name string, outcomes []outcome) PolicyResult {
	result := PolicyResult{Policy: name, Metrics: estimateAll(outcomes, func(o *outcome) readings { return o.shop })}
	for w, centre := range s.Scenario.Shop().Workcentres {
		result.Workcentres = append(result.Workcentres, WorkcentreResult{
			Name:    centre.Name,
			Metrics: estimateAll(outcomes, func(o *outcome) readings { return o.workcentres[w] }),
		})
	}
	return result
}

// identify returns a name-based UUID. Each part is the name within the UUID of
// those before it, so no two lists of parts run together into one name.
func identify(parts ...string) string {
	id := uuid.NewSHA1(uuid.NameSpaceURL, []byte("github.com/antshop/antshop"))
	for _, part := range parts {
		id = uuid.NewSHA1(id, []byte(part))
	}
	return id.String()
}
