package report

import (
	"io"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/antshop/antshop/internal/render"
)

// A block is a table, or lines of prose that belong together.
type block struct {
	Lines []string
	Table *table
}

// A table has its cells as they are printed.
type table struct {
	Title    string // may be empty
	Headings []cell
	Rows     []row
}

type row struct {
	Cells []cell
	Group bool // only names the rows below it
}

type cell struct {
	Text  string
	Words bool // aligned as text, not as figures
}

// outline returns what a result prints on a terminal so wide that nothing is
// wrapped. The page thus has the terminal's very words, figures and tables.
func outline[R any](view func(io.Writer, R, render.Options) error, result R) ([]block, error) {
	var text strings.Builder
	if err := view(&text, result, render.Options{Format: render.Table, Width: 1 << 30}); err != nil {
		return nil, err
	}
	var blocks []block
	for part := range strings.SplitSeq(strings.Trim(text.String(), "\n"), "\n\n") {
		lines := strings.Split(part, "\n")
		rule := slices.IndexFunc(lines, func(line string) bool { return strings.Trim(line, "─") == "" })
		if rule < 1 || len(blocks) == 0 { // the first is the title, whatever it looks like
			blocks = append(blocks, block{Lines: lines})
			continue
		}
		t := readTable(lines[:rule], lines[rule+1:])
		if last := len(blocks) - 1; last > 0 && isTitle(blocks[last].Lines) {
			t.Title, blocks = blocks[last].Lines[0], blocks[:last]
		}
		blocks = append(blocks, block{Table: t})
	}
	return blocks, nil
}

func isTitle(lines []string) bool { return len(lines) == 1 && !strings.HasSuffix(lines[0], ".") }

// A grid is lines of text with an entry for each place on the terminal. The
// second place of a wide character is empty.
type grid [][]string

func newGrid(lines []string) grid {
	g, width := make(grid, len(lines)), 0
	for i, line := range lines {
		for _, r := range line {
			size := twwidth.Width(string(r))
			if size == 0 && len(g[i]) > 0 {
				g[i][len(g[i])-1] += string(r)
				continue
			}
			g[i] = append(append(g[i], string(r)), make([]string, max(size-1, 0))...)
		}
		width = max(width, len(g[i]))
	}
	for i := range g {
		g[i] = append(g[i], slices.Repeat([]string{" "}, width-len(g[i]))...)
	}
	return g
}

// blank reports whether every line has only spaces in the places from to to.
func (g grid) blank(from, to int) bool {
	return !slices.ContainsFunc(g, func(line []string) bool {
		return slices.ContainsFunc(line[from:to], func(s string) bool { return s != " " })
	})
}

// columns returns the places that each column spans. Two spaces on every line
// part columns, unless what follows has no heading: then they lie within a name.
func (g grid) columns(depth int) [][2]int {
	var runs, spans [][2]int
	for x := range g[0] {
		switch last := len(runs) - 1; {
		case g.blank(x, x+1):
		case last >= 0 && x-runs[last][1] < 2:
			runs[last][1] = x + 1
		default:
			runs = append(runs, [2]int{x, x + 1})
		}
	}
	for _, run := range runs {
		if len(spans) > 0 && g[:depth].blank(run[0], run[1]) {
			spans[len(spans)-1][1] = run[1]
		} else {
			spans = append(spans, run)
		}
	}
	return spans
}

func readTable(headings, body []string) *table {
	g, depth := newGrid(slices.Concat(headings, body)), len(headings)
	t := &table{Rows: make([]row, len(body))}
	for c, span := range g.columns(depth) {
		texts := make([]string, len(g))
		words := true
		for i, line := range g {
			texts[i] = strings.TrimRight(strings.Join(line[span[0]:span[1]], ""), " ")
			words = words && !strings.HasPrefix(texts[i], " ")
		}
		words = c == 0 || words && slices.ContainsFunc(texts[depth:], func(s string) bool {
			return strings.Trim(s, "0123456789.±+-%< ") != ""
		})
		for i := range texts {
			if i < depth || c > 0 { // the first column keeps its indents
				texts[i] = strings.TrimSpace(texts[i])
			}
		}
		t.Headings = append(t.Headings, cell{strings.TrimSpace(strings.Join(texts[:depth], "\n")), words})
		for r, text := range texts[depth:] {
			t.Rows[r].Cells = append(t.Rows[r].Cells, cell{text, words})
			t.Rows[r].Group = c == 0 || t.Rows[r].Group && text == ""
		}
	}
	return t
}
