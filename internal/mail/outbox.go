// Package mail sends mail from an outbox. A message is stored in the transaction that causes it, so it goes out if
// and only if that commits, and is tried until it is delivered or has expired.
package mail

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"time"

	"github.com/go-json-experiment/json"

	"github.com/hiregate/hiregate/internal/secret"
	"github.com/hiregate/hiregate/internal/store"
	"github.com/hiregate/hiregate/internal/store/sqlc"
)

const (
	// lease keeps other replicas off a message while one sends it. If that one dies, the message is sent again.
	lease       = 2 * time.Minute
	sendTimeout = time.Minute
	longestWait = 10 * time.Minute
)

// Message is one plain-text mail. Stored messages are its JSON.
type Message struct {
	To      string `json:"to"`
	Subject string `json:"subject"`
	Text    string `json:"text"`
	// Calendar is an iCalendar file to go with it, and CalendarMethod that file's METHOD.
	Calendar       string `json:"calendar,omitzero"`
	CalendarMethod string `json:"calendarMethod,omitzero"`
}

// Line makes users' text fit inside one line, so that it cannot pass for another part of the message.
func Line(text string) string { return strings.Join(strings.Fields(text), " ") }

// Outbox queues and delivers messages.
type Outbox struct {
	db     *store.DB
	key    secret.Key
	now    func() time.Time
	sender *Sender
	queued atomic.Bool
}

// NewOutbox makes the outbox. With a nil sender it only queues.
func NewOutbox(db *store.DB, root secret.Secret, now func() time.Time, sender *Sender) *Outbox {
	return &Outbox{db: db, key: root.Key("outbox"), now: now, sender: sender}
}

// Queue stores a message that is worth sending until the given time.
func (o *Outbox) Queue(ctx context.Context, tenantID string, m Message, until time.Time) error {
	text, err := json.Marshal(m)
	if err != nil {
		return err
	}
	o.queued.Store(true)
	id := rand.Text()
	return o.db.QueueMail(ctx, sqlc.QueueMailParams{
		ID: id, TenantID: tenantID, Message: o.key.Seal(text, id), DueAt: o.now().UnixMilli(), ExpiresAt: until.UnixMilli(),
	})
}

// TakeQueued reports whether this process has queued a message since it was last asked.
func (o *Outbox) TakeQueued() bool { return o.queued.Swap(false) }

// Deliver sends the messages that were due when it began. One that fails waits twice as long each time.
func (o *Outbox) Deliver(ctx context.Context) (failures error) {
	for began := o.now(); o.sender != nil; {
		row, err := o.db.NextMail(ctx, began.UnixMilli())
		if store.CauseOf(err) == store.NoRows {
			break
		} else if err != nil {
			return errors.Join(failures, err)
		}
		sendErr, err := o.attempt(ctx, row)
		if failures = errors.Join(failures, sendErr, err); err != nil {
			break
		}
	}
	return failures
}

func (o *Outbox) attempt(ctx context.Context, row sqlc.Outbox) (sendErr, storeErr error) {
	claimed, err := o.db.PostponeMail(ctx, sqlc.PostponeMailParams{
		ID: row.ID, Attempts: row.Attempts, MoreAttempts: 1, DueAt: o.now().Add(lease).UnixMilli(),
	})
	if err != nil || claimed == 0 {
		return nil, err
	}
	// Stopping the server does not cut a message off between its sending and its deletion.
	ctx = context.WithoutCancel(ctx)
	if sendErr = o.send(ctx, row); sendErr == nil {
		return nil, o.db.DeleteMail(ctx, row.ID)
	}
	wait := min(2*time.Second<<min(row.Attempts, 10), longestWait)
	_, err = o.db.PostponeMail(ctx, sqlc.PostponeMailParams{ID: row.ID, Attempts: row.Attempts + 1, DueAt: o.now().Add(wait).UnixMilli()})
	return fmt.Errorf("message %s will be tried again in %s: %w", row.ID, wait, sendErr), err
}

func (o *Outbox) send(ctx context.Context, row sqlc.Outbox) error {
	text, err := o.key.Open(row.Message, row.ID)
	if err != nil {
		return err
	}
	var m Message
	if err := json.Unmarshal(text, &m); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, sendTimeout)
	defer cancel()
	return o.sender.send(ctx, row.ID, m)
}
