package sarif

// The part of SARIF 2.1.0 that flowcert writes. The types have the standard's names.

type log struct {
	Schema  string `json:"$schema"`
	Version string `json:"version"`
	Runs    []run  `json:"runs"`
}

type run struct {
	Tool       tool          `json:"tool"`
	ColumnKind string        `json:"columnKind"`
	Results    []result      `json:"results"`
	Properties runProperties `json:"properties"`
}

type runProperties struct {
	Verdict     string   `json:"verdict"`
	NotCovered  []string `json:"notCovered"`
	Assumptions []string `json:"assumptions,omitempty"`
	Exact       []string `json:"exact,omitempty"`
	*reading
}

type tool struct {
	Driver toolComponent `json:"driver"`
}

type toolComponent struct {
	Name    string                `json:"name"`
	Version string                `json:"version,omitempty"`
	Rules   []reportingDescriptor `json:"rules"`
}

type reportingDescriptor struct {
	ID                   string                 `json:"id"`
	ShortDescription     message                `json:"shortDescription"`
	FullDescription      message                `json:"fullDescription"`
	Help                 message                `json:"help"`
	DefaultConfiguration reportingConfiguration `json:"defaultConfiguration"`
}

type reportingConfiguration struct {
	Level string `json:"level"`
}

type result struct {
	RuleID              string            `json:"ruleId"`
	RuleIndex           int               `json:"ruleIndex"`
	Level               string            `json:"level"`
	Message             message           `json:"message"`
	Locations           []location        `json:"locations"`
	RelatedLocations    []location        `json:"relatedLocations,omitempty"`
	CodeFlows           []codeFlow        `json:"codeFlows,omitempty"`
	PartialFingerprints map[string]string `json:"partialFingerprints"`
	Properties          resultProperties  `json:"properties"`
}

type resultProperties struct {
	Severity string `json:"severity"`
	ShownOn  string `json:"shownOn,omitempty"`
}

type message struct {
	Text string `json:"text"`
}

type location struct {
	ID               int               `json:"id,omitempty"`
	PhysicalLocation physicalLocation  `json:"physicalLocation,omitzero"`
	LogicalLocations []logicalLocation `json:"logicalLocations,omitempty"`
	Message          message           `json:"message,omitzero"`
}

type physicalLocation struct {
	ArtifactLocation artifactLocation `json:"artifactLocation"`
	Region           region           `json:"region,omitzero"`
}

type artifactLocation struct {
	URI string `json:"uri"`
}

type region struct {
	StartLine   int `json:"startLine"`
	StartColumn int `json:"startColumn,omitempty"`
}

type logicalLocation struct {
	Name string `json:"name"`
}

type codeFlow struct {
	Message     message      `json:"message"`
	ThreadFlows []threadFlow `json:"threadFlows"`
}

type threadFlow struct {
	Locations []threadFlowLocation `json:"locations"`
}

type threadFlowLocation struct {
	Location   location `json:"location"`
	Importance string   `json:"importance,omitempty"`
}
