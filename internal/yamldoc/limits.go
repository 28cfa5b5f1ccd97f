package yamldoc

import (
	"slices"

	"github.com/goccy/go-yaml/token"
)

// Limits on a document. Values and depth count what aliases expand to.
const (
	maxBytes    = 2 << 20
	maxValues   = 300_000
	maxDepth    = 32
	maxKeyBytes = 200
	maxKeys     = 5_000 // in one mapping
	maxBlanks   = 1_000 // keys and dashes with nothing after them
)

// A level is a mapping or a list that is written by indentation.
type level struct{ column, keys int }

// checkShape refuses the shapes on which the parser's time and memory grow with
// the square of the text: deep nesting, long keys and very many keys.
func (s source) checkShape(tokens token.Tokens) error {
	var levels []level
	brackets := 0
	enter := func(t *token.Token) *level {
		column := t.Position.Column
		for len(levels) > 0 && levels[len(levels)-1].column > column {
			levels = levels[:len(levels)-1]
		}
		if len(levels) == 0 || levels[len(levels)-1].column < column {
			levels = append(levels, level{column: column})
		}
		return &levels[len(levels)-1]
	}
	for i, t := range tokens {
		switch t.Type {
		case token.SequenceStartType, token.MappingStartType:
			brackets++
		case token.SequenceEndType, token.MappingEndType:
			brackets = max(brackets-1, 0)
		case token.SequenceEntryType, token.MappingKeyType:
			enter(t)
		case token.MappingValueType:
			key := tokens[max(i-1, 0)]
			if len(key.Value) > maxKeyBytes {
				return s.place(key).errorf("a key is longer than the limit of %d bytes", maxKeyBytes)
			}
			if brackets == 0 {
				l := enter(key)
				if l.keys++; l.keys > maxKeys {
					return s.place(key).errorf("a mapping has more than the limit of %d keys", maxKeys)
				}
			}
		default:
		}
		switch {
		case len(levels)+brackets > maxDepth:
			return s.place(t).tooDeep()
		case i > 3*maxValues:
			return s.place(t).tooMany()
		}
	}
	return nil
}

// checkBlanks refuses very many keys and dashes without a value. For each, the
// parser moves all the tokens that follow.
func (s source) checkBlanks(all token.Tokens) error {
	tokens := slices.DeleteFunc(slices.Clone(all), func(t *token.Token) bool { return t.Type == token.CommentType })
	var open []bracket
	blanks := 0
	for i, t := range tokens {
		switch last := len(open) - 1; {
		case t.Type == token.SequenceStartType, t.Type == token.MappingStartType:
			open = append(open, bracket{isMapping: t.Type == token.MappingStartType})
		case t.Type == token.MappingKeyType, last < 0 && isBlank(tokens, i):
			blanks++
		case last < 0:
		case t.Type == token.MappingValueType:
			open[last].hasColon = true
		case t.Type == token.CollectEntryType, t.Type == token.SequenceEndType, t.Type == token.MappingEndType:
			before := tokens[i-1].Type
			isEmpty := before == token.CollectEntryType || before == token.MappingStartType
			if open[last].isMapping && !open[last].hasColon && !isEmpty || before == token.MappingValueType {
				blanks++
			}
			if open[last].hasColon = false; t.Type != token.CollectEntryType {
				open = open[:last]
			}
		}
		if blanks > maxBlanks {
			return s.place(t).errorf("more than the limit of %d keys and dashes have no value", maxBlanks)
		}
	}
	return nil
}

// A bracket is a list or a mapping that is written between brackets.
type bracket struct {
	isMapping bool
	hasColon  bool // its present item has
}

// isBlank reports whether a token outside brackets is a dash or a key's colon
// that nothing is indented under.
func isBlank(tokens token.Tokens, i int) bool {
	if i+1 == len(tokens) || tokens[i+1].Position.Line == tokens[i].Position.Line {
		return false
	}
	next := tokens[i+1]
	switch tokens[i].Type {
	case token.SequenceEntryType:
		return next.Position.Column <= tokens[i].Position.Column
	case token.MappingValueType: // a key's list need not be indented
		key := tokens[max(i-1, 0)].Position.Column
		return next.Position.Column < key || next.Position.Column == key && next.Type != token.SequenceEntryType
	default:
		return false
	}
}

func (p place) tooDeep() error {
	return p.errorf("values are nested deeper than the limit of %d levels", maxDepth)
}

func (p place) tooMany() error {
	return p.errorf("there are more than the limit of %d values, counting those that aliases repeat", maxValues)
}
