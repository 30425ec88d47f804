package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"

	"github.com/hiregate/hiregate/ent/subject"
)

// AuditEntry is one line of the log. It holds ids and field names and no personal value, so erasure leaves it whole.
type AuditEntry struct{ ent.Schema }

// Mixin of AuditEntry.
func (AuditEntry) Mixin() []ent.Mixin { return []ent.Mixin{Record{}} }

// Annotations of AuditEntry.
func (AuditEntry) Annotations() []schema.Annotation {
	return []schema.Annotation{subject.Resource{Slot: 14, Route: "audit-entries", Without: []string{"create", "update", "delete"}}}
}

// Fields of AuditEntry.
func (AuditEntry) Fields() []ent.Field {
	return withKeys(
		field.Int64("number").Annotations(options{ReadOnly: true}), // its place in the log, from zero
		required("action", options{ReadOnly: true}),
		field.Bool("refused").Annotations(options{ReadOnly: true}),
		optional("subject", options{ReadOnly: true}),
		optional("record_id", options{ReadOnly: true}),
		optional("fields", options{ReadOnly: true}), // the names that were written, with spaces between
		optional("state", options{ReadOnly: true}),  // of a record that decides rights, keyed hashes of those fields
		optional("actor_id", options{ReadOnly: true}),
		field.Enum("via").Values("session", "token", "key", "share", "public", "operator", "partner", "grant").Annotations(options{ReadOnly: true}),
		optional("credential_id", options{ReadOnly: true}),
	)
}
