package records

import (
	"strings"
	"unicode/utf8"

	"entgo.io/ent/dialect/sql"

	"github.com/hiregate/hiregate/ent/subject"
	"github.com/hiregate/hiregate/internal/access"
	"github.com/hiregate/hiregate/internal/fault"
	"github.com/hiregate/hiregate/internal/store"
)

const maxSearchLength = 200

// parseSearch finds records in which each word of the text is part of some searched field.
func (s *Service) parseSearch(caller *access.Caller, of *subject.Subject, text string) (func(*sql.Selector), error) {
	if !store.CanHold(text) {
		return nil, fault.New(fault.Malformed, "q must be valid UTF-8, without the NUL character")
	}
	if utf8.RuneCountInString(text) > maxSearchLength {
		return nil, fault.New(fault.Malformed, "q must be at most %d characters long", maxSearchLength)
	}
	words := strings.Fields(subject.Fold(text))
	indexed := s.gate.Indexed(caller, of, words)
	return func(query *sql.Selector) {
		indexed(query)
		for _, word := range words {
			query.Where(inSomeField(query, of, word))
		}
	}, nil
}

var likeEscapes = strings.NewReplacer(`\`, `\\`, "%", `\%`, "_", `\_`)

func inSomeField(query *sql.Selector, of *subject.Subject, word string) *sql.Predicate {
	anyField := []*sql.Predicate{sql.False()}
	for _, f := range of.Fields {
		if !f.Options.Search {
			continue
		}
		text := query.C(f.KeyColumn())
		if strings.ContainsFunc(word, store.Dense) { // a Japanese name is typed with or without its space
			text = "REPLACE(" + text + ", ' ', '')"
		}
		anyField = append(anyField, sql.P(func(b *sql.Builder) {
			b.WriteString(text + " LIKE ").Arg("%" + likeEscapes.Replace(word) + "%").WriteString(` ESCAPE '\'`)
		}))
	}
	return sql.Or(anyField...)
}
