package format1

import "flowcert/model"

type workflow struct {
	Name        string       `json:"name"`
	Domains     []domain     `json:"domains"`
	Users       []user       `json:"users,omitempty"`
	Documents   []document   `json:"documents,omitempty"`
	Activities  []activity   `json:"activities"`
	Functions   []function   `json:"functions,omitempty"`
	Separations []separation `json:"separations,omitempty"`
	Bindings    []binding    `json:"bindings,omitempty"`
	Assumptions []assumption `json:"assumptions,omitempty"`
}

type domain struct {
	Name    string `json:"name"`
	FlowsTo []int  `json:"flows_to,omitempty"`
}

type user struct {
	Name      string `json:"name"`
	Clearance int    `json:"clearance"`
	Trusted   bool   `json:"trusted,omitempty"`
}

type document struct {
	Name   string    `json:"name"`
	Domain int       `json:"domain"`
	Type   valueType `json:"type"`
}

type valueType struct {
	Kind   word     `json:"kind"`
	Values []string `json:"values,omitempty"`
}

type function struct {
	Name   string    `json:"name"`
	Result valueType `json:"result"`
}

type separation struct {
	Left  []int `json:"left"`
	Right []int `json:"right"`
}

type binding struct {
	Activities []int `json:"activities"`
}

type assumption struct {
	Element string `json:"element,omitempty"`
	Text    string `json:"text"`
}

type activity struct {
	ID         string   `json:"id"`
	Name       string   `json:"name"`
	Kind       word     `json:"kind"`
	Domain     int      `json:"domain"`
	Trusted    bool     `json:"trusted,omitempty"`
	Start      bool     `json:"start,omitempty"`
	Reads      []int    `json:"reads,omitempty"`
	Writes     []int    `json:"writes,omitempty"`
	Next       []int    `json:"next,omitempty"`
	JoinAll    bool     `json:"join_all,omitempty"`
	AckTimeout bool     `json:"ack_timeout"`
	Locations  []string `json:"locations,omitempty"`
	Steps      []step   `json:"steps,omitempty"`
	Branches   []branch `json:"branches,omitempty"`
}

type step struct {
	From     int          `json:"from"`
	To       int          `json:"to"`
	Guard    *expression  `json:"guard,omitempty"`
	Action   word         `json:"action"`
	Document int          `json:"document,omitempty"`
	Set      []assignment `json:"set,omitempty"`
}

type assignment struct {
	Document int         `json:"document"`
	Value    *expression `json:"value"`
}

type branch struct {
	To    int         `json:"to"`
	Guard *expression `json:"guard,omitempty"`
}

type expression struct {
	Op        word          `json:"op"`
	Value     model.Value   `json:"value,omitzero"`
	Document  int           `json:"document,omitempty"`
	Function  int           `json:"function,omitempty"`
	Arguments []int         `json:"arguments,omitempty"`
	Operands  []*expression `json:"operands,omitempty"`
}
