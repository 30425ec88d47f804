package graph

import (
	"context"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/introspection"
	"github.com/go-json-experiment/json"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/hiregate/hiregate/ent"
	"github.com/hiregate/hiregate/internal/fault"
	"github.com/hiregate/hiregate/internal/records"
	"github.com/hiregate/hiregate/rules"
)

func (o *Operation) root() string { return title(string(o.Operation.Operation)) }

func (o *Operation) fields(selections ast.SelectionSet, typeName string) []graphql.CollectedField {
	if len(selections) == 0 {
		return nil
	}
	return graphql.CollectFields(o.OperationContext, selections, []string{typeName})
}

// execution is a reply as it is written.
type execution struct {
	*Operation
	data  []byte
	limit int // of its length
}

// execute runs the root fields one after another, as mutations must be. Only they can fail.
func (o *Operation) execute(ctx context.Context, door Door) *graphql.Response {
	e, response := &execution{Operation: o, data: []byte("{")}, &graphql.Response{}
	for i, f := range o.fields(o.Operation.SelectionSet, o.root()) {
		e.key(i, f)
		start := len(e.data)
		if err := e.rootField(ctx, door, f); err != nil {
			problem := Present(ctx, err)
			problem.Path, problem.Locations = ast.Path{ast.PathName(f.Alias)}, []gqlerror.Location{{Line: f.Position.Line, Column: f.Position.Column}}
			e.data, response.Errors = append(e.data[:start], "null"...), append(response.Errors, problem)
		}
	}
	response.Data = append(e.data, '}') //nolint:gocritic // it is finished
	return response
}

// key starts a member of an object. A name in GraphQL has nothing that JSON would escape.
func (e *execution) key(index int, f graphql.CollectedField) {
	if index > 0 {
		e.data = append(e.data, ',')
	}
	e.data = append(append(append(e.data, '"'), f.Alias...), '"', ':')
}

func (e *execution) rootField(ctx context.Context, door Door, f graphql.CollectedField) error {
	var value any
	args, schema := e.arguments(f.Field), e.service.schema
	for _, argument := range f.Definition.Arguments {
		if argument.Type.NonNull && args[argument.Name] == nil { // a variable with a default passes validation
			return fault.New(fault.Malformed, "%s must not be null", argument.Name)
		}
	}
	switch e.limit = maxSchemaBytes; f.Name {
	case "__typename":
		e.limit, value = maxReplyBytes, e.root()
	case "__schema":
		value = introspection.WrapSchema(schema)
	case "__type":
		value = introspection.WrapTypeFromDef(schema, schema.Types[textIn(args, "name")])
	default:
		selects := func(name string) bool {
			return slices.ContainsFunc(e.fields(f.Selections, f.Definition.Type.Name()), func(f graphql.CollectedField) bool { return f.Name == name })
		}
		visit, err := e.service.visits[e.root()+"."+f.Name](args, selects)
		if err == nil {
			ctx, value, err = door(ctx, visit)
		}
		if err != nil {
			return err
		}
		if e.limit = maxReplyBytes; f.Definition.Type.NamedType == "Boolean" {
			value = true
		}
	}
	return e.value(ctx, value, f.Definition.Type, f.Selections, false)
}

// value writes a value of a type. Where it first meets records, it loads all the relations selected below them, with
// one query for each.
func (e *execution) value(ctx context.Context, value any, t *ast.Type, selections ast.SelectionSet, loaded bool) (err error) {
	if len(e.data) > e.limit {
		return fault.New(fault.Malformed, "The reply would be larger than %d MiB; ask for less", e.limit>>20)
	}
	v := reflect.ValueOf(value)
	if !v.IsValid() || (v.Kind() == reflect.Pointer && v.IsNil()) {
		e.data = append(e.data, "null"...)
		return nil
	}
	if !loaded && ent.Subjects.Named(t.Name()) != nil {
		if value, err = e.load(ctx, value, t.Name(), selections); err != nil {
			return err
		}
		v, loaded = reflect.ValueOf(value), true
	}
	switch {
	case t.Elem != nil:
		e.data = append(e.data, '[')
		for i := 0; i < v.Len() && err == nil; i++ {
			if i > 0 {
				e.data = append(e.data, ',')
			}
			err = e.value(ctx, v.Index(i).Interface(), t.Elem, selections, loaded)
		}
		e.data = append(e.data, ']')
		return err
	case len(selections) > 0:
		return e.object(ctx, value, t.NamedType, selections, loaded)
	}
	if instant, isTime := reflect.Indirect(v).Interface().(time.Time); isTime {
		value = instant.UTC().Format(rules.TimeFormat)
	}
	text, err := json.Marshal(value, json.Deterministic(true))
	e.data = append(e.data, text...)
	return err
}

// kindsWith is the kinds of type that have each list. For the others it must be null, where gqlgen's is empty.
var kindsWith = map[string][]string{
	"fields": {"OBJECT"}, "interfaces": {"OBJECT"}, "inputFields": {"INPUT_OBJECT"}, "enumValues": {"ENUM"}, "possibleTypes": {},
}

func (e *execution) object(ctx context.Context, object any, typeName string, selections ast.SelectionSet, loaded bool) error {
	e.data = append(e.data, '{')
	for i, f := range e.fields(selections, typeName) {
		var member any = typeName
		if f.Name != "__typename" {
			member = memberOf(object, f.Name)
		}
		if kinds, partial := kindsWith[f.Name]; partial && typeName == "__Type" && !slices.Contains(kinds, memberOf(object, "kind").(string)) {
			member = nil
		}
		e.key(i, f)
		if err := e.value(ctx, member, f.Definition.Type, f.Selections, loaded); err != nil {
			return err
		}
	}
	e.data = append(e.data, '}')
	return nil
}

func (e *execution) load(ctx context.Context, value any, typeName string, selections ast.SelectionSet) (any, error) {
	include := strings.Join(e.paths(selections, typeName), ",")
	if list, isList := value.([]*records.Record); isList {
		return e.service.records.Including(ctx, list, include)
	}
	one, err := e.service.records.Including(ctx, []*records.Record{value.(*records.Record)}, include)
	return one[0], err
}

// paths lists the relations that are selected, as an include would.
func (e *execution) paths(selections ast.SelectionSet, typeName string) (paths []string) {
	for _, f := range e.fields(selections, typeName) {
		if isRelation(typeName, f) {
			paths = append(paths, f.Name)
			for _, further := range e.paths(f.Selections, f.Definition.Type.Name()) {
				paths = append(paths, f.Name+"."+further)
			}
		}
	}
	return paths
}

var codes = map[fault.Kind]string{
	fault.Internal: "INTERNAL", fault.Malformed: "BAD_REQUEST", fault.Unauthenticated: "UNAUTHENTICATED", fault.Forbidden: "FORBIDDEN",
	fault.NotFound: "NOT_FOUND", fault.Conflict: "CONFLICT", fault.Stale: "STALE", fault.TooLarge: "TOO_LARGE", fault.Invalid: "INVALID",
	fault.TooOften: "TOO_OFTEN", fault.Unavailable: "UNAVAILABLE",
}

// Present returns what the caller may know of an error, and logs the rest.
func Present(ctx context.Context, err error) *gqlerror.Error {
	known := fault.Tell(ctx, err, "route", "/graphql")
	extensions := map[string]any{"code": codes[known.Kind]}
	if len(known.Problems) > 0 {
		extensions["errors"] = known.Problems
	}
	if known.RetryAfter > 0 {
		extensions["retryAfter"] = known.RetryAfter
	}
	return &gqlerror.Error{Message: known.Detail, Extensions: extensions}
}
