package records

import (
	"context"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"strings"
	"time"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/hiregate/hiregate/ent"
	"github.com/hiregate/hiregate/ent/subject"
	"github.com/hiregate/hiregate/internal/access"
	"github.com/hiregate/hiregate/internal/fault"
	"github.com/hiregate/hiregate/rules"
)

// Record is what a caller can read of a record, and of the related ones that they asked for.
type Record struct {
	*access.Row
	related []relatedRecords
	bare    bool // the caller can read nothing of it, and knows the id from having written it
}

type relatedRecords struct {
	relation *rules.Relation
	records  []*Record
}

// Fetch runs a query of a service's own making, for the caller.
func Fetch(ctx context.Context, query ent.SubjectQuery) ([]*Record, error) {
	if _, err := access.CallerOf(ctx); err != nil {
		return nil, err
	}
	rows, err := access.Fetch(ctx, query)
	records := make([]*Record, len(rows))
	for i, row := range rows {
		records[i] = &Record{Row: row}
	}
	return records, err
}

// Related returns the records that were included across a relation.
func (r *Record) Related(relation string) []*Record {
	for _, related := range r.related {
		if related.relation.Name == relation {
			return related.records
		}
	}
	return nil
}

// MarshalJSONTo writes the record as the API sends it. A hidden field's key is left out.
func (r *Record) MarshalJSONTo(encoder *jsontext.Encoder) error {
	w := objectWriter{encoder: encoder, err: encoder.WriteToken(jsontext.BeginObject)}
	w.member(subject.ID, r.ID())
	w.member("__typename", r.Subject.Name)
	if !r.bare {
		for i, f := range r.Subject.Fields {
			if i > 0 && r.Visible(i) {
				w.member(f.Name, r.Values[i])
			}
		}
		w.member("_facts", r.Facts)
	}
	for _, related := range r.related {
		var value any = related.records
		if !related.relation.Many {
			if value = nil; len(related.records) > 0 {
				value = related.records[0]
			}
		}
		w.member(related.relation.Name, value)
	}
	if w.err != nil {
		return w.err
	}
	return encoder.WriteToken(jsontext.EndObject)
}

type objectWriter struct {
	encoder *jsontext.Encoder
	err     error
}

func (w *objectWriter) member(name string, value any) {
	if w.err == nil {
		w.err = w.encoder.WriteToken(jsontext.String(name))
	}
	if w.err != nil {
		return
	}
	switch v := value.(type) {
	case nil:
		w.err = w.encoder.WriteToken(jsontext.Null)
	case string:
		w.err = w.encoder.WriteToken(jsontext.String(v))
	case time.Time:
		w.err = w.encoder.WriteToken(jsontext.String(v.Format(rules.TimeFormat)))
	default:
		w.err = json.MarshalEncode(w.encoder, value, json.Deterministic(true))
	}
}

// ETag names the state of the readable fields. It leaves out updatedAt, which moves when a hidden field changes.
func (r *Record) ETag() string {
	var state []byte
	for i, value := range r.Values {
		if name := r.Subject.Fields[i].Name; r.Visible(i) && name != subject.UpdatedAt {
			if t, ok := value.(time.Time); ok {
				value = t.UnixMilli()
			}
			state = fmt.Appendf(state, "%s=%#v\n", name, value)
		}
	}
	return ETag(state)
}

// ETag makes an entity tag of some content.
func ETag(content []byte) string {
	sum := sha256.Sum256(content)
	return `"` + base64.RawURLEncoding.EncodeToString(sum[:16]) + `"`
}

// Matches reports whether the value of an If-Match or If-None-Match header names the tag. Proxies that compress
// replies mark tags as weak, so weak ones count.
func Matches(header, tag string) bool {
	for candidate := range strings.SplitSeq(header, ",") {
		if candidate = strings.TrimPrefix(strings.TrimSpace(candidate), "W/"); candidate == tag || candidate == "*" {
			return true
		}
	}
	return false
}

// Precondition refuses a write whose If-Match, if it has one, does not name the tag.
func Precondition(ifMatch, tag string) error {
	if ifMatch == "" || Matches(ifMatch, tag) {
		return nil
	}
	return fault.New(fault.Stale, "This has changed since you read it; read it again and repeat your change")
}
