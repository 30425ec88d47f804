package transfer

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/hiregate/hiregate/ent"
	"github.com/hiregate/hiregate/internal/fault"
)

const batchSize = 500

// Import is a file to import.
type Import struct {
	Options
	File         []byte
	DepartmentID string                // for new candidates, in place of any that the file names
	DryRun       bool                  // judge and report, but store nothing
	Progress     func(done, total int) // may be nil
}

// run is one import under way.
type run struct {
	*Service
	layout
	DryRun       bool
	departmentID string
	report       Report
	analyzed     int   // how many had been created when the database last looked at its tables
	refusal      error // the first that the rules made

	batch             []*entry
	inBatch           map[string]bool // its emails
	planned           map[string]bool // in a dry run, the emails of the candidates that would by now exist
	departments, jobs directory
}

// Import stores the candidates of a file in one transaction. A row whose email is that of a readable candidate updates
// it, and a row that the rules refuse is skipped.
func (s *Service) Import(ctx context.Context, in Import) (_ *Report, err error) {
	r := &run{Service: s, DryRun: in.DryRun, departmentID: in.DepartmentID, inBatch: map[string]bool{}, planned: map[string]bool{}}
	if r.Options = in.Options; isWorkbook(in.File) {
		book, openErr := openWorkbook(in.File)
		if openErr != nil {
			return nil, openErr
		}
		defer func() { err = errors.Join(err, book.Close()) }()
		r.sheet, r.questions, err = chooseSheet(book, &r.Options)
	} else {
		r.sheet, r.questions, err = openText(in.File, &r.Options)
	}
	if err == nil {
		err = r.survey()
	}
	if err != nil {
		return nil, err
	}
	r.report = Report{Options: r.Options, Columns: r.columns, Questions: r.questions}
	for i, column := range r.columns {
		if _, _, understood := unitOf(column.Header); r.Mapping[i] == "salary" && !understood {
			r.warn(r.HeaderRow, i, "The header's remark was not understood, so salaries were taken as they stand")
		}
	}
	all := func(ctx context.Context) error { return r.importAll(ctx, in.Progress) }
	switch {
	case in.DryRun:
		r.report.Rows = []values{}
		err = all(ctx)
	case len(r.questions) > 0:
		err = unanswered(r.questions[0])
	default:
		err = s.gate.Write(ctx, all)
	}
	r.report.sort()
	return &r.report, err
}

func unanswered(q Question) error {
	how := "set " + q.Option
	if len(q.Choices) > 0 {
		how += fmt.Sprintf(` to one of "%s"`, strings.Join(q.Choices, `", "`))
	}
	return fault.At(fault.Invalid, q.Option, "%s; %s. A dry run shows the result", q.Why, how)
}

func (r *run) importAll(ctx context.Context, progress func(done, total int)) error {
	if r.departmentID != "" {
		if _, err := r.records.Get(ctx, ent.Subjects.Named(ent.TypeDepartment), r.departmentID, ""); fault.Is(err, fault.NotFound) {
			return fault.At(fault.Invalid, "departmentId", "departmentId names no Department that you can read")
		} else if err != nil {
			return err
		}
	}
	done := 0
	err := r.sheet(func(number int, cells []string) error {
		if !r.isData(number, cells) {
			return nil
		}
		if done++; progress != nil && done%batchSize == 1 {
			progress(done-1, r.rows)
		}
		e := r.read(number, cells)
		if e == nil {
			return nil
		}
		// A row that repeats an email must find the candidate that the earlier row made.
		if len(r.batch) == batchSize || r.inBatch[e.email()] {
			if err := r.flush(ctx); err != nil {
				return err
			}
		}
		if r.batch = append(r.batch, e); e.email() != "" {
			r.inBatch[e.email()] = true
		}
		return nil
	})
	if err == nil {
		err = r.flush(ctx)
	}
	if err == nil && r.report.Created+r.report.Updated == 0 && !r.DryRun {
		return r.refusal
	}
	return err
}
