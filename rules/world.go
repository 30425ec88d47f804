package rules

import (
	"errors"
	"slices"
)

var errNotLoaded = errors.New("rules: the answer depends on a relation that is not loaded")

// world evaluates conditions on one record as if it were stored as given, among the records that really are.
type world struct {
	record *Record
	lookup Lookup
	known  map[digest]bool
	err    error
}

func newWorld(record *Record, lookup Lookup) *world {
	return &world{record: record, lookup: lookup}
}

// holds evaluates a condition that the answer depends on.
func (w *world) holds(c *Condition) bool {
	if w.lookup == nil && c.match(w.record) == maybe {
		w.err = errNotLoaded
	}
	return w.hints(c)
}

// hints evaluates a condition that only picks the rule to name, where not knowing is no failure.
func (w *world) hints(c *Condition) bool {
	if w.lookup == nil {
		return c.match(w.record) == yes
	}
	switch c.Op {
	case And:
		return !slices.ContainsFunc(c.Of, func(part *Condition) bool { return !w.hints(part) })
	case Or:
		return slices.ContainsFunc(c.Of, w.hints)
	case Not:
		return !w.hints(c.Of[0])
	case Related:
		return w.related(c)
	default:
		return c.match(w.record) == yes
	}
}

func (w *world) related(c *Condition) bool {
	if result, ok := w.known[c.id]; ok {
		return result
	}
	r, inner := c.Relation, c.Of[0]
	key := w.record.Value(r.near)
	result := key != nil && key == w.record.Value(r.far) && w.hints(inner) // the record is related to itself
	if stored := and(equals(r.far, key), w.others(r.Target(), inner)); !result && stored != never && w.err == nil {
		result, w.err = w.lookup(r.Target(), stored)
	}
	if w.known == nil {
		w.known = map[digest]bool{}
	}
	w.known[c.id] = result
	return result
}

// others rewrites a condition for the stored records of a subject. Wherever a relation leads back to our record, its
// stored version is left out and the given one is put in.
func (w *world) others(subject *Subject, c *Condition) *Condition {
	c = c.mapAtoms(func(atom *Condition) *Condition {
		if atom.Op != Related {
			return atom
		}
		r, inner := atom.Relation, atom.Of[0]
		stored := related(r, w.others(r.Target(), inner))
		if r.Target() == w.record.subject && w.hints(inner) {
			return or(stored, equals(r.near, w.record.Value(r.far)))
		}
		return stored
	})
	if subject == w.record.subject {
		return and(c, not(equals(subject.id, w.record.Value(subject.id))))
	}
	return c
}
