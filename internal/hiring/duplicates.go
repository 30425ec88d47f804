package hiring

import (
	"context"
	"strings"

	"entgo.io/ent/dialect/sql"

	"github.com/hiregate/hiregate/ent/candidate"
	"github.com/hiregate/hiregate/ent/predicate"
	"github.com/hiregate/hiregate/ent/subject"
	"github.com/hiregate/hiregate/internal/records"
)

const maxDuplicates = 10

// Likeness is what is known of a person who may be a candidate already.
type Likeness struct {
	Name     string `json:"name,omitzero"`
	Email    string `json:"email,omitzero"`
	ExceptID string `json:"exceptId,omitzero" jsonschema:"The candidate whose duplicates are wanted"`
}

// Duplicates lists the readable candidates with this email or, ignoring case and accents, this name.
func (s *Service) Duplicates(ctx context.Context, like Likeness) ([]*records.Record, error) {
	clean := func(text string) string { return strings.TrimSpace(strings.ReplaceAll(text, "\x00", "")) }
	alike := []predicate.Candidate{func(q *sql.Selector) { q.Where(sql.False()) }}
	if name := clean(like.Name); name != "" {
		alike = append(alike, candidate.NameKey(subject.Fold(name)))
	}
	if email := clean(like.Email); email != "" {
		alike = append(alike, candidate.Email(strings.ToLower(email)))
	}
	return records.Fetch(ctx, s.client.Candidate.Query().
		Where(candidate.Or(alike...), candidate.IDNEQ(clean(like.ExceptID)), candidate.ErasedAtIsNil()).
		Order(candidate.ByID()).Limit(maxDuplicates))
}
