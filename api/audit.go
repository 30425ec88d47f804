package api

import (
	"cmp"
	"regexp"

	"github.com/hiregate/hiregate/internal/audit"
	"github.com/hiregate/hiregate/internal/fault"
)

// recordID keeps whatever else a caller may put in a path out of a log that can never be edited.
var recordID = regexp.MustCompile(`^[a-z2-7]{20}$`)

// note tells the audit log of a refusal, or of a watched record that was opened. Writes are logged where they happen.
func (s *server) note(r *request, served route, err error) {
	e := audit.Event{Action: cmp.Or(served.action, served.id), RecordID: recordID.FindString(r.Param("id"))}
	if served.needs.subject != nil {
		e.Subject = served.needs.subject.Name
	}
	// A record that the caller cannot read is refused as if it did not exist.
	e.Refused = fault.Is(err, fault.Forbidden) || (fault.Is(err, fault.NotFound) && e.RecordID != "")
	if r.who.Caller != nil && (e.Refused || (err == nil && served.watched)) {
		s.Audit.Note(r.ctx(), e)
	}
}
