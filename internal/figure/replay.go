package figure

import "github.com/antshop/antshop/internal/replay"

// Replay returns a figure for each chart of a replay, ours beside the paper's.
func Replay(r *replay.Result) ([]Figure, error) {
	ours, theirs := lookOf(0), lookOf(1)
	var figures []Figure
	for _, chart := range r.Charts {
		f := Figure{
			Name: chart.Name, Title: chart.Title,
			Caption: "Our means, with their 95% intervals if there are several replications, beside the paper's printed figures.",
			key:     []entry{{name: "antshop", look: ours, marker: true}, {name: "the paper", look: theirs, marker: true}},
		}
		for _, p := range chart.Panels {
			var rows []row
			for _, point := range p.Points {
				if point.Ours.Known() || point.Paper.Known() {
					rows = append(rows, row{point.Name, []dot{
						{scaled(point.Ours, point.HalfWidth, 1), ours},
						{estimate{float64(point.Paper), unknown.halfWidth}, theirs},
					}})
				}
			}
			if len(rows) > 0 {
				f.panels = append(f.panels, rowPanel(extentOf(rows, false).fromZero(p.Axis), rows))
			}
		}
		figures = append(figures, f)
	}
	return drawable(figures...), nil
}
