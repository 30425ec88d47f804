package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"

	"github.com/hiregate/hiregate/ent/subject"
)

// Tenant is one company. Its id is also its own tenant id.
type Tenant struct{ ent.Schema }

// Mixin of Tenant.
func (Tenant) Mixin() []ent.Mixin { return []ent.Mixin{Record{}} }

// Annotations of Tenant.
func (Tenant) Annotations() []schema.Annotation {
	return []schema.Annotation{subject.Resource{Duplicate: "Another tenant already has this slug"}}
}

// Fields of Tenant.
func (Tenant) Fields() []ent.Field {
	return withKeys(
		field.String("slug").Annotations(options{ReadOnly: true}),
		required("name", options{MaxLength: 200}),
	)
}
