package graph

import (
	"strings"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/hiregate/hiregate/ent"
	"github.com/hiregate/hiregate/internal/records"
)

const (
	maxTokens = 3000 // validation takes time by the square of this
	maxDepth  = 20   // the usual introspection query has 15
	maxCost   = 100_000

	// A field costs 1 for each record that it is asked of. Besides that:
	statementCost = 1000 // a root field or a relation, each of which is a query
	schemaCost    = 25_000
	assumedMany   = 10 // the records across a to-many relation

	maxReplyBytes  = 32 << 20
	maxSchemaBytes = 4 << 20
)

// meter walks an operation, and stops at the first limit that it passes, so fragments cannot make the walk itself long.
type meter struct {
	*Operation
	cost    int
	refusal *graphql.Response
}

func (o *Operation) checkLimits() *graphql.Response {
	m := &meter{Operation: o}
	m.walk(o.Operation.SelectionSet, o.root(), 1, 0, 0)
	return m.refusal
}

func (m *meter) walk(selections ast.SelectionSet, typeName string, copies, depth, relations int) {
	for _, f := range m.fields(selections, typeName) {
		below, followed := copies, relations
		switch m.cost += copies; {
		case f.Name == "__schema":
			m.cost += schemaCost
		case depth == 0:
			if m.cost += statementCost; strings.HasSuffix(f.Definition.Type.Name(), "Connection") {
				below = max(1, pageSize(m.arguments(f.Field)))
			}
		case isRelation(typeName, f):
			if m.cost, followed = m.cost+statementCost, relations+1; f.Definition.Type.Elem != nil {
				below *= assumedMany
			}
		}
		switch {
		case m.refusal != nil:
		case m.cost > maxCost:
			m.refusal = refuse("TOO_COSTLY", "The query costs more than %d; ask for smaller pages, fewer fields or fewer relations", maxCost)
		case followed > records.MaxIncludeDepth:
			m.refusal = refuse("TOO_DEEP", "A query can follow at most %d relations in a row", records.MaxIncludeDepth)
		case depth >= maxDepth:
			m.refusal = refuse("TOO_DEEP", "A query can be at most %d fields deep", maxDepth)
		default:
			m.walk(f.Selections, f.Definition.Type.Name(), below, depth+1, followed)
			continue
		}
		return
	}
}

func isRelation(typeName string, f graphql.CollectedField) bool {
	return ent.Subjects.Named(typeName) != nil && ent.Subjects.Named(f.Definition.Type.Name()) != nil
}
