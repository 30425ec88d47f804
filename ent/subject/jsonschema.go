package subject

import "github.com/hiregate/hiregate/rules"

// JSONSchema describes the field's values, for OpenAPI.
func (f *Field) JSONSchema() map[string]any {
	schema := f.ItemSchema()
	if f.Options.MaxLength > 0 {
		schema["maxLength"] = f.Options.MaxLength
	}
	if f.Type == rules.Int {
		schema["minimum"] = f.Options.Min
	}
	if f.Options.Max > 0 {
		schema["maximum"] = f.Options.Max
	}
	if f.Options.Format != "" {
		schema["format"] = string(f.Options.Format)
	}
	if f.Options.Ref != "" {
		schema["description"] = "The id of a record of " + f.Options.Ref
	}
	if f.List {
		return map[string]any{"type": "array", "items": schema, "maxItems": MaxListLength}
	}
	if f.Nullable {
		schema["type"] = []any{schema["type"], "null"}
		if f.Enum != nil {
			choices := []any{nil}
			for _, choice := range f.Enum {
				choices = append(choices, choice)
			}
			schema["enum"] = choices
		}
	}
	return schema
}

// ItemSchema describes the type of one value that is not null.
func (f *Field) ItemSchema() map[string]any {
	schema := map[string]any{"type": map[rules.Type]string{
		rules.String: "string", rules.Time: "string", rules.Int: "integer", rules.Float: "number",
		rules.Bool: "boolean", rules.Object: "object",
	}[f.Type]}
	if f.Type == rules.Time {
		schema["format"] = "date-time"
	}
	if f.Enum != nil {
		schema["enum"] = f.Enum
	}
	return schema
}
