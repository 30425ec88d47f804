package hiring

import (
	"context"
	"time"

	ics "github.com/arran4/golang-ical"

	"github.com/hiregate/hiregate/internal/fault"
	"github.com/hiregate/hiregate/internal/mail"
)

// sequenceEpoch keeps an event's sequence number, which counts seconds, within the 32 bits that calendars allow.
var sequenceEpoch = time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)

// event is what one reader may know of an interview.
type event struct {
	id, host          string
	summary, location string
	link              string
	start, end, now   time.Time
	attendee          string // empty for a download
	cancelled         bool
}

func (s *Service) event(ctx context.Context, interviewID string) (event, error) {
	i, err := s.p.Records.Get(ctx, Interview, interviewID, "candidate")
	if err != nil {
		return event{}, err
	}
	start, visible := i.Get("startsAt")
	if !visible {
		return event{}, fault.New(fault.Forbidden, "Your roles do not allow you to read when this Interview is")
	}
	zone, err := time.LoadLocation(i.Text("timeZone", "UTC"))
	if err != nil {
		return event{}, err
	}
	e := event{
		id: interviewID, host: s.p.BaseURL.Hostname(), link: s.p.BaseURL.String() + "/interviews", now: s.p.Now(),
		summary: mail.Line(i.Text("title", "Interview")), location: mail.Line(i.Text("location", "")), start: start.(time.Time).In(zone),
	}
	e.end = e.start.Add(time.Hour)
	for _, candidate := range i.Related("candidate") {
		e.summary += " with " + mail.Line(candidate.Text("name", "a candidate"))
		e.link = s.p.BaseURL.String() + "/candidates/" + candidate.ID()
	}
	if end, _ := i.Get("endsAt"); end != nil {
		e.end = end.(time.Time)
	}
	return e, nil
}

// when uses the offset that the zone has on the interview's own date.
func (e event) when() string {
	return e.start.Format("Monday 2 January 2006, 15:04 (UTC-07:00, ") + e.start.Location().String() + ")"
}

func (e event) method() ics.Method {
	switch {
	case e.cancelled:
		return ics.MethodCancel
	case e.attendee != "":
		return ics.MethodRequest
	}
	return ics.MethodPublish
}

// calendar writes times in UTC, so that no reader's idea of a zone's rules can move them.
func (e event) calendar() string {
	calendar := ics.NewCalendarFor("Hiregate")
	calendar.SetMethod(e.method())
	entry := calendar.AddEvent(e.id + "@" + e.host)
	entry.SetDtStampTime(e.now)
	entry.SetSequence(int(max(0, e.now.Sub(sequenceEpoch)/time.Second)))
	entry.SetStartAt(e.start)
	entry.SetEndAt(e.end)
	entry.SetOrganizer("mailto:no-reply@"+e.host, ics.WithCN("Hiregate"))
	if e.attendee != "" {
		entry.AddAttendee(e.attendee, ics.WithRSVP(false))
	}
	if e.cancelled {
		entry.SetStatus(ics.ObjectStatusCancelled)
		entry.SetSummary("Interview")
	} else {
		entry.SetSummary(e.summary)
		entry.SetURL(e.link)
		if e.location != "" {
			entry.SetLocation(e.location)
		}
	}
	return calendar.Serialize(ics.WithNewLineWindows)
}

// Calendar returns an interview as an .ics file that holds only what the caller may read.
func (s *Service) Calendar(ctx context.Context, interviewID string) (File, error) {
	e, err := s.event(ctx, interviewID)
	if err != nil {
		return File{}, err
	}
	return File{Name: "interview.ics", Bytes: []byte(e.calendar())}, nil
}
