package enginefacts

import (
	"cmp"
	"encoding/binary"
	"iter"
	"math"
	"slices"

	"flowcert/model"
)

// MaxCopies is how many tokens on one flow are counted. One more stands for any larger number.
const MaxCopies = 2

// Tokens is ordered by target, then by source. It is never changed in place.
type Tokens []model.Token

func compareTokens(s, t model.Token) int { return int(cmp.Or(s.To-t.To, s.From-t.From)) }

// Copies counts the tokens on one flow.
func (t Tokens) Copies(token model.Token) int {
	first, _ := slices.BinarySearchFunc(t, token, compareTokens)
	end := first
	for end < len(t) && t[end] == token {
		end++
	}
	return end - first
}

// Put adds a token on the flow to each target.
func (t Tokens) Put(from model.ActivityID, targets ...model.ActivityID) Tokens {
	tokens := append(make(Tokens, 0, len(t)+len(targets)), t...)
	for _, to := range targets {
		if token := (model.Token{From: from, To: to}); t.Copies(token) <= MaxCopies {
			tokens = append(tokens, token)
		}
	}
	slices.SortFunc(tokens, compareTokens)
	return tokens
}

// Take removes one of each of the tokens, which must be there.
func (t Tokens) Take(taken []model.Token) Tokens {
	tokens := slices.Clone(t)
	for _, token := range taken {
		k, _ := slices.BinarySearchFunc(tokens, token, compareTokens)
		tokens = slices.Delete(tokens, k, k+1)
	}
	return tokens
}

// Targets yields each activity that has a token, once.
func (t Tokens) Targets() iter.Seq[model.ActivityID] {
	return func(yield func(model.ActivityID) bool) {
		for k, token := range t {
			if (k == 0 || t[k-1].To != token.To) && !yield(token.To) {
				return
			}
		}
	}
}

// WaysIn lists the ways by which the activity can arrive.
func (o *Order) WaysIn(t Tokens, a model.ActivityID) [][]model.ActivityID {
	var waiting []model.ActivityID
	k, _ := slices.BinarySearchFunc(t, model.Token{From: model.Launch, To: a}, compareTokens)
	for ; k < len(t) && t[k].To == a; k++ {
		waiting = append(waiting, t[k].From)
	}
	return o.Activities[a].WaysIn(slices.Compact(waiting))
}

// Floor is the lowest rank that the tokens can still lead to.
func (o *Order) Floor(t Tokens) int {
	floor := math.MaxInt
	for _, token := range t {
		floor = min(floor, o.Rank[token.To])
	}
	return floor
}

// Key appends an encoding of the tokens that no other list shares.
func (t Tokens) Key(key []byte) []byte {
	key = AppendNumbers(key, len(t))
	for _, token := range t {
		key = AppendNumbers(key, int(token.From), int(token.To))
	}
	return key
}

// AppendNumbers appends the numbers to a key.
func AppendNumbers(key []byte, numbers ...int) []byte {
	for _, n := range numbers {
		key = binary.AppendVarint(key, int64(n))
	}
	return key
}
