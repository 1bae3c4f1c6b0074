package model

import "flowcert/model/internal/syntax"

// Limits on a workflow. They lie far above real use, and bound the work that a small file can cause.
const (
	// MaxDomains bounds the domains, whose flow relation is quadratic.
	MaxDomains = 1024
	// MaxChannels bounds the message flows: one from each writer of a document to each other reader.
	MaxChannels = 5_000_000
	// MaxExpressionDepth bounds the nesting of an expression as it is written.
	MaxExpressionDepth = syntax.MaxDepth

	// An operator compiles to at most two; "otherwise" and merged steps each add a balanced tree.
	maxCompiledDepth = 2*MaxExpressionDepth + 64
	// maxParts bounds the operators, arguments and enumerated values of a workflow together.
	maxParts = 20_000_000
)
