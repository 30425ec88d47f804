package rules_test

import (
	"encoding/json"
	"fmt"
	"slices"

	"entgo.io/ent/dialect"
	"entgo.io/ent/dialect/sql"

	"github.com/hiregate/hiregate/rules"
	"github.com/hiregate/hiregate/rules/rulesql"
)

// A blog, in which anyone reads what is published and authors edit their own drafts.
func Example() {
	schema, err := rules.NewSchema(rules.Schema{Subjects: []*rules.Subject{{
		Name: "Article", Table: "articles",
		Fields: []*rules.Field{
			{Name: "id", Type: rules.String},
			{Name: "title", Type: rules.String},
			{Name: "published", Type: rules.Bool},
			{Name: "authorId", Type: rules.String, Column: "author_id"},
		},
	}}})
	if err != nil {
		panic(err)
	}
	policy, err := rules.Parse([]byte(`{"version": 1, "roles": {"author": {"rules": [
		{"action": "read", "subject": "Article", "conditions": {"published": true}},
		{"action": "read", "subject": "Article", "conditions": {"authorId": "${user.id}"}},
		{"action": "update", "subject": "Article", "fields": ["title", "published"], "conditions": {"authorId": "${user.id}"}},
		{"action": "update", "subject": "Article", "conditions": {"published": true}, "inverted": true, "reason": "It is out"}
	]}}}`), schema)
	if err != nil {
		panic(err)
	}
	ability := policy.For(rules.User{ID: "ann", Roles: []string{"author"}})

	// In memory.
	draft, _ := schema.Record("Article", map[string]any{"id": "1", "authorId": "ann", "published": false})
	fmt.Println(ability.Can(rules.Update, draft), slices.Collect(ability.Fields(rules.Update, draft).All()))
	live, _ := draft.With(map[string]any{"published": true})
	decision, _ := ability.Decide(rules.Question{Action: rules.Update, Record: live})
	fmt.Println(decision.Allowed, decision.Reason, decision.Rule.Line)

	// In SQL. With a generated Ent client, pass the predicate to Where.
	query := sql.Dialect(dialect.Postgres).Select("id").From(sql.Table("articles"))
	rulesql.Accessible(ability, rules.Read, "Article")(query)
	fmt.Println(query.Query())

	// In the browser.
	first := ability.Publish([]byte("a secret of the server's")).Rules[0]
	published, _ := json.Marshal(first)
	fmt.Println(string(published))

	// Output:
	// true [title published]
	// false It is out 5
	// SELECT "id" FROM "articles" WHERE ("articles"."published" = $1 OR "articles"."author_id" = $2) [true ann]
	// {"action":["read"],"subject":"Article","conditions":{"published":{"$in":[true]}}}
}
