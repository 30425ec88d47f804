package subject

import (
	"errors"
	"net/mail"
	"net/netip"
	"net/url"
	"regexp"
	"strings"
	"time"
	_ "time/tzdata" // so that every replica knows the time zones, whatever its host has

	"golang.org/x/text/currency"
)

// Format is what a string must look like.
type Format string

// The formats.
const (
	Email    Format = "email"
	URL      Format = "url"
	Endpoint Format = "endpoint" // a URL that secrets are sent to, or that is believed
	Currency Format = "currency"
	TimeZone Format = "time-zone"
	Domain   Format = "hostname"
	Origin   Format = "origin"
)

// zoneName keeps out the other files that a host has among its zones, such as localtime.
var zoneName = regexp.MustCompile(`^[A-Z][\w+-]*(/[A-Z][\w+-]*){0,2}$`)

var domain = regexp.MustCompile(`^(localhost|([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z]([a-z0-9-]{0,61}[a-z0-9])?)$`)

// Accept checks a string, and returns it as it is stored.
func (f Format) Accept(text string) (string, error) {
	switch f {
	case Email:
		text = strings.ToLower(strings.TrimSpace(text))
		if address, err := mail.ParseAddress(text); err != nil || address.Address != text {
			return "", errors.New("must be an email address such as name@example.com")
		}
	case URL:
		if u, err := url.Parse(text); err != nil || u.Host == "" || (u.Scheme != "http" && u.Scheme != "https") {
			return "", errors.New("must be a web address that starts with https:// or http://")
		}
	case Endpoint:
		return text, checkEndpoint(text)
	case Currency:
		unit, err := currency.ParseISO(text)
		if err != nil {
			return "", errors.New("must be an ISO 4217 code such as EUR, JPY or USD")
		}
		return unit.String(), nil
	case Domain:
		if text = strings.ToLower(text); !domain.MatchString(text) {
			return "", errors.New("must be a domain name such as example.com, with no scheme or port")
		}
	case Origin:
		return acceptOrigin(text)
	case TimeZone:
		if _, err := time.LoadLocation(text); err != nil || !zoneName.MatchString(text) || text == "Local" {
			return "", errors.New("must be an IANA time zone such as Europe/Berlin")
		}
	}
	return text, nil
}

func checkEndpoint(text string) error {
	u, err := url.Parse(text)
	if err != nil || u.Hostname() == "" || u.User != nil || strings.ContainsAny(text, "# ") {
		return errors.New("must be a web address with no user name, space or fragment")
	}
	address, _ := netip.ParseAddr(u.Hostname()) // the zero value for a name
	if local := address.IsLoopback() || u.Hostname() == "localhost"; u.Scheme != "https" && (u.Scheme != "http" || !local) {
		return errors.New("must start with https://, unless it is on localhost")
	}
	return nil
}

// acceptOrigin spells an origin as browsers send it.
func acceptOrigin(text string) (string, error) {
	u, err := url.Parse(strings.TrimSuffix(strings.ToLower(text), "/"))
	if err != nil || u.String() != u.Scheme+"://"+u.Host || !domain.MatchString(u.Hostname()) {
		return "", errors.New("must be a scheme and a domain name with no path, such as https://hire.example.com")
	}
	// Browsers offer passkeys over plain HTTP only on localhost.
	if local := strings.HasSuffix("."+u.Hostname(), ".localhost"); u.Scheme != "https" && (u.Scheme != "http" || !local) {
		return "", errors.New("must start with https://, unless it is on localhost")
	}
	return strings.TrimSuffix(u.String(), map[string]string{"http": ":80", "https": ":443"}[u.Scheme]), nil
}
