package records

import (
	"strings"
	"unicode/utf8"

	"entgo.io/ent/dialect/sql"

	"github.com/hiregate/hiregate/ent/subject"
	"github.com/hiregate/hiregate/internal/fault"
	"github.com/hiregate/hiregate/internal/store"
)

const maxSearchLength = 200

// parseSearch finds records in which each word of the text is part of some searched field.
func parseSearch(of *subject.Subject, text string) (func(*sql.Selector), error) {
	if !store.CanHold(text) {
		return nil, fault.New(fault.Malformed, "q must be valid UTF-8, without the NUL character")
	}
	if utf8.RuneCountInString(text) > maxSearchLength {
		return nil, fault.New(fault.Malformed, "q must be at most %d characters long", maxSearchLength)
	}
	words := strings.Fields(subject.Fold(text))
	return func(s *sql.Selector) {
		for _, word := range words {
			anyField := []*sql.Predicate{sql.False()}
			for _, f := range of.Fields {
				if f.Options.Search {
					anyField = append(anyField, sql.Contains(s.C(f.KeyColumn()), word))
				}
			}
			s.Where(sql.Or(anyField...))
		}
	}, nil
}
