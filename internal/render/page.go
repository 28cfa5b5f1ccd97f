package render

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"
)

const gutter = "  " // between columns

// A Page is text for a terminal: paragraphs and tables, fitted to a width. No
// control character gets through it.
type Page struct {
	width int
	text  strings.Builder
	err   error
}

// NewPage returns an empty page that is width columns wide.
func NewPage(width int) *Page { return &Page{width: width} }

// Print writes the page.
func (p *Page) Print(w io.Writer) error {
	if p.err != nil {
		return p.err
	}
	_, err := io.WriteString(w, p.text.String())
	return err
}

// Gap adds an empty line, unless the page is empty.
func (p *Page) Gap() {
	if p.text.Len() > 0 {
		p.text.WriteByte('\n')
	}
}

// Paragraph adds text, wrapped at spaces.
func (p *Page) Paragraph(text string) { p.Item("", text) }

// Item adds text that hangs beside a lead.
func (p *Page) Item(lead, text string) {
	line := Line(lead)
	indent := strings.Repeat(" ", twwidth.Width(line))
	for i, word := range words(text) {
		switch word = Line(word); {
		case i == 0:
			line += word
		case twwidth.Width(line)+1+twwidth.Width(word) <= p.width:
			line += " " + word
		default:
			p.line(line)
			line = indent + word
		}
	}
	p.line(line)
}

// words splits text at spaces, but keeps "a ± b" and "p = x" whole.
func words(text string) []string {
	var list []string
	afterSign := false
	for field := range strings.FieldsSeq(text) {
		sign := field == "±" || field == "=" || field == "<"
		if len(list) > 0 && (sign || afterSign) {
			list[len(list)-1] += " " + field
		} else {
			list = append(list, field)
		}
		afterSign = sign
	}
	return list
}

func (p *Page) line(text string) {
	p.text.WriteString(strings.TrimRight(text, " "))
	p.text.WriteByte('\n')
}

// A column is a column of a table. Lines of its heading are separated by "\n".
type column struct {
	heading string
	cells   []string
	left    bool // aligned as text, not as figures
	tied    bool // never parted from the column before
}

func textColumn(heading string, cells []string) column {
	return column{heading: heading, cells: cells, left: true}
}

func (c column) width() int {
	width := 0
	for _, text := range slices.Concat(strings.Split(c.heading, "\n"), c.cells) {
		width = max(width, twwidth.Width(Line(text)))
	}
	return width + len(gutter)
}

func totalWidth(columns []column) int {
	width := 0
	for _, c := range columns {
		width += c.width()
	}
	return width
}

// table adds a table. If that is too wide for the page it comes in parts, each
// of which repeats the first column and those tied to it.
func (p *Page) table(columns ...column) {
	var groups [][]column
	for _, c := range columns {
		if !c.tied {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], c)
	}
	keys := groups[0]
	part := keys
	for _, group := range groups[1:] {
		if len(part) > len(keys) && totalWidth(part)+totalWidth(group)-len(gutter) > p.width {
			p.draw(part)
			p.Gap()
			part = keys
		}
		part = slices.Concat(part, group)
	}
	p.draw(part)
}

func (p *Page) draw(columns []column) {
	var headings []string
	var alignment tw.Alignment
	rows := make([][]string, len(columns[0].cells))
	depth := 0
	for _, c := range columns {
		depth = max(depth, strings.Count(c.heading, "\n"))
	}
	for _, c := range columns {
		lines := strings.Split(c.heading, "\n")
		for i := range lines {
			lines[i] = Line(lines[i])
		}
		headings = append(headings, strings.Repeat(" \n", depth+1-len(lines))+strings.Join(lines, "\n"))
		alignment = append(alignment, tw.AlignRight)
		if c.left {
			alignment[len(alignment)-1] = tw.AlignLeft
		}
		for r, cell := range c.cells {
			rows[r] = append(rows[r], Line(cell))
		}
	}

	var drawn strings.Builder
	table := newTable(&drawn, alignment)
	table.Header(headings)
	p.err = cmp.Or(p.err, table.Bulk(rows), table.Render())
	for line := range strings.Lines(drawn.String()) {
		p.line(strings.TrimSuffix(strings.TrimSuffix(line, "\n"), strings.Repeat("─", len(gutter))))
	}
}

// newTable returns a table whose only rule is the one under its headings.
func newTable(w io.Writer, alignment tw.Alignment) *tablewriter.Table {
	return tablewriter.NewTable(w,
		tablewriter.WithRenderer(renderer.NewBlueprint(tw.Rendition{
			Borders: tw.BorderNone,
			Symbols: tw.NewSymbols(tw.StyleLight),
			Settings: tw.Settings{
				Separators: tw.Separators{BetweenColumns: tw.Off, BetweenRows: tw.Off},
				Lines:      tw.Lines{ShowHeaderLine: tw.On},
			},
		})),
		tablewriter.WithHeaderAutoFormat(tw.Off),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone),
		tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithTrimSpace(tw.Off),
		tablewriter.WithTrimLine(tw.Off),
		tablewriter.WithPadding(tw.Padding{Right: gutter, Overwrite: true}),
		tablewriter.WithAlignment(alignment),
	)
}
