package rules_test

import (
	"net/netip"
	"slices"
	"testing"
	"time"

	"github.com/hiregate/hiregate/rules"
)

func at(text string) time.Time { return must(time.Parse(time.RFC3339, text)) }

func TestHoursAndDaysFollowTheZonesClock(t *testing.T) {
	const office, night = `"hours": "09:00-17:00", "days": ["mon", "fri", "sun"]`, `"hours": "22:00-02:30"`
	for _, c := range []struct {
		when, now string
		allowed   bool
		expires   string
	}{
		{office, "2027-01-04T07:59:59Z", false, "2027-01-04T08:00:00Z"},
		{office, "2027-01-04T08:00:00Z", true, "2027-01-04T16:00:00Z"},
		{office, "2027-01-04T16:00:00Z", false, "2027-01-04T23:00:00Z"},
		{office, "2027-01-05T10:00:00Z", false, "2027-01-05T16:00:00Z"},
		{office, "2027-07-05T07:00:00Z", true, "2027-07-05T15:00:00Z"},
		{night, "2027-01-04T23:30:00Z", true, "2027-01-05T01:30:00Z"},
		{night, "2027-03-28T00:30:00Z", true, "2027-03-28T01:00:00Z"}, // the clock jumps from 02:00 to 03:00
		{night, "2027-03-28T01:00:00Z", false, "2027-03-28T20:00:00Z"},
	} {
		policy := must(rules.Parse([]byte(withWhen(`{"timeZone": "Europe/Berlin", `+c.when+`}`)), schema))
		ability, expires := policy.At(rules.User{Roles: []string{"r"}}, at(c.now)), at(c.expires)
		if ability.Can(rules.Read, candidate(nil)) != c.allowed || !ability.Publish(nil).ExpiresAt.Equal(expires) ||
			!ability.HoldsFor(expires.Add(-1), netip.Addr{}) || ability.HoldsFor(expires, netip.Addr{}) {
			t.Errorf("%+v: it expires at %v", c, ability.Publish(nil).ExpiresAt)
		}
	}
}

func TestNotKnowingNeverHelpsTheUser(t *testing.T) {
	const inside = `{"networks": ["10.0.0.0/8", "2001:db8::/32"], "attributes": {"team": ["a", "b"]}}`
	deniesOutside := withRule(`{"action": "read", "subject": "Candidate"}, {"action": "read", "subject": "Candidate", "inverted": true, "when": {"not": ` + inside + `}}`)
	for _, c := range []struct {
		address string
		team    any
		allowed bool
	}{
		{"10.1.2.3", "a", true}, {"::ffff:10.1.2.3", []any{"x", "b"}, true}, {"2001:db8::1", "b", true},
		{"11.0.0.1", "a", false}, {"10.1.2.3", "c", false}, {"", "a", false}, {"10.1.2.3", nil, false}, {"10.1.2.3", 1.0, false},
	} {
		address, _ := netip.ParseAddr(c.address)
		user := rules.User{Roles: []string{"r"}, Address: address, Attributes: map[string]any{"team": c.team}}
		for _, file := range []string{withWhen(inside), deniesOutside} {
			if abilityOf(file, user).Can(rules.Read, candidate(nil)) != c.allowed {
				t.Errorf("%+v under %s", c, file)
			}
		}
	}
}

func TestCompareTellsNarrowingFromWidening(t *testing.T) {
	hours := func(text string) string { return withWhen(`{"timeZone": "UTC", "hours": "` + text + `"}`) }
	after := func(condition string) string {
		return withRule(`{"action": ["read", "update"], "subject": "Candidate", "after": ` + condition + `}`)
	}
	for _, c := range []struct {
		wide, narrow string
	}{
		{withCondition(`{"source": {"$in": ["a", "b"]}}`), withCondition(`{"source": "a"}`)},
		{withCondition(`{"salary": {"$lt": 100}}`), withCondition(`{"salary": {"$lte": 50}}`)},
		{withCondition(`{"tags": {"$in": ["a", "b"]}}`), withCondition(`{"tags": {"$all": ["a", "c"]}}`)},
		{withCondition(`{"department.name": {"$ne": "a"}}`), withCondition(`{"department.name": "b"}`)},
		{after(`{}`), after(`{"status": "active"}`)},
		{
			withRule(`{"action": ["read", "update"], "subject": "Candidate"},
				{"action": "update", "subject": "Candidate", "inverted": true, "conditions": {"status": {"$ne": "active"}}}`),
			withRule(`{"action": "read", "subject": "Candidate"}, {"action": "update", "subject": "Candidate", "conditions": {"status": "active"}}`),
		},
		{withCondition(`{}`), hours("00:00-23:59")}, // the same at this moment
	} {
		wide, narrow := must(rules.Parse([]byte(c.wide), schema)), must(rules.Parse([]byte(c.narrow), schema))
		gains := func(from, to *rules.Policy) bool {
			differences := rules.Compare(from, to, rules.User{Roles: []string{"r"}}, at("2027-01-04T12:00:00Z"))
			return slices.ContainsFunc(differences, func(d rules.Difference) bool { return d.Gained != nil })
		}
		if gains(wide, narrow) || !gains(narrow, wide) || gains(wide, wide) {
			t.Errorf("%s\n%s", c.wide, c.narrow)
		}
	}
}
