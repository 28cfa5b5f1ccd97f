package report

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/antshop/antshop/internal/render"
	"github.com/antshop/antshop/internal/replay"
)

// Whatever its rows are called, a table comes back with the cells that went in.
func TestOutlineKeepsCells(t *testing.T) {
	pieces := []string{"a", "Mill", " ", "  ", "旋盤", "e\u0301", "─", "<", "7", "-", "🐜", "👩‍🔧", "🇬🇧", "❤️", "कि"}
	name := rapid.Custom(func(t *rapid.T) string {
		return strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 12).Draw(t, "pieces"), "") + "x"
	})
	rapid.Check(t, func(t *rapid.T) {
		names := rapid.SliceOfN(name, 1, 3).Draw(t, "names")
		in := replay.Table{Title: "Table 1", Columns: []string{"Time"}}
		for _, name := range names {
			in.Rows = append(in.Rows, replay.Row{Name: name, Cells: []replay.Cell{{Ours: 12.5, HalfWidth: 0.5, Paper: 9}}})
		}
		got := must(outline(render.Replay, &replay.Result{Title: "Title", Method: "Method.", Tables: []replay.Table{in}}))[2].Table

		headings := []cell{{"Configuration", true}, {"Time\nours", false}, {"paper", false}}
		if got.Title != in.Title || !slices.Equal(got.Headings, headings) || len(got.Rows) != len(names) {
			t.Fatalf("got %+v", got)
		}
		for r, name := range names {
			if want := []cell{{name, true}, {"12.5 ± 0.5", false}, {"9.0", false}}; !slices.Equal(got.Rows[r].Cells, want) {
				t.Fatalf("got %+v, want %+v", got.Rows[r].Cells, want)
			}
		}
	})
}
