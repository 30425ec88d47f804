// Package serverless runs Hiregate as an AWS Lambda function: behind API Gateway, and on a schedule.
//
// Lambda freezes the process between events, so nothing is left to the background.
package serverless

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"
	"time"

	"github.com/hiregate/hiregate/internal/app"
)

// mailPatience is how long a reply waits for the mail that its request has caused. The schedule sends what is left.
const mailPatience = 3 * time.Second

// Function is the Lambda function.
type Function struct {
	App     *app.App
	Handler http.Handler
}

// Invoke handles one event, in the form that package lambda calls.
func (f Function) Invoke(ctx context.Context, payload []byte) ([]byte, error) {
	var kind struct {
		DetailType     string          `json:"detail-type"`
		Version        string          `json:"version"`
		RequestContext json.RawMessage `json:"requestContext"`
	}
	_ = json.Unmarshal(payload, &kind) // what does not parse is of no kind
	switch {
	case kind.DetailType == "Scheduled Event":
		return []byte("{}"), f.App.WorkOnce(ctx)
	case kind.RequestContext == nil:
		return nil, errors.New("the event is neither from API Gateway nor a scheduled event")
	}
	defer f.settle(ctx)
	if kind.Version == "2.0" {
		return exchange(ctx, f.Handler, payload, fromHTTPAPI, toHTTPAPI)
	}
	return exchange(ctx, f.Handler, payload, fromRESTAPI, toRESTAPI)
}

// settle does what a request has left waiting in this process, or what its user is waiting for.
func (f Function) settle(ctx context.Context) {
	if err := f.App.Audit.Flush(ctx); err != nil {
		slog.Error("writing the audit log failed", "error", err)
	}
	if !f.App.Outbox.TakeQueued() {
		return
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		if err := f.App.Outbox.Deliver(ctx); err != nil {
			slog.Error("delivering mail failed", "error", err)
		}
	}()
	select {
	case <-done:
	case <-time.After(mailPatience):
	}
}
