package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/edge"

	"github.com/hiregate/hiregate/ent/subject"
)

// Department is a node of a tenant's organisation tree.
type Department struct{ ent.Schema }

// Mixin of Department.
func (Department) Mixin() []ent.Mixin { return []ent.Mixin{Record{}} }

// Annotations of Department.
func (Department) Annotations() []schema.Annotation {
	return []schema.Annotation{subject.Resource{Slot: 2, Route: "departments", FeedsRules: true}}
}

// Fields of Department.
func (Department) Fields() []ent.Field {
	return withKeys(
		required("name", options{MaxLength: 200, Folded: true, Search: true}),
		optional("parent_id", options{}),
	)
}

// Edges of Department.
func (Department) Edges() []ent.Edge {
	return []ent.Edge{
		// Without its other end, Ent would take the parent for a one-to-one link that points both ways.
		edge.To("children", Department.Type).Annotations(options{Internal: true}).
			From("parent").Field("parent_id").Unique(),
	}
}
