// Package rules decides who may do what, from one JSON rule file.
//
// Describe your data with [NewSchema], load a file with [Parse], and bind it to a user with [Policy.For]. The
// [Ability] then answers in three forms that always agree: for one record in memory, as a [Condition] that package
// rulesql turns into SQL, and as rules that unmodified CASL evaluates in a browser.
//
// Everything fails closed: a file with any unknown name does not load, and a question that cannot be answered is
// answered no. Schemas, policies and abilities never change once made, and are safe for concurrent use.
package rules

import _ "embed"

// DefaultFile is the rule file that a Hiregate server starts from. Nothing else in this package depends on it.
//
//go:embed rules.json
var DefaultFile string
