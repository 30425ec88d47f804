package hiring

import (
	"context"
	"slices"

	"github.com/hiregate/hiregate/ent"
	"github.com/hiregate/hiregate/ent/application"
	"github.com/hiregate/hiregate/internal/access"
	"github.com/hiregate/hiregate/internal/fault"
)

const maxStages = 20

func (s *Service) checkStages(ctx context.Context, c *access.Change) (func() error, error) {
	stages, sent := c.Sent("stages").([]string)
	if !sent {
		return done(nil)
	}
	if len(stages) == 0 || len(stages) > maxStages {
		return done(fault.At(fault.Invalid, "stages", "stages must hold between 1 and %d names", maxStages))
	}
	stranded, err := s.client.Application.Query().
		Where(application.JobID(c.ID()), application.StatusEQ(application.StatusActive), application.StageNotIn(stages...)).
		Exist(system(ctx, "no application may be left outside its job's stages"))
	if stranded {
		err = fault.At(fault.Conflict, "stages", "A stage that you removed or renamed still holds active applications; move them first")
	}
	return done(err)
}

// Funnel counts the applications to one job that the caller can read.
type Funnel struct {
	Stages   []FunnelStage  `json:"stages"`
	Statuses map[string]int `json:"statuses"`
}

// FunnelStage is one step of a funnel.
type FunnelStage struct {
	Name    string `json:"name"`
	Active  int    `json:"active" jsonschema:"The active applications in this stage"`
	Reached int    `json:"reached" jsonschema:"Those that are, or ended, in this stage or a later one. A hire has passed them all"`
}

// Funnel counts a job's applications by stage and by status.
func (s *Service) Funnel(ctx context.Context, jobID string) (Funnel, error) {
	job, err := s.p.Records.Get(ctx, Job, jobID, "")
	if err != nil {
		return Funnel{}, err
	}
	var groups []struct { // a hidden value is null, and so counts nowhere
		Stage, Status *string
		Count         int
	}
	err = s.client.Application.Query().Where(application.JobID(jobID)).
		GroupBy(application.FieldStage, application.FieldStatus).Aggregate(ent.As(ent.Count(), "count")).Scan(ctx, &groups)
	value, _ := job.Get("stages")
	stages, _ := value.([]string)
	funnel := Funnel{Stages: make([]FunnelStage, len(stages)), Statuses: map[string]int{}}
	for i, name := range stages {
		funnel.Stages[i].Name = name
	}
	for _, g := range groups {
		status, at := "", -1
		if g.Status != nil {
			status = *g.Status
			funnel.Statuses[status] += g.Count
		}
		if g.Stage != nil {
			at = slices.Index(stages, *g.Stage)
		}
		if status == string(application.StatusHired) {
			at = len(stages) - 1
		} else if status == string(application.StatusActive) && at >= 0 {
			funnel.Stages[at].Active += g.Count
		}
		for i := range at + 1 {
			funnel.Stages[i].Reached += g.Count
		}
	}
	return funnel, err
}
