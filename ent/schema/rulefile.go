package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"

	"github.com/hiregate/hiregate/ent/subject"
)

// RuleFile is the subject Policy, a name that Ent reserves. While source is null, the tenant follows the server's default.
type RuleFile struct{ ent.Schema }

// Mixin of RuleFile.
func (RuleFile) Mixin() []ent.Mixin { return []ent.Mixin{Record{}} }

// Annotations of RuleFile.
func (RuleFile) Annotations() []schema.Annotation {
	return []schema.Annotation{subject.Resource{Slot: 1, Subject: "Policy"}}
}

// Fields of RuleFile.
func (RuleFile) Fields() []ent.Field {
	return withKeys(
		optional("source", options{}),
	)
}
