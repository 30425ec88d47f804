package hiring

import (
	"context"
	"slices"
	"time"

	"github.com/hiregate/hiregate/ent"
	"github.com/hiregate/hiregate/ent/application"
	"github.com/hiregate/hiregate/ent/interview"
	"github.com/hiregate/hiregate/ent/predicate"
	"github.com/hiregate/hiregate/internal/access"
	"github.com/hiregate/hiregate/internal/fault"
	"github.com/hiregate/hiregate/internal/mail"
	"github.com/hiregate/hiregate/rules"
)

func (s *Service) applyInterview(ctx context.Context, c *access.Change) (func() error, error) {
	if err := s.checkApplication(ctx, c); err != nil || c.ActorID() == nil { // the server's own changes invite nobody
		return done(err)
	}
	before, _ := c.Before("interviewerIds").([]string)
	after, _ := c.After("interviewerIds").([]string)
	if c.Action() == rules.Delete {
		after = nil
	}
	told := without(after, before)
	if c.Alters("title", "startsAt", "endsAt", "timeZone", "location", "candidateId") {
		told = after
	}
	// Those who leave are told from what they can read now, since afterwards they may read nothing.
	if err := s.notify(ctx, c.ID(), without(before, after), true); err != nil {
		return done(err)
	}
	return func() error { return s.notify(ctx, c.ID(), told, false) }, nil
}

func without(all, some []string) []string {
	return slices.DeleteFunc(slices.Clone(all), func(id string) bool { return slices.Contains(some, id) })
}

func (s *Service) checkApplication(ctx context.Context, c *access.Change) error {
	id, linked := c.After("applicationId").(string)
	if !linked || !c.Alters("applicationId", "candidateId") {
		return nil
	}
	same, err := s.client.Application.Query().Where(application.ID(id), application.CandidateID(c.After("candidateId").(string))).
		Exist(system(ctx, "an interview and its application must be of one candidate"))
	if err == nil && !same {
		return fault.At(fault.Invalid, "applicationId", "applicationId must be an application of the interview's candidate")
	}
	return err
}

func (s *Service) applyCandidate(ctx context.Context, c *access.Change) (func() error, error) {
	if c.Action() != rules.Delete {
		return done(nil)
	}
	return s.cancelInterviews(ctx, c, interview.CandidateID(c.ID()))
}

// cancelInterviews tells the panels of the interviews that will go with a deleted record.
func (s *Service) cancelInterviews(ctx context.Context, c *access.Change, which predicate.Interview) (func() error, error) {
	if c.ActorID() == nil {
		return done(nil)
	}
	doomed, err := s.client.Interview.Query().Where(which).All(system(ctx, "cancelling interviews"))
	for _, i := range doomed {
		if err == nil {
			err = s.notify(ctx, i.ID, i.InterviewerIds, true)
		}
	}
	return done(err)
}

// notify mails each user an invitation, or its cancellation, written from their own rights.
func (s *Service) notify(ctx context.Context, interviewID string, userIDs []string, cancelled bool) error {
	for _, id := range userIDs {
		e, recipient, err := s.eventFor(ctx, interviewID, id)
		if fault.Is(err, fault.Unauthenticated) || fault.Is(err, fault.NotFound) || fault.Is(err, fault.Forbidden) {
			continue
		} else if err != nil {
			return err
		}
		if e.cancelled, e.attendee = cancelled, recipient.Email; e.end.Before(s.p.Now()) {
			continue
		}
		subject, text := "Interview: "+e.summary, e.when()+"\n"+mail.Line(e.location)+"\n\n"+e.link+"\n"
		if cancelled {
			subject, text = "Cancelled: an interview", "You are no longer expected at the interview on "+e.when()+".\n"
		}
		m := mail.Message{To: recipient.Email, Subject: subject, Text: text, Calendar: e.calendar(), CalendarMethod: string(e.method())}
		if err := s.p.Outbox.Queue(ctx, recipient.TenantID, m, e.end.Add(time.Hour)); err != nil {
			return err
		}
	}
	return nil
}

func (s *Service) eventFor(ctx context.Context, interviewID, userID string) (event, *ent.User, error) {
	reader, err := s.p.Gate.Caller(ctx, access.TenantOf(ctx), userID)
	if err != nil {
		return event{}, nil, err
	}
	e, err := s.event(access.WithCaller(ctx, reader), interviewID)
	if err != nil {
		return e, nil, err
	}
	recipient, err := s.client.User.Get(system(ctx, "addressing an invitation"), userID)
	return e, recipient, err
}
