package rules_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"golang.org/x/text/encoding/unicode"

	"github.com/hiregate/hiregate/ent"
	"github.com/hiregate/hiregate/rules"
)

var schema = ent.Subjects.Schema

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func withRule(rule string) string { return `{"version": 1, "roles": {"r": {"rules": [` + rule + `]}}}` }

func withCondition(condition string) string {
	return withRule(`{"action": "read", "subject": "Candidate", "conditions": ` + condition + `}`)
}

func TestAFaultInAFileIsNamedAndPlaced(t *testing.T) {
	const rule, condition = "/roles/r/rules/0", "/roles/r/rules/0/conditions"
	for _, c := range [][3]string{
		{``, "", "empty"},
		{`{"version": 2, "roles": {}}`, "/version", "must be 1"},
		{`{"version": 1}`, "", `"roles" is missing`},
		{`{"version": 1, "roles": {}, "restriction": []}`, "/restriction", `did you mean "restrictions"`},
		{`{"version": 1, "roles": {}, "roles": {}}`, "/roles", "duplicate key"},
		{`{"version": 1, "roles": {},}`, "", "trailing comma"},
		{`{"version": 1, /* why */ "roles": {}}`, "", "no comments"},
		{`{"version": 1, "roles": {}, "tests": []}`, "/tests", "reserved"},
		{`{"version": 1, "roles": {"a": {"inherits": ["b"], "rules": []}}}`, "/roles/a/inherits/0", "unknown role"},
		{`{"version": 1, "roles": {"a": {"inherits": ["b"], "rules": []}, "b": {"inherits": ["a"], "rules": []}}}`, "/roles/b/inherits/0", "b → a → b"},
		{`{"version": 1, "roles": {}, "restrictions": [{"action": "read", "subject": "all", "inverted": true}]}`, "/restrictions/0/inverted", "always deny"},
		{withRule(`{"action": "read", "subject": "Candidates"}`), rule + "/subject", `did you mean "Candidate"`},
		{withRule(`{"action": [], "subject": "all"}`), rule + "/action", "must not be empty"},
		{withRule(`{"action": "read", "subject": "Candidate", "fields": []}`), rule + "/fields", "must not be empty"},
		{withRule(`{"action": "read", "subject": "Candidate", "fields": ["salry"]}`), rule + "/fields/0", `did you mean "salary"`},
		{withRule(`{"action": "read", "subject": "Candidate", "condition": {}}`), rule + "/condition", `did you mean "conditions"`},
		{withRule(`{"action": "read", "subject": "Candidate", "inverted": "true"}`), rule + "/inverted", "true or false"},
		{withRule(`{"action": "read", "subject": "Candidate", "after": {}}`), rule + "/after", "allows update"},
		{withRule(`{"action": "read", "subject": "Candidate", "when": {}}`), rule + "/when", "reserved"},
		{withRule(`{"action": "update", "subject": "Policy", "after": {"source": null}}`), rule + "/after", "cannot apply to Policy"},
		{`{"version": 1, "roles": {"a": {"rules": []}, "b": {"inherits": ["a", "a"], "rules": []}}}`, "/roles/b/inherits/1", "repeated"},
		{withRule(`{"action": "update", "subject": "User"}`), rule, `list "fields"`},
		{withRule(`{"action": "manage", "subject": "Department"}`), rule, `list "fields"`},
		{withCondition(`null`), condition, "must be a condition"},
		{withCondition(`{"tenantId": "x"}`), condition + "/tenantId", "unknown Candidate field"},
		{withCondition(`{"status": "Hired"}`), condition + "/status", `did you mean "hired"`},
		{withCondition(`{"salary": {"$gtt": 1}}`), condition + "/salary/$gtt", `did you mean "$gt"`},
		{withCondition(`{"salary": {"$gt": null}}`), condition + "/salary/$gt", "null"},
		{withCondition(`{"salary": {}}`), condition + "/salary", "needs a value"},
		{withCondition(`{"tags": {"$all": []}}`), condition + "/tags/$all", "at least one"},
		{withCondition(`{"$not": [{}]}`), condition + "/$not", `did you mean "$nor"`},
		{withCondition(`{"interviews.title": "x"}`), condition + "/interviews.title", "$elemMatch"},
		{withCondition(`{"departmnt.name": "x"}`), condition + "/departmnt.name", `did you mean "department"`},
		{withCondition(`{"ownerId": "${user.Id}"}`), condition + "/ownerId", `did you mean "${user.id}"`},
		{withCondition(`{"name": "Dr ${user.id}"}`), condition + "/name", "whole string"},
		{withCondition(`{"salary": "${user.id}"}`), condition + "/salary", "of type"},
		{withCondition(`{"departmentId": "${user.departmentIds}"}`), condition + "/departmentId", "is a list"},
	} {
		_, err := rules.Parse([]byte(c[0]), schema)
		problems, _ := errors.AsType[rules.Problems](err)
		if len(problems) != 1 || problems[0].Pointer != c[1] || !strings.Contains(problems[0].Detail, c[2]) || problems[0].Line != 1 {
			t.Errorf("%s\nshould give %q at %q, but gave %v", c[0], c[2], c[1], err)
		}
	}
}

func TestEveryFaultIsListedWithItsLineAndColumnInCharacters(t *testing.T) {
	_, err := rules.Parse([]byte("{\"version\": 1,\r\n\"roles\": {\"係\": {\"rules\": 1},\r\n\"b\": {\"rules\": [], \"x\": 1}}}"), schema)
	problems, _ := errors.AsType[rules.Problems](err)
	if len(problems) != 2 || problems[0].Line != 2 || problems[0].Column != 26 || problems[1].Line != 3 || problems[1].Column != 20 {
		t.Fatal(err)
	}
}

func TestAFileLoadsTheSameHoweverAnEditorSavedIt(t *testing.T) {
	version := func(file string) string {
		return must(rules.Parse([]byte(file), schema)).For(recruiter).Publish(nil).Version
	}
	for _, saved := range []string{
		"\ufeff" + rules.DefaultFile,
		strings.ReplaceAll(rules.DefaultFile, "\n", "\r\n"),
		must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(rules.DefaultFile)),
	} {
		if version(saved) != version(rules.DefaultFile) {
			t.Errorf("%.20q loads differently", saved)
		}
	}
}

func TestTheJSONSchemaAcceptsTheDefaultFileAndCatchesSlips(t *testing.T) {
	compiled := must(jsonschema.NewCompiler().Compile("rules.schema.json"))
	for file, valid := range map[string]bool{
		rules.DefaultFile: true,
		withRule(`{"action": "reed", "subject": "Candidate"}`):                      false,
		withRule(`{"action": "read", "subject": "Candidate", "fields": ["salry"]}`): false,
		withCondition(`{"salary": {"$gtt": 1}}`):                                    false,
	} {
		if err := compiled.Validate(must(jsonschema.UnmarshalJSON(strings.NewReader(file)))); (err == nil) != valid {
			t.Errorf("%s: %v", file, err)
		}
	}
}
