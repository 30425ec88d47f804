package mail

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	netmail "net/mail"
	"net/netip"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	gomail "github.com/wneessen/go-mail"
)

// Sender hands messages to an SMTP server, or writes them to a folder.
type Sender struct {
	from   *netmail.Address
	client *gomail.Client
	folder string
}

// NewSender makes a sender for an smtp:// or smtps:// URL or, if that is empty, for the folder.
func NewSender(smtpURL, from, folder string) (*Sender, error) {
	if smtpURL != "" && from == "" {
		return nil, errors.New("--smtp needs --mail-from, the address that mail is sent from")
	}
	address, err := netmail.ParseAddress(cmp.Or(from, "Hiregate <hiregate@localhost>"))
	if err != nil {
		return nil, fmt.Errorf("--mail-from must be an address such as \"Hiring <hiring@example.com>\": %w", err)
	}
	s := &Sender{from: address, folder: folder}
	if smtpURL != "" {
		s.client, err = newClient(smtpURL)
	}
	return s, err
}

func newClient(smtpURL string) (*gomail.Client, error) {
	u, err := url.Parse(smtpURL)
	if err != nil || (u.Scheme != "smtp" && u.Scheme != "smtps") || u.Hostname() == "" || (u.RawQuery != "" && u.RawQuery != "tls=off") {
		// The error leaves the URL out, since it may hold a password.
		return nil, errors.New("--smtp must look like smtp://USER:PASSWORD@HOST:PORT, with USER and PASSWORD percent-encoded")
	}
	address, _ := netip.ParseAddr(u.Hostname())
	port, auth, options := 587, gomail.SMTPAuthAutoDiscover, []gomail.Option{gomail.WithTLSPolicy(gomail.TLSMandatory)}
	if u.Scheme == "smtps" {
		port, options = 465, []gomail.Option{gomail.WithSSL()}
	} else if u.Hostname() == "localhost" || address.IsLoopback() || u.RawQuery != "" {
		auth, options = gomail.SMTPAuthPlainNoEnc, []gomail.Option{gomail.WithTLSPolicy(gomail.NoTLS)}
	}
	if given, err := strconv.Atoi(u.Port()); err == nil {
		port = given
	}
	if password, set := u.User.Password(); set {
		options = append(options, gomail.WithSMTPAuth(auth), gomail.WithUsername(u.User.Username()), gomail.WithPassword(password))
	}
	return gomail.NewClient(u.Hostname(), append(options, gomail.WithPort(port))...)
}

func (s *Sender) send(ctx context.Context, id string, m Message) error {
	msg := gomail.NewMsg(gomail.WithNoDefaultUserAgent())
	msg.FromMailAddress(s.from)
	msg.ToMailAddress(&netmail.Address{Address: m.To})
	// A reader would decode text that looks like an encoded word.
	msg.Subject(strings.ReplaceAll(Line(m.Subject), "=?", "= ?"))
	// The id stays the same on each attempt, so that a mailbox can drop a repeat.
	msg.SetMessageIDWithValue(id + s.from.Address[strings.LastIndex(s.from.Address, "@"):])
	msg.SetGenHeader("Auto-Submitted", "auto-generated")
	msg.SetBodyString(gomail.TypeTextPlain, m.Text)
	if m.Calendar != "" {
		// Some readers act on the alternative, and others need the attachment.
		msg.AddAlternativeString(gomail.ContentType("text/calendar; method="+m.CalendarMethod), m.Calendar)
		if err := msg.AttachReader("invite.ics", strings.NewReader(m.Calendar), gomail.WithFileContentType("application/ics")); err != nil {
			return err
		}
	}
	if s.client != nil {
		return withoutWords(s.client.DialAndSendWithContext(ctx, msg))
	}
	var file bytes.Buffer
	if _, err := msg.WriteTo(&file); err != nil {
		return err
	}
	if err := os.MkdirAll(s.folder, 0o700); err != nil {
		return err
	}
	path := filepath.Join(s.folder, time.Now().UTC().Format("20060102-150405.000-")+id[:6]+".eml")
	if err := os.WriteFile(path, file.Bytes(), 0o600); err != nil {
		return err
	}
	slog.Info("no SMTP server is set, so a message was written to a file", "path", path)
	return nil
}
