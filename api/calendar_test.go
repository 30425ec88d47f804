package api_test

import (
	"bytes"
	"io"
	"strings"
	"testing"

	ics "github.com/arran4/golang-ical"
	"github.com/emersion/go-message/mail"
)

// invitation returns all of a letter's decoded parts as one text, and its event.
func (l letter) invitation() (string, *ics.VEvent) {
	var all strings.Builder
	var event *ics.VEvent
	for reader := must(mail.CreateReader(bytes.NewReader(l.raw))); ; {
		part, err := reader.NextPart()
		if err != nil {
			return l.subject + strings.ReplaceAll(all.String(), "\r\n ", ""), event
		}
		text := must(io.ReadAll(part.Body))
		if all.Write(text); strings.HasPrefix(part.Header.Get("Content-Type"), "text/calendar") {
			event = must(ics.ParseCalendar(bytes.NewReader(text))).Events()[0]
		}
	}
}

func holds(t *testing.T, text string, want bool, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) != want {
			t.Fatalf("holding %q should be %v of:\n%s", part, want, text)
		}
	}
}

func TestEachInvitationHoldsOnlyWhatItsRecipientMayRead(t *testing.T) {
	withMail(t, func(t *testing.T, m *mailed) {
		o := furnish(m.tenant)
		blind := o.withOwnRole(`{"action": "read", "subject": "Interview", "fields": ["startsAt", "timeZone"]}`)
		// Berlin's clocks go forward on the morning of this day.
		interview := "/interviews/" + o.recruiter.post("/interviews", object{
			"candidateId": o.bob, "title": "Panel", "startsAt": "2099-03-29T08:00:00Z", "timeZone": "Europe/Berlin",
			"location": "Room 1;2, 会議室\r\nATTENDEE:mailto:spy@example.com", "interviewerIds": list{o.interviewer.id, blind.id, o.auditor.id},
		}).id()
		texts := map[string]string{}
		for _, l := range m.collect() {
			text, event := l.invitation()
			texts[l.to[0]] = text
			same(t, list{must(event.GetStartAt()), len(event.Attendees())}, list{"2099-03-29T08:00:00Z", 1})
			holds(t, text, true, "10:00 (UTC+02:00, Europe/Berlin)", "METHOD:REQUEST")
			holds(t, text, false, "bob@", "222222", "Street")
		}
		same(t, len(texts), 2)
		holds(t, texts["interviewer@example.com"], true, "Panel with Bob", `LOCATION:Room 1\;2\, 会議室 ATTENDEE`)
		holds(t, texts["tester@example.com"], false, "Panel", "Bob", o.bob, "Room")
		blind.get(interview+"/calendar").want(200, "DTSTART:20990329T080000Z").lacks("Bob", "Room")
		o.both.get(interview + "/calendar").want(404)

		o.recruiter.patch(interview, object{"interviewerIds": list{blind.id}}).want(200)
		cancelled := m.letter()
		text, _ := cancelled.invitation()
		same(t, cancelled.to, list{"interviewer@example.com"})
		holds(t, text, true, "METHOD:CANCEL", "UID:"+strings.TrimPrefix(interview, "/interviews/"))

		o.recruiter.with("If-Match", `"old"`).patch(interview, object{"title": "Refused"}).want(412)
		same(t, len(m.collect()), 0)
		o.recruiter.patch(interview, object{"startsAt": "2099-01-10T08:00:00Z"}).want(200)
		text, _ = m.letter().invitation()
		holds(t, text, true, "09:00 (UTC+01:00")
		o.admin.delete("/candidates/" + o.bob).want(204)
		same(t, m.letter().subject, "Cancelled: an interview")
	})
}

func TestAnInterviewsApplicationIsItsCandidates(t *testing.T) {
	whileHiring(t, func(_ *testing.T, h *hire) {
		h.recruiter.post("/interviews", object{"candidateId": h.bob, "applicationId": h.application, "title": "Call", "startsAt": someTime}).want(422, "applicationId")
		h.recruiter.patch("/interviews/"+h.adaInterview, object{"candidateId": h.bob}).want(422, "applicationId")
	})
}
