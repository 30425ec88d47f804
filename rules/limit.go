package rules

import "slices"

// Limit narrows a user's rights for one credential, as a restriction would. Nothing can overrule it.
type Limit struct {
	Actions []Action
	Subject string
	Fields  []string   // nil for the record as a whole
	Only    *Condition // where the actions remain possible; nil for nowhere
	Reason  string
}

func (l Limit) bind(subject *Subject) (boundRule, bool) {
	r := &rule{subject: subject, denies: true, reason: l.Reason}
	for _, action := range l.Actions {
		r.actions[action] = true
	}
	for _, f := range subject.Fields {
		if slices.Contains(l.Fields, f.Name) {
			r.fields |= f.bit()
		}
	}
	outside := always
	if l.Only != nil {
		outside = not(l.Only)
	}
	return boundRule{r, outside, outside}, l.Subject == subject.Name && (l.Fields == nil || r.fields != 0)
}

// Among returns the condition that a field holds one of the values.
func (f *Field) Among(values ...string) *Condition {
	operands := make([]operand, len(values))
	for i, value := range values {
		operands[i].value = value
	}
	return compare(In, f, operands...)
}
