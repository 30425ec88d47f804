package access

import (
	"context"
	"slices"

	"github.com/hiregate/hiregate/ent"
	"github.com/hiregate/hiregate/internal/fault"
	"github.com/hiregate/hiregate/rules"
)

// Whoever can point a user's email at their own mailbox, or replace the user's passkeys, can become that user. So
// both need the right to update the email, and the right to grant each role that the user holds.

// HandOverQuestion asks what the rules say of inviting a user.
func HandOverQuestion(userID string) Question {
	return Question{Action: rules.Update, Subject: ent.Subjects.Named(ent.TypeUser), ID: &userID, Field: "email"}
}

// MayHandOver refuses unless the caller may let someone into a user's account.
func (g *Gate) MayHandOver(ctx context.Context, userID string) error {
	caller, err := CallerOf(ctx)
	if err != nil {
		return err
	}
	s, q := scope{tenantID: caller.TenantID, caller: caller}, HandOverQuestion(userID)
	found, err := g.targets(ctx, s, g.Among(q.Subject, "id", userID))
	if err != nil {
		return err
	}
	if len(found) == 0 {
		return NotFound(q.Subject)
	}
	answer, err := g.answer(ctx, s, q, found)
	if err != nil {
		return err
	}
	if !answer.Allowed {
		return refusal(rules.Decision{Reason: answer.Reason, Field: q.Field}, q.Action, q.Subject.Name)
	}
	return caller.outranks(found[userID].stored)
}

func (c *Caller) outranks(user *rules.Record) error {
	roles, _ := storedValue(user, "roles").([]string)
	if slices.ContainsFunc(roles, func(role string) bool { return !c.MayGrant(role) }) {
		return fault.New(fault.Forbidden, "This user holds a role that you cannot grant, so you cannot change how they sign in")
	}
	return nil
}

func storedValue(user *rules.Record, name string) any {
	f, _ := ent.Subjects.Named(ent.TypeUser).Field(name) // the names are fixed
	return user.Value(f)
}
