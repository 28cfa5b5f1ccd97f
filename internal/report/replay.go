package report

import (
	"fmt"
	"slices"

	"github.com/antshop/antshop/internal/render"
	"github.com/antshop/antshop/internal/replay"
)

func replayPage(r *replay.Result) (*page, error) {
	// The page sets out the claims itself, above the tables.
	tables := *r
	tables.Claims, tables.Notes = nil, nil
	blocks, err := outline(render.Replay, &tables)
	if err != nil {
		return nil, err
	}
	p := newPage(blocks, "", r.Warnings)
	p.Heading, p.Claims = "Our figures beside the paper's", r.Claims
	p.Method = append(p.Method, r.Method)
	p.Results = append(slices.DeleteFunc(p.Results, func(b block) bool { return b.Table == nil }), block{Lines: r.Notes})
	p.Facts = []fact{{"Replay", r.Replay}, {"Method", r.Method}, {"Version", "antshop " + r.ProgramVersion}}

	count := map[replay.Outcome]int{}
	for _, c := range r.Claims {
		count[c.Outcome]++
	}
	p.Lead = fmt.Sprintf("Of the paper's %d claims, %d held when its experiments were run again.", len(r.Claims), count[replay.Held])
	if n := count[replay.NotHeld]; n > 0 {
		p.Answer = append(p.Answer, fmt.Sprintf("%d did not hold.", n))
	}
	if n := count[replay.Undecided]; n > 0 {
		p.Answer = append(p.Answer, fmt.Sprintf("%d cannot be decided without more replications.", n))
	}
	return p, nil
}
