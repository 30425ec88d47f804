// Package peers puts the same questions to package rules and to other engines, in one run. It is a module of its own,
// so that only this benchmark needs them.
//
// The question: a recruiter may update the candidates of three departments, unless they are hired, and may read all
// fields of those but the salary of one who is hired.
package peers

import (
	"context"
	"encoding/json"
	"os/exec"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/casbin/casbin/v2"
	"github.com/casbin/casbin/v2/model"
	"github.com/cedar-policy/cedar-go"
	"github.com/open-policy-agent/opa/v1/ast"
	"github.com/open-policy-agent/opa/v1/rego"

	"github.com/hiregate/hiregate/rules"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Candidate is exported for Casbin, which finds its fields by reflection.
type Candidate struct {
	DepartmentID string `json:"departmentId"`
	Status       string `json:"status"`
}

var (
	fields     = []string{"id", "name", "email", "phone", "address", "salary", "currency", "title", "company", "url", "source", "status", "departmentId"}
	candidates = []Candidate{{"d1", "active"}, {"d3", "active"}, {"d2", "hired"}, {"d9", "active"}} // each is asked in turn
	expected   = []bool{true, true, false, false}
)

// caslRules is a role's rules for us and for CASL alike.
const caslRules = `[
	{"action": ["read", "update"], "subject": "Candidate", "conditions": {"departmentId": {"$in": ["d1", "d2", "d3"]}}},
	{"action": "update", "subject": "Candidate", "conditions": {"status": "hired"}, "inverted": true},
	{"action": "read", "subject": "Candidate", "fields": ["salary"], "conditions": {"status": "hired"}, "inverted": true}]`

func ours() (*rules.Ability, []*rules.Record) {
	subject := &rules.Subject{Name: "Candidate"}
	for _, name := range fields {
		subject.Fields = append(subject.Fields, &rules.Field{Name: name, Type: rules.String})
	}
	schema := must(rules.NewSchema(rules.Schema{Subjects: []*rules.Subject{subject}}))
	policy := must(rules.Parse([]byte(`{"version": 1, "roles": {"recruiter": {"rules": `+caslRules+`}}}`), schema))
	var records []*rules.Record
	for _, c := range candidates {
		records = append(records, must(schema.Record("Candidate", map[string]any{"departmentId": c.DepartmentID, "status": c.Status})))
	}
	return policy.For(rules.User{Roles: []string{"recruiter"}}), records
}

func withCedar() func(int) bool {
	policies := must(cedar.NewPolicySetFromBytes("policy.cedar", []byte(`
		permit (principal, action == Action::"update", resource) when { ["d1", "d2", "d3"].contains(resource.departmentId) };
		forbid (principal, action == Action::"update", resource) when { resource.status == "hired" };`)))
	entities, requests := cedar.EntityMap{}, []cedar.Request{}
	for _, c := range candidates {
		id := cedar.NewEntityUID("Candidate", cedar.String(c.DepartmentID))
		entities[id] = cedar.Entity{UID: id, Attributes: cedar.NewRecord(cedar.RecordMap{"departmentId": cedar.String(c.DepartmentID), "status": cedar.String(c.Status)})}
		requests = append(requests, cedar.Request{Principal: cedar.NewEntityUID("User", "u"), Action: cedar.NewEntityUID("Action", "update"), Resource: id})
	}
	return func(i int) bool {
		decision, _ := cedar.Authorize(policies, entities, requests[i])
		return decision == cedar.Allow
	}
}

func withCasbin() func(int) bool {
	enforcer := must(casbin.NewEnforcer(must(model.NewModelFromString(`
[request_definition]
r = obj, act
[policy_definition]
p = rule, act, eft
[policy_effect]
e = some(where (p.eft == allow)) && !some(where (p.eft == deny))
[matchers]
m = r.act == p.act && eval(p.rule)`))))
	must(enforcer.AddPolicies([][]string{{"r.obj.DepartmentID in ('d1', 'd2', 'd3')", "update", "allow"}, {"r.obj.Status == 'hired'", "update", "deny"}}))
	return func(i int) bool { return must(enforcer.Enforce(candidates[i], "update")) }
}

func withOPA(ctx context.Context) func(int) bool {
	query := must(rego.New(rego.Query("data.hiring.allow"), rego.Module("hiring.rego", `package hiring
		default allow := false
		allow if {
			input.action == "update"
			input.candidate.departmentId in {"d1", "d2", "d3"}
			input.candidate.status != "hired"
		}`)).PrepareForEval(ctx))
	var inputs []ast.Value
	for _, c := range candidates {
		inputs = append(inputs, must(ast.InterfaceToValue(map[string]any{"action": "update", "candidate": c})))
	}
	return func(i int) bool { return must(query.Eval(ctx, rego.EvalParsedInput(inputs[i]))).Allowed() }
}

// nanoseconds is the time of one call, in the quickest of many short runs. casl.mjs measures in the same way.
func nanoseconds(calls int, work func(int) bool) float64 {
	best := time.Hour
	for range 50 {
		start := time.Now()
		for i := range calls {
			work(i & 3)
		}
		best = min(best, time.Since(start))
	}
	return float64(best) / float64(calls)
}

func BenchmarkPeers(b *testing.B) {
	var casl struct {
		Allowed     []bool
		Fields      [][]string
		Check, Mask float64
	}
	input := must(json.Marshal(map[string]any{"rules": json.RawMessage(caslRules), "candidates": candidates, "fields": fields}))
	must(0, json.Unmarshal(must(exec.CommandContext(b.Context(), "node", "casl.mjs", string(input)).Output()), &casl))

	ability, records := ours()
	check := func(i int) bool { return ability.Can(rules.Update, records[i]) }
	mask := func(i int) bool { return ability.Fields(rules.Read, records[i]) != rules.FieldSet{} }
	peers := map[string]func(int) bool{"cedar": withCedar(), "casbin": withCasbin(), "opa": withOPA(b.Context())}
	for i, want := range expected {
		answers := []bool{check(i), casl.Allowed[i], peers["cedar"](i), peers["casbin"](i), peers["opa"](i)}
		readable := slices.Sorted(ability.Fields(rules.Read, records[i]).All())
		if slices.Contains(answers, !want) || !reflect.DeepEqual(readable, slices.Sorted(slices.Values(casl.Fields[i]))) {
			b.Fatalf("the engines disagree about %v: %v, %v, %v", candidates[i], answers, readable, casl.Fields[i])
		}
	}

	checking, masking := nanoseconds(100_000, check), nanoseconds(100_000, mask)
	for unit, value := range map[string]float64{
		"ns/op": 0, "check-ns": checking, "mask-ns": masking, "allocations": testing.AllocsPerRun(100, func() { check(1); mask(1) }),
		"casl-check-ns": casl.Check, "casl-mask-ns": casl.Mask, "check-times-faster": casl.Check / checking, "mask-times-faster": casl.Mask / masking,
	} {
		b.ReportMetric(value, unit)
	}
	for name, peer := range peers {
		b.ReportMetric(nanoseconds(500, peer), name+"-check-ns")
	}
}
