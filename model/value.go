package model

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strconv"
)

// TypeKind tells the types of documents apart.
type TypeKind string

// The kinds of type.
const (
	TypeText TypeKind = "text"
	TypeBool TypeKind = "bool"
	TypeInt  TypeKind = "int"
	TypeEnum TypeKind = "enum"
)

// Type is the set of values that a document may hold. An enumeration's values are texts.
type Type struct {
	Kind   TypeKind `json:"kind"`
	Values []string `json:"values,omitempty"`
}

// Admits reports whether the value is set and of this type.
func (t Type) Admits(v Value) bool {
	if t.Kind == TypeEnum {
		return v.kind == TypeText && slices.Contains(t.Values, v.text)
	}
	return v.kind == t.Kind
}

// Finite lists the values of a bool or an enumeration, and reports false for the other types.
func (t Type) Finite() ([]Value, bool) {
	if t.Kind == TypeBool {
		return []Value{Bool(true), Bool(false)}, true
	}
	values := make([]Value, len(t.Values))
	for k, text := range t.Values {
		values[k] = Text(text)
	}
	return values, t.Kind == TypeEnum
}

// Value is a truth value, an unbounded integer or a text. The zero Value is unset. Values compare
// with ==.
type Value struct {
	kind TypeKind
	text string
}

// Bool makes a truth value.
func Bool(b bool) Value { return Value{TypeBool, strconv.FormatBool(b)} }

// Int makes an integer.
func Int(n int64) Value { return Value{TypeInt, strconv.FormatInt(n, 10)} }

// BigInt makes an integer of any size.
func BigInt(n *big.Int) Value { return Value{TypeInt, n.String()} }

// Text makes a text, which is also how an enumeration's value is held.
func Text(s string) Value { return Value{TypeText, s} }

// Kind is TypeBool, TypeInt or TypeText, and empty for the unset value.
func (v Value) Kind() TypeKind { return v.kind }

// IsSet reports whether v is a value at all.
func (v Value) IsSet() bool { return v.kind != "" }

// IsTrue reports whether v counts as true in a condition.
func (v Value) IsTrue() bool { return v == Bool(true) }

// Integer returns the integer that v is, if it is one.
func (v Value) Integer() (*big.Int, bool) {
	if v.kind != TypeInt {
		return nil, false
	}
	return new(big.Int).SetString(v.text, 10)
}

// String gives the value unquoted, and "unset" for the unset value.
func (v Value) String() string {
	if !v.IsSet() {
		return "unset"
	}
	return v.text
}

// MarshalJSON writes a JSON boolean, integer or string, and null for the unset value.
func (v Value) MarshalJSON() ([]byte, error) {
	switch {
	case !v.IsSet():
		return []byte("null"), nil
	case v.kind == TypeText:
		return json.Marshal(v.text)
	}
	return []byte(v.text), nil
}

// UnmarshalJSON reads what MarshalJSON writes.
func (v *Value) UnmarshalJSON(data []byte) error {
	switch text := string(data); {
	case text == "null":
		*v = Value{}
	case text == "true" || text == "false":
		*v = Bool(text == "true")
	case bytes.HasPrefix(data, []byte(`"`)):
		*v = Value{kind: TypeText}
		return json.Unmarshal(data, &v.text)
	default:
		n, ok := new(big.Int).SetString(text, 10)
		if !ok {
			return fmt.Errorf("%.40q is not a truth value, an integer or a text", text)
		}
		*v = BigInt(n)
	}
	return nil
}
