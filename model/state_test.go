package model

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestQueuesShareMemoryButNeverChange(t *testing.T) {
	all := []Channel{{0, 0}, {0, 1}, {1, 0}, {2, 0}, {3, 1}}
	random := rand.New(rand.NewPCG(1, 1))
	queues, wanted := [][]Channel{nil}, [][]Channel{nil}
	for range 2000 {
		k, c := random.IntN(len(queues)), all[random.IntN(len(all))]
		want := slices.DeleteFunc(slices.Clone(wanted[k]), func(other Channel) bool { return other == c })
		queue := without(queues[k], c)
		if random.IntN(3) > 0 {
			queue, want = withChannel(queues[k], c, all), append(want, c)
		}
		slices.SortFunc(want, Channel.Compare)
		queues, wanted = append(queues, queue), append(wanted, want)
	}
	for k := range queues {
		require.True(t, slices.Equal(wanted[k], queues[k]), "want %v, got %v", wanted[k], queues[k])
	}
}
