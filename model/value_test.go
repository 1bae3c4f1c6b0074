package model_test

import (
	"encoding/json"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"flowcert/model"
)

func TestValueJSON(t *testing.T) {
	for text, value := range map[string]model.Value{
		`null`: {}, `true`: model.Bool(true), `"true"`: model.Text("true"), `""`: model.Text(""), `-7`: model.Int(-7),
		`18446744073709551616`: model.BigInt(new(big.Int).Lsh(big.NewInt(1), 64)),
	} {
		written, err := json.Marshal(value)
		require.NoError(t, err)
		assert.Equal(t, text, string(written))
		var read model.Value
		require.NoError(t, json.Unmarshal(written, &read))
		assert.Equal(t, value, read)
	}
	for _, text := range []string{"1.5", "1e3", "[]", "{}"} {
		require.Error(t, json.Unmarshal([]byte(text), new(model.Value)), text)
	}
}

func TestTypesAdmitOnlyTheirValues(t *testing.T) {
	w := mustLoad(t, idle)
	values := []model.Value{{}, model.Bool(false), model.Int(1), model.Text("1"), model.Text("fit")}
	for i, want := range map[model.DocumentID][]model.Value{flag: values[1:2], count: values[2:3], note: values[3:], report: values[4:]} {
		var admitted []model.Value
		for _, v := range values {
			if w.Documents[i].Type.Admits(v) {
				admitted = append(admitted, v)
			}
		}
		assert.Equal(t, want, admitted)
		finite, ok := w.Documents[i].Type.Finite()
		assert.Equal(t, i == flag || i == report, ok)
		assert.Equal(t, ok, len(finite) == 2)
	}
}
