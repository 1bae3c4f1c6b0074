package model

import (
	"fmt"

	"golang.org/x/text/unicode/norm"
)

// normal makes the two ways in which Unicode writes an accent one.
func normal(text string) string { return norm.NFC.String(text) }

// scope holds the declared names of one kind of part.
type scope[ID ~int] struct {
	noun  string
	errs  *Errors
	names []string
	index map[string]ID
}

func newScope[ID ~int](noun string, size int, errs *Errors) *scope[ID] {
	return &scope[ID]{noun: noun, errs: errs, names: make([]string, 0, size), index: make(map[string]ID, size)}
}

// declare gives the name the next index, and returns its normal form.
func (s *scope[ID]) declare(word Word) string {
	name, before := normal(word.Text), len(s.index)
	s.index[name], s.names = ID(len(s.names)), append(s.names, name)
	if name == "" {
		s.errs.Addf(word.Position, "the name of this %s is empty", s.noun)
	} else if len(s.index) == before {
		s.errs.Addf(word.Position, "%s %s is declared twice", s.noun, excerpt(name))
	}
	return name
}

func (s *scope[ID]) find(name string) (ID, bool) {
	if id, ok := s.index[name]; ok {
		return id, true
	}
	id, ok := s.index[normal(name)]
	return id, ok
}

// resolve reports an error if the name is not declared.
func (s *scope[ID]) resolve(word Word) (ID, bool) {
	id, ok := s.find(word.Text)
	if !ok {
		s.errs.misspelt(word, s.names, fmt.Sprintf("unknown %s %s", s.noun, excerpt(word.Text)))
	}
	return id, ok
}

// resolveAll keeps the order of the names and drops their repeats.
func (s *scope[ID]) resolveAll(words []Word) []ID {
	if len(words) == 0 {
		return nil
	}
	ids, seen := make([]ID, 0, len(words)), map[ID]bool{}
	for _, word := range words {
		if id, ok := s.resolve(word); ok && !seen[id] {
			ids, seen[id] = append(ids, id), true
		}
	}
	return ids
}

func (errs *Errors) misspelt(word Word, known []string, message string) {
	e := Error{Position: word.Position, Message: message}
	// Each suggestion reads every known name, so a large file gets them for its first errors only.
	const maxComparisons = 1_000_000
	if len(*errs) <= min(maxPrintedErrors, maxComparisons/(len(known)+1)) {
		e.Suggestion = Suggest(normal(word.Text), known)
	}
	*errs = append(*errs, e)
}
