package scenarios

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/antshop/antshop/internal/input"
	"github.com/antshop/antshop/internal/yamldoc"
)

//go:embed builtin/*.yaml
var builtinFiles embed.FS

// Builtin returns the names of the built-in scenarios.
func Builtin() []string { return []string{"zhou-1", "zhou-2", "law-kelton", "holthaus"} }

// An Override replaces one value of a scenario file, or adds one that the file
// leaves out.
type Override struct {
	// Key is dotted, and picks an item of a list by its name or its position
	// from 1: "run.horizon", "workcentres.W2.machines".
	Key string
	// Value is YAML: "3", "{exponential: {mean: 2}}". "null" removes the key.
	Value string
}

// Load returns the built-in scenario of that name or, if there is none, the
// one in the file at that path. Overrides are applied in order.
func Load(nameOrPath string, overrides ...Override) (*Scenario, error) {
	data, err := builtinFiles.ReadFile("builtin/" + nameOrPath + ".yaml")
	if err != nil {
		data, err = input.ReadFile(nameOrPath, yamldoc.MaxBytes)
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		advice := cmp.Or(input.Suggest(stem(nameOrPath), Builtin()), "; those built in are "+strings.Join(Builtin(), ", "))
		return nil, &input.Error{File: nameOrPath, Err: fmt.Errorf("there is no such file or built-in scenario%s", advice)}
	case err != nil:
		return nil, err
	}
	return Parse(nameOrPath, data, overrides...)
}

// Parse returns the scenario that the contents of a file state. The file's
// name appears in errors, and names a scenario that has no name of its own.
func Parse(name string, data []byte, overrides ...Override) (*Scenario, error) {
	document, err := yamldoc.Parse(name, data)
	if err != nil {
		return nil, err
	}
	return resolve(name, document, overrides)
}

// With returns the scenario with further overrides.
func (s *Scenario) With(overrides ...Override) (*Scenario, error) {
	return resolve(s.file, s.document, overrides)
}

func resolve(file string, document yamldoc.Document, overrides []Override) (_ *Scenario, err error) {
	for _, o := range overrides {
		if document, err = document.Set(o.Key, o.Value); err != nil {
			return nil, err
		}
	}
	s := &Scenario{file: file, document: document}
	return yamldoc.Read(document, s.read)
}
