package main

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/hiregate/hiregate/ent/subject"
	"github.com/hiregate/hiregate/rules"
)

var typeScriptTypes = map[rules.Type]string{
	rules.String: "string", rules.Time: "Timestamp", rules.Int: "number", rules.Float: "number", rules.Bool: "boolean",
	rules.Object: "Record<string, unknown>",
}

// typeScript writes the SDK's table of subjects. The SDK derives its record, input and filter types from it.
func typeScript(catalog *subject.Catalog) []byte {
	var out bytes.Buffer
	line := func(format string, args ...any) { fmt.Fprintf(&out, format+"\n", args...) }
	var actions []string
	for _, action := range rules.Actions() {
		actions = append(actions, action.String())
	}
	line("// %s\n\nexport type Action = %s;\n", notice, union(actions))
	line("/** An RFC 3339 time. The server sends UTC with milliseconds. */\nexport type Timestamp = string;\n")
	line("export interface Subjects {")
	for _, s := range catalog.All {
		line("  %s: {\n    fields: {", s.Name)
		var required, readOnly, times []string
		for _, f := range s.Fields {
			line("      %s: %s;", f.Name, typeScriptType(f))
			if f.Required {
				required = append(required, f.Name)
			}
			if f.Options.ReadOnly {
				readOnly = append(readOnly, f.Name)
			}
			if f.Type == rules.Time {
				times = append(times, f.Name)
			}
		}
		line("    };\n    relations: {")
		for _, r := range s.Relations {
			line("      %s: { subject: %q; many: %t };", r.Name, r.Subject, r.Many)
		}
		line("    };\n    required: %s;\n    readOnly: %s;\n    times: %s;\n  };", union(required), union(readOnly), union(times))
	}
	line("}\n\nexport const routes = {")
	for _, s := range catalog.All {
		if s.Route != "" {
			line("  %s: %q,", s.Name, s.Route)
		}
	}
	line("} as const;\n\n/** What a create fills in, besides null and the empty list. */\nexport const defaults = {")
	for _, s := range catalog.All {
		var pairs []string
		for _, f := range s.Fields {
			if f.Options.Default != nil {
				value, _ := json.Marshal(f.Options.Default, jsontext.SpaceAfterComma(true)) // it came from JSON
				pairs = append(pairs, fmt.Sprintf("%s: %s", f.Name, value))
			}
		}
		if pairs != nil {
			line("  %s: { %s },", s.Name, strings.Join(pairs, ", "))
		}
	}
	line("} as const;\n\n/** The place of each action on each subject in a key's permissions. */\nexport const permissionBits = {")
	for _, s := range catalog.All {
		var pairs []string
		for _, action := range rules.Actions() {
			pairs = append(pairs, fmt.Sprintf("%s: %d", action, s.Bit(action)))
		}
		line("  %s: { %s },", s.Name, strings.Join(pairs, ", "))
	}
	line("} as const;\n\n/** The actions that give someone else access, which no key may do. */")
	line("export const delegatingActions: Partial<Record<keyof typeof permissionBits, Action[]>> = {")
	for _, s := range catalog.All {
		if s.Delegating != nil {
			line(`  %s: ["%s"],`, s.Name, strings.Join(s.Delegating, `", "`))
		}
	}
	line("};")
	return out.Bytes()
}

func typeScriptType(f *subject.Field) string {
	name := typeScriptTypes[f.Type]
	if f.Enum != nil {
		name = union(f.Enum)
	}
	if f.List {
		return "Array<" + name + ">"
	}
	if f.Nullable {
		return name + " | null"
	}
	return name
}

func union(names []string) string {
	if len(names) == 0 {
		return "never"
	}
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = strconv.Quote(name)
	}
	return strings.Join(quoted, " | ")
}
