package transfer

import (
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"entgo.io/ent/dialect/sql"
	"golang.org/x/text/currency"

	"github.com/hiregate/hiregate/internal/access"
	"github.com/hiregate/hiregate/internal/fault"
	"github.com/hiregate/hiregate/rules"
)

// flush stores the rows that have been read.
func (r *run) flush(ctx context.Context) error {
	known, err := r.matches(ctx)
	if err != nil {
		return err
	}
	var fresh, existing []*entry
	for _, e := range r.batch {
		switch e.known = known[e.email()]; {
		case e.known != nil:
			existing = append(existing, e)
		case r.planned[e.email()]:
			r.count(e, true)
		default:
			fresh = append(fresh, e)
		}
	}
	if err := r.create(ctx, fresh); err != nil {
		return err
	}
	if err := r.update(ctx, existing); err != nil {
		return err
	}
	err = r.addRelated(ctx, slices.DeleteFunc(r.batch, func(e *entry) bool { return e.id == "" }))
	r.batch = nil
	clear(r.inBatch)
	// A planner that still takes the tables for small would scan them for each batch and each foreign key.
	if err == nil && !r.DryRun && r.report.Created >= max(batchSize/2, 5*r.analyzed) {
		r.analyzed, err = r.report.Created, r.db.Analyze(ctx, candidates.Table, candidates.SearchTable, "applications", "audit_hashes")
	}
	return err
}

// matches finds, by email, the oldest readable candidate for each row. One that the caller cannot read does not exist.
func (r *run) matches(ctx context.Context) (map[string]*access.Row, error) {
	query := r.gate.Among(candidates, "email", slices.Collect(maps.Keys(r.inBatch))...)
	query.Shape(func(s *sql.Selector) {
		s.OrderExpr(sql.Raw("COALESCE(" + s.C("created_at") + ", 0) DESC, " + s.C("id")))
	})
	rows, err := access.Fetch(ctx, query)
	byEmail := make(map[string]*access.Row, len(rows))
	for _, row := range rows {
		byEmail[row.Text("email", "")] = row
	}
	return byEmail, err
}

func (r *run) create(ctx context.Context, entries []*entry) error {
	records := make([]values, len(entries))
	for i, e := range entries {
		id := r.departmentID
		if id == "" {
			var err error
			if id, err = r.find(ctx, &r.departments, e, "department"); err != nil {
				return err
			}
		}
		if records[i] = e.values; id != "" {
			e.values["departmentId"] = id
		}
	}
	outcomes, err := r.gate.CreateEach(ctx, candidates, records, r.DryRun)
	if err != nil {
		return err
	}
	for i, e := range entries {
		if refusal := outcomes[i].Refusal; refusal != nil {
			r.refuse(e, refusal)
			continue
		}
		if e.id = outcomes[i].ID; r.DryRun && e.email() != "" {
			r.planned[e.email()] = true
		}
		r.count(e, false)
	}
	return nil
}

func (r *run) refuse(e *entry, refusal *fault.Error) {
	if r.skip(e.row, refusal.Detail); r.refusal == nil && refusal.Kind == fault.Forbidden {
		r.refusal = refusal
	}
}

// changes holds only what differs, and never an empty cell, so a sparse file takes nothing away.
func (r *run) changes(e *entry) values {
	changes := maps.Clone(e.values)
	if tags, given := changes["tags"].([]string); given {
		held, _ := e.known.Get("tags")
		kept, _ := held.([]string)
		changes["tags"] = slices.Concat(kept, slices.DeleteFunc(slices.Clone(tags), func(tag string) bool { return slices.Contains(kept, tag) }))
	}
	if e.partialName {
		delete(changes, "name")
	}
	if unit, err := currency.ParseISO(e.known.Text("currency", "")); err == nil && e.dollars && changes["currency"] == nil &&
		!strings.Contains(fmt.Sprint(currency.NarrowSymbol(unit)), "$") {
		delete(changes, "salary")
		r.warn(e.row, e.from["salary"], fmt.Sprintf("The salary was left as it is: the cell is in dollars, and the candidate's currency is %s", unit))
	}
	maps.DeleteFunc(changes, func(field string, value any) bool {
		stored, _ := e.known.Get(field)
		return reflect.DeepEqual(stored, value)
	})
	return changes
}

func (r *run) update(ctx context.Context, entries []*entry) error {
	questions := make([]access.Question, len(entries))
	for i, e := range entries {
		questions[i] = access.Question{Action: rules.Update, Subject: candidates, ID: new(e.known.ID()), Values: r.changes(e)}
	}
	answers, err := r.gate.Check(ctx, questions)
	if err != nil {
		return err
	}
	for i, e := range entries {
		refusal := &fault.Error{Kind: fault.Forbidden, Detail: answers[i].Reason}
		if _, err := access.Accept(candidates, questions[i].Values); err != nil {
			refusal = fault.Of(err)
		} else if answers[i].Allowed {
			refusal = nil
		}
		if refusal != nil {
			r.refuse(e, refusal)
			continue
		}
		if e.id = e.known.ID(); !r.DryRun && len(questions[i].Values) > 0 {
			if err := r.gate.Update(ctx, candidates, e.id, questions[i].Values); err != nil {
				return err
			}
		}
		r.count(e, true)
	}
	return nil
}
