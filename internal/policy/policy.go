// Package policy reads and replaces a tenant's rule file.
package policy

import (
	"context"

	"github.com/hiregate/hiregate/ent"
	"github.com/hiregate/hiregate/ent/subject"
	"github.com/hiregate/hiregate/internal/access"
	"github.com/hiregate/hiregate/internal/fault"
	"github.com/hiregate/hiregate/internal/records"
	"github.com/hiregate/hiregate/rules"
)

// Subject is the subject that governs the rule file.
var Subject = ent.Subjects.Named(ent.Subjects.Schema.PolicySubject)

// Service is the way to the rule file.
type Service struct{ gate *access.Gate }

// New makes the service.
func New(gate *access.Gate) *Service { return &Service{gate: gate} }

// File is a rule file as it was saved.
type File struct {
	Text string
	id   string
}

// ETag names the file's content.
func (f File) ETag() string { return records.ETag([]byte(f.Text)) }

// Get returns the tenant's own file or, if it has none, the server's default.
func (s *Service) Get(ctx context.Context) (File, error) {
	caller, err := access.CallerOf(ctx)
	if err != nil {
		return File{}, err
	}
	rows, err := access.Fetch(ctx, s.gate.Among(Subject, subject.TenantColumn, caller.TenantID))
	if err != nil {
		return File{}, err
	}
	if len(rows) == 0 {
		return File{}, access.NotFound(Subject)
	}
	source, visible := rows[0].Get("source")
	if !visible {
		return File{}, fault.New(fault.Forbidden, "Your roles do not allow you to read the source of the Policy")
	}
	text, own := source.(string)
	if !own {
		text = s.gate.DefaultPolicy().Text()
	}
	return File{Text: text, id: rows[0].ID()}, nil
}

// Put replaces the file, and returns its warnings. ifMatch may be empty.
func (s *Service) Put(ctx context.Context, file []byte, ifMatch string) (File, []rules.Problem, error) {
	parsed, err := access.ParseRules(file)
	if err != nil {
		return File{}, nil, err
	}
	return File{Text: parsed.Text()}, parsed.Warnings(), s.gate.Write(ctx, func(ctx context.Context) error {
		current, err := s.Get(ctx)
		if err != nil {
			return err
		}
		if err := s.gate.Update(ctx, Subject, current.id, map[string]any{"source": parsed.Text()}); err != nil {
			return err
		}
		return records.Precondition(ifMatch, current.ETag())
	})
}
