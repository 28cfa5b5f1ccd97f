package yamldoc

import (
	"cmp"
	"errors"
	"regexp"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"
)

// A source is a text to parse: a file, or the value of an override.
type source struct {
	name     string
	hasLines bool
}

func (s source) place(t *token.Token) place {
	switch {
	case !s.hasLines:
		return place{file: s.name}
	case t == nil || t.Position == nil:
		return place{s.name, 1, 1}
	}
	return place{s.name, max(t.Position.Line, 1), max(t.Position.Column, 1)}
}

// parse returns the root of the text's only document.
func (s source) parse(text string) (*node, error) {
	file, err := s.syntaxTree(text)
	if err != nil {
		return nil, err
	}
	for _, d := range file.Docs {
		if d.Body != nil && d.Body.Type() != ast.DirectiveType && d.Body.Type() != ast.CommentType {
			b := builder{source: s, anchors: map[string]anchor{}}
			return b.build(d.Body)
		}
	}
	return &node{place: s.place(nil)}, nil
}

// plainSpaces returns text with a space for each no-break space, which comes
// with text copied from a page, and for each tab that does not indent a value.
// The lexer would drop a tab within a value, and read 6<tab>0 as 60.
func plainSpaces(text string) string {
	var b strings.Builder
	for line := range strings.Lines(strings.ReplaceAll(text, "\u00a0", " ")) {
		if rest := strings.TrimLeft(line, " \t"); rest != "" && rest[0] != '\n' && rest[0] != '#' {
			b.WriteString(line[:len(line)-len(rest)])
			line = rest
		}
		b.WriteString(strings.ReplaceAll(line, "\t", " "))
	}
	return b.String()
}

// clockColon is that of a time such as 10:30, and standIn a code point that is
// never used for text.
var clockColon = regexp.MustCompile(`\d:\d\d(:\d)?`)

const standIn = "\ufdd0"

// tokenise hides the colons of times from the lexer, which would read the list
// in {breaks: [10:30]} as holding a key and a value.
func tokenise(text string) token.Tokens {
	tokens := lexer.Tokenize(clockColon.ReplaceAllStringFunc(text, func(time string) string { return strings.ReplaceAll(time, ":", standIn) }))
	for _, t := range tokens {
		t.Value, t.Origin = strings.ReplaceAll(t.Value, standIn, ":"), strings.ReplaceAll(t.Origin, standIn, ":")
	}
	return tokens
}

func (s source) syntaxTree(text string) (file *ast.File, err error) {
	defer func() {
		if recover() != nil { // the parser is not proof against every malformed text
			file, err = nil, s.place(nil).errorf("this is not valid YAML")
		}
	}()
	tokens := tokenise(plainSpaces(text))
	if err := cmp.Or(s.checkOneDocument(tokens), s.checkShape(tokens), s.checkBlanks(tokens)); err != nil {
		return nil, err
	}
	file, err = parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	if err == nil {
		return file, nil
	}
	if e, ok := errors.AsType[yaml.Error](err); ok {
		return nil, s.place(e.GetToken()).errorf("this is not valid YAML: %.200s%s", e.GetMessage(), advice(e.GetMessage()))
	}
	return nil, s.place(nil).errorf("this is not valid YAML: %w", err)
}

// advice says how to mend the commonest faults of syntax.
func advice(message string) string {
	switch {
	case strings.Contains(message, "\t"), strings.Contains(message, "tab"):
		return "; indent with spaces, not tabs"
	case strings.Contains(message, "must be specified"):
		return "; look for a missing comma or closing bracket, here or on the line above"
	case strings.Contains(message, "not allowed in this context"), strings.Contains(message, "non-map value"),
		strings.Contains(message, "unexpected key name"):
		return `; check the indentation, put a space after a key's colon, and quote text that contains ": "`
	}
	return ""
}

// checkOneDocument refuses anything after the end of the first document. It
// looks at tokens, because the parser drops what follows an empty document.
func (s source) checkOneDocument(tokens token.Tokens) error {
	var end *token.Token
	begun, directive := false, false
	for _, t := range tokens {
		switch {
		case t.Type == token.CommentType:
		case t.Type == token.DocumentHeaderType || t.Type == token.DocumentEndType:
			if begun {
				end = cmp.Or(end, t)
			}
			begun, directive = true, false
		case end != nil:
			return s.place(end).errorf("a second document starts here; a file holds only one")
		case t.Type == token.DirectiveType && !begun:
			directive = true
		default:
			begun = !directive
		}
	}
	return nil
}
