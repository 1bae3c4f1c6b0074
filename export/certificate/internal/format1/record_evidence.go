package format1

import "flowcert/model"

type evidence struct {
	Observer   int         `json:"observer"`
	Unwindings []unwinding `json:"unwindings,omitempty"`
	Notes      []note      `json:"notes,omitempty"`
}

type unwinding struct {
	Activity  int       `json:"activity"`
	Relation  relation  `json:"relation"`
	Witnesses []witness `json:"witnesses,omitempty"`
}

type relation struct {
	Waiting []int     `json:"waiting,omitempty"`
	Running []loose   `json:"running,omitempty"`
	Leaving []int     `json:"leaving,omitempty"`
	Inputs  []channel `json:"inputs,omitempty"`
	Outputs []channel `json:"outputs,omitempty"`
	Detours []detour  `json:"detours,omitempty"`
}

type loose struct {
	Location  int   `json:"location"`
	Documents []int `json:"documents"`
}

type channel struct {
	Peer     int `json:"peer"`
	Document int `json:"document"`
}

type descent struct {
	Location int           `json:"location"`
	Rank     int           `json:"rank"`
	Splits   []*expression `json:"splits,omitempty"`
}

type detour struct {
	Location int           `json:"location"`
	Rank     int           `json:"rank"`
	Splits   []*expression `json:"splits,omitempty"`
	Anchor   int           `json:"anchor"`
}

type witness struct {
	Case   transition    `json:"case"`
	Moves  []word        `json:"moves,omitempty"`
	Splits []*expression `json:"splits,omitempty"`
}

type transition struct {
	Kind    word    `json:"kind"`
	Channel channel `json:"channel,omitzero"`
	Index   int     `json:"index,omitempty"`
}

type note struct {
	Activity int       `json:"activity"`
	Flipped  []channel `json:"flipped,omitempty"`
	Masked   []int     `json:"masked,omitempty"`
	Role     word      `json:"role,omitempty"`
	Entry    int       `json:"entry,omitempty"`
	Rank     int       `json:"rank,omitempty"`
	Exit     *int      `json:"exit,omitempty"`
	Drive    *drive    `json:"drive,omitempty"`
	Behind   []int     `json:"behind,omitempty"`
	Asleep   bool      `json:"asleep,omitempty"`
	Unset    []int     `json:"unset,omitempty"`
}

type drive struct {
	Descents []descent     `json:"descents,omitempty"`
	Splits   []*expression `json:"splits,omitempty"`
	User     *int          `json:"user,omitempty"`
}

type exhibit struct {
	Observer int      `json:"observer"`
	Run      []event  `json:"run,omitempty"`
	Results  []result `json:"results,omitempty"`
	GaveUp   bool     `json:"gave_up,omitempty"`
}

type event struct {
	Kind     word        `json:"kind"`
	Activity int         `json:"activity"`
	Peer     int         `json:"peer,omitempty"`
	User     int         `json:"user,omitempty"`
	Document int         `json:"document,omitempty"`
	Value    model.Value `json:"value,omitzero"`
	Choice   int         `json:"choice,omitempty"`
}

type result struct {
	Function  int           `json:"function"`
	Arguments []model.Value `json:"arguments,omitempty"`
	Result    model.Value   `json:"result"`
}
