package mail

import (
	"errors"
	"fmt"
	"net/textproto"

	gomail "github.com/wneessen/go-mail"
)

// withoutWords keeps the step and the codes of a refusal. A mail server's own words can quote the recipient or the
// message, and they would reach the log.
func withoutWords(err error) error {
	if refusal, ok := errors.AsType[*gomail.SendError](err); ok {
		return fmt.Errorf("%s failed: SMTP code %d %s", refusal.Reason, refusal.ErrorCode(), refusal.EnhancedStatusCode())
	}
	if refusal, ok := errors.AsType[*textproto.Error](err); ok {
		return fmt.Errorf("connecting or signing in to the mail server failed: SMTP code %d", refusal.Code)
	}
	return err
}
