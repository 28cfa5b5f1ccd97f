package yamldoc

import (
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/token"
	"golang.org/x/text/unicode/norm"

	"github.com/antshop/antshop/internal/input"
)

// A builder turns the parser's syntax tree into nodes, resolving aliases and
// merge keys. It composes accents, so that names that look the same are the same.
type builder struct {
	source
	anchors        map[string]anchor
	values         int // so far
	depth, deepest int
}

// An anchor is a node that aliases may repeat, with what each repeat costs.
type anchor struct {
	*node
	values, depth int
}

func (b *builder) build(n ast.Node) (*node, error) {
	if n == nil {
		return &node{place: b.place(nil)}, nil
	}
	at := b.place(n.GetToken())
	if err := b.count(at, 1, 0); err != nil {
		return nil, err
	}
	switch n := n.(type) {
	case *ast.MappingNode:
		return b.mapping(at, n)
	case *ast.SequenceNode:
		return b.list(at, n)
	case *ast.AnchorNode:
		return b.anchor(n)
	case *ast.AliasNode:
		return b.alias(at, n)
	case *ast.TagNode:
		return nil, at.errorf("tags such as %s are not supported; put the value in quotes if it is text", input.Brief(n.Start.Value))
	case *ast.LiteralNode:
		return &node{place: at, kind: scalar, text: norm.NFC.String(n.Value.Value)}, nil
	case *ast.NullNode:
		if n.Token.Type != token.NullType {
			return &node{place: at}, nil
		}
		return &node{place: at, kind: null, text: n.Token.Value}, nil
	case ast.ScalarNode:
		return &node{place: at, kind: scalar, text: norm.NFC.String(n.GetToken().Value)}, nil
	}
	return nil, at.errorf("expected a value, a list or key: value here")
}

// count books values that reach so many levels below the present one.
func (b *builder) count(at place, values, depth int) error {
	b.values += values
	b.deepest = max(b.deepest, b.depth+depth)
	switch {
	case b.values > maxValues:
		return at.tooMany()
	case b.deepest > maxDepth:
		return at.tooDeep()
	}
	return nil
}

func (b *builder) child(n ast.Node) (*node, error) {
	b.depth++
	defer func() { b.depth-- }()
	return b.build(n)
}

func (b *builder) anchor(n *ast.AnchorNode) (*node, error) {
	values, deepest := b.values, b.deepest
	b.deepest = b.depth
	built, err := b.build(n.Value)
	b.anchors[n.Name.GetToken().Value] = anchor{built, b.values - values, b.deepest - b.depth}
	b.deepest = max(b.deepest, deepest)
	return built, err
}

func (b *builder) alias(at place, n *ast.AliasNode) (*node, error) {
	name := n.Value.GetToken().Value
	a, ok := b.anchors[name]
	if !ok {
		return nil, at.errorf("the alias %s has no complete anchor before it", input.Brief("*"+name))
	}
	repeat := *a.node
	repeat.place = at
	return &repeat, b.count(at, a.values, a.depth)
}

func (b *builder) list(at place, n *ast.SequenceNode) (*node, error) {
	built := &node{place: at, kind: list}
	for _, value := range n.Values {
		item, err := b.child(value)
		if err != nil {
			return nil, err
		}
		built.items = append(built.items, item)
	}
	return built, nil
}

func (b *builder) mapping(at place, n *ast.MappingNode) (*node, error) {
	built := &node{place: at, kind: mapping}
	written := map[string]*node{}
	var merged []*node
	for i, pair := range n.Values {
		key, value, err := b.pair(pair)
		if err != nil {
			return nil, err
		}
		if i == 0 && !n.IsFlowStyle {
			built.place = key.place
		}
		switch first := written[key.text]; {
		case first != nil && b.hasLines:
			return nil, key.errorf("the key %s is given twice, first on line %d", input.Brief(key.text), first.line)
		case first != nil:
			return nil, key.errorf("the key %s is given twice", input.Brief(key.text))
		case !pair.Key.IsMergeKey():
			built.entries = append(built.entries, entry{key, value})
		case value.kind == list:
			merged = value.items
		default:
			merged = []*node{value}
		}
		written[key.text] = key
	}
	return built, built.merge(merged, written)
}

func (b *builder) pair(n *ast.MappingValueNode) (key, value *node, err error) {
	if key, err = b.child(n.Key); err != nil {
		return nil, nil, err
	}
	if key.kind == list || key.kind == mapping {
		return nil, nil, key.errorf("a key must be plain text")
	}
	if value, err = b.child(n.Value); err != nil {
		return nil, nil, err
	}
	if value.kind == blank {
		value.place = key.place
	}
	return key, value, nil
}

// merge adds the entries of other mappings whose keys are not yet written.
func (n *node) merge(others []*node, written map[string]*node) error {
	for _, other := range others {
		if other.kind != mapping {
			return other.errorf("only a mapping can be merged with <<")
		}
		for _, e := range other.entries {
			if written[e.key.text] == nil {
				written[e.key.text] = e.key
				n.entries = append(n.entries, e)
			}
		}
	}
	return nil
}
