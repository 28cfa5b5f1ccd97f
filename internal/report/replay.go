package report

import (
	"fmt"
	"slices"
	"strings"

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
	p := newPage(blocks, r.Warnings)
	p.Heading, p.Claims = "Our figures beside the paper's", r.Claims
	p.Method = append(p.Method, r.Method)
	p.Results = append(slices.DeleteFunc(p.Results, func(b block) bool { return b.Table == nil }), block{Lines: r.Notes})
	p.Facts = []fact{{"Replay", r.Replay}, {"Method", r.Method}, {"Version", "antshop " + r.ProgramVersion}}

	held := 0
	for _, c := range r.Claims {
		if c.Outcome == replay.Held {
			held++
		} else {
			outcome := strings.ToUpper(string(c.Outcome[:1])) + string(c.Outcome[1:])
			p.Answer = append(p.Answer, outcome+": "+c.Statement)
		}
	}
	p.Lead = fmt.Sprintf("%d of the paper's %d claims held when its experiments were run again.", held, len(r.Claims))
	return p, nil
}
