// Command generator runs Ent with the extension that derives everything else from the Ent schemas: the subject
// catalog, the SDK's types and the rule file's JSON Schema. It runs in the ent directory.
package main

import (
	"embed"
	"errors"
	"log"
	"os"

	"entgo.io/ent/entc"
	"entgo.io/ent/entc/gen"
	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/hiregate/hiregate/ent/subject"
)

const notice = `Code generated from ent/schema by "make generate". DO NOT EDIT.`

//go:embed *.tmpl
var templates embed.FS

// extension turns on no Ent feature. Upserts, statement modifiers and raw queries would each go around the hooks.
type extension struct{ entc.DefaultExtension }

func (extension) Templates() []*gen.Template {
	functions := map[string]any{
		"subjectName": subjectName,
		"visible":     visibleFields,
		"instant":     func(f *gen.Field) bool { return optionsOf(f).Instant },
	}
	return []*gen.Template{gen.MustParse(gen.NewTemplate("subjects").Funcs(functions).ParseFS(templates, "*.tmpl"))}
}

func (extension) Hooks() []gen.Hook {
	return []gen.Hook{func(next gen.Generator) gen.Generator {
		return gen.GenerateFunc(func(graph *gen.Graph) error {
			if err := next.Generate(graph); err != nil {
				return err
			}
			return errors.Join(removeUnguarded(graph), derive(graph))
		})
	}}
}

func derive(graph *gen.Graph) error {
	subjects, err := describe(graph)
	if err != nil {
		return err
	}
	if err := writeJSON("subjects.json", subject.File{Comment: notice, Subjects: subjects}); err != nil {
		return err
	}
	catalog, err := subject.NewCatalog(subjects)
	if err != nil {
		return err
	}
	return errors.Join(
		os.WriteFile("../frontend-sdk/src/subjects.gen.ts", typeScript(catalog), 0o600),
		writeJSON("../rules/rules.schema.json", ruleFileSchema(catalog)),
	)
}

func writeJSON(path string, value any) error {
	text, err := json.Marshal(value, json.Deterministic(true), json.OmitZeroStructFields(true), jsontext.WithIndent("  "))
	if err != nil {
		return err
	}
	return os.WriteFile(path, append(text, '\n'), 0o600)
}

func main() {
	if err := entc.Generate("./schema", &gen.Config{}, entc.Extensions(extension{})); err != nil {
		log.Fatal(err)
	}
}
