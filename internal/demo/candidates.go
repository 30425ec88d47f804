package demo

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/hiregate/hiregate/ent"
	"github.com/hiregate/hiregate/ent/subject"
)

const day = 24 * time.Hour

var (
	sources  = []string{"Careers page", "Careers page", "Referral", "Agency", "Meetup", "Sourced"}
	outcomes = []string{"hired", "rejected", "rejected", "archived", "active"}
)

func (f *filler) addCandidates(ctx context.Context) {
	for i, person := range f.people {
		o := f.openings[i%len(f.openings)]
		added := f.now.Add(-time.Duration(i)*day - time.Duration(f.random.IntN(600))*time.Minute)
		status := "active"
		if i >= len(f.people)/2 { // the older half has mostly been decided
			status = outcomes[i%len(outcomes)]
		}
		name, mailbox, spelled := strings.Cut(strings.TrimSuffix(person, ">"), " <")
		if !spelled {
			mailbox = strings.ReplaceAll(subject.Fold(name), " ", ".")
		}
		id := f.create(ctx, ent.TypeCandidate, values{
			"name": name, "email": mailbox + "@mail.example", "phone": fmt.Sprintf(f.phone, i),
			"address": fmt.Sprintf("%d %s", 1+f.random.IntN(90), pick(f, f.streets)),
			"salary":  o.salary * (90 + f.random.IntN(25)) / 100 / 500 * 500, "currency": f.currency,
			"title": o.title, "company": pick(f, f.employers), "url": "https://profiles.example/" + mailbox,
			"source": pick(f, sources), "status": status, "tags": []string{pick(f, o.tags), pick(f, o.tags)},
			"departmentId": f.ids[o.department], "ownerId": f.ids[o.recruiter], "createdAt": added, "updatedAt": added,
		})
		rounds := f.random.IntN(len(f.rounds))
		if status == "hired" {
			rounds = len(f.rounds)
		}
		f.addInterviews(ctx, id, o, added, rounds)
	}
}

func (f *filler) addInterviews(ctx context.Context, candidateID string, o opening, added time.Time, rounds int) {
	zone, err := time.LoadLocation(f.timeZone)
	if err != nil {
		f.err = err
		return
	}
	date := added.In(zone)
	for _, title := range f.rounds[:rounds] {
		for date = date.AddDate(0, 0, 5+f.random.IntN(4)); date.Weekday() == time.Saturday || date.Weekday() == time.Sunday; {
			date = date.AddDate(0, 0, 1)
		}
		start := time.Date(date.Year(), date.Month(), date.Day(), 9+f.random.IntN(8), 30*f.random.IntN(2), 0, 0, zone)
		f.create(ctx, ent.TypeInterview, values{
			"candidateId": candidateID, "title": title, "startsAt": start, "endsAt": start.Add(time.Hour),
			"timeZone": f.timeZone, "location": pick(f, f.rooms), "interviewerIds": f.idsOf(pick(f, o.panel), pick(f, o.panel)),
		})
	}
}
