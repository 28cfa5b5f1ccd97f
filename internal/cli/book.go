package cli

import (
	"bytes"
	"slices"

	"github.com/goccy/go-yaml"

	"github.com/antshop/antshop/internal/input"
	"github.com/antshop/antshop/scenarios"
	"github.com/antshop/antshop/scenarios/study"
)

// bookFiles returns the file of a scenario's order book, if it has one. Its
// template ends by naming that, alone or with the options for reading it.
func bookFiles(s *scenarios.Scenario) []string {
	if !s.HasOrders() {
		return nil
	}
	_, named, _ := bytes.Cut(s.Template(), []byte("\norders: "))
	var book struct{ File string }
	if yaml.Unmarshal(named, &book.File) != nil && yaml.Unmarshal(named, &book) != nil || book.File == "" {
		return nil
	}
	return []string{book.File}
}

// spareBooks refuses a folder whose report would replace an order book.
func spareBooks(dir string, studies []study.Study) error {
	for _, s := range studies {
		books := bookFiles(s.Scenario)
		if slices.ContainsFunc(books, func(book string) bool { return isWrittenIn(dir, book) }) {
			return input.Errorf("--out %s would overwrite the order book %s; name another folder", dir, books[0])
		}
	}
	return nil
}
