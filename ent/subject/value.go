package subject

import (
	"errors"
	"fmt"
	"net/mail"
	"net/url"
	"slices"
	"strings"
	"time"
	_ "time/tzdata" // so that every replica knows the time zones, whatever its host has
	"unicode/utf8"

	"golang.org/x/text/currency"

	"github.com/hiregate/hiregate/rules"
)

// Format is what a string must look like.
type Format string

// The formats.
const (
	Email    Format = "email"
	URL      Format = "url"
	Currency Format = "currency"
	TimeZone Format = "time-zone"
)

// Limits on what a write can hold.
const (
	MaxListLength = 1000
	maxAttributes = 100
)

// Accept checks a value for writing, and returns it as it is stored. The error says what the field takes.
func (f *Field) Accept(value any) (any, error) {
	value, err := f.Parse(value)
	if err != nil {
		return nil, err
	}
	switch v := value.(type) {
	case string:
		return f.acceptText(v)
	case []string:
		return f.acceptList(v)
	case map[string]any:
		return v, acceptAttributes(v)
	case int64:
		if f.Options.Natural && v < 0 {
			return nil, errors.New("must not be negative")
		}
	}
	return value, nil
}

func (f *Field) acceptText(text string) (string, error) {
	if limit := f.Options.MaxLength; limit > 0 && utf8.RuneCountInString(text) > limit {
		return "", fmt.Errorf("must be at most %d characters long", limit)
	}
	if (f.Required || f.List) && strings.TrimSpace(text) == "" {
		return "", errors.New("must not be blank")
	}
	return f.Options.Format.Accept(text)
}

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
	case Currency:
		unit, err := currency.ParseISO(text)
		if err != nil {
			return "", errors.New("must be an ISO 4217 code such as EUR, JPY or USD")
		}
		return unit.String(), nil
	case TimeZone:
		if _, err := time.LoadLocation(text); err != nil || text == "" || text == "Local" {
			return "", errors.New("must be an IANA time zone such as Europe/Berlin")
		}
	}
	return text, nil
}

// acceptList drops repeats, and keeps the order.
func (f *Field) acceptList(items []string) ([]string, error) {
	if len(items) > MaxListLength {
		return nil, fmt.Errorf("must hold at most %d values", MaxListLength)
	}
	list := []string{}
	for i, item := range items {
		item, err := f.acceptText(item)
		if err != nil {
			return nil, fmt.Errorf("item %d %w", i+1, err)
		}
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list, nil
}

// acceptAttributes allows what a placeholder can stand for.
func acceptAttributes(attributes map[string]any) error {
	if len(attributes) > maxAttributes {
		return fmt.Errorf("must hold at most %d keys", maxAttributes)
	}
	text := &Field{Field: rules.Field{Type: rules.String}, Options: Options{MaxLength: 1000}}
	for key, value := range attributes {
		items, isList := value.([]any)
		if !isList {
			items = []any{value}
		}
		if len(items) > MaxListLength {
			return fmt.Errorf("must hold at most %d values in a list", MaxListLength)
		}
		for _, item := range append([]any{key}, items...) {
			switch item.(type) {
			case nil, bool, float64:
			case string:
				if _, err := text.Accept(item); err != nil {
					return fmt.Errorf("has a key or value that %w", err)
				}
			default:
				return errors.New("must hold only strings, numbers, true, false and lists of those")
			}
		}
	}
	return nil
}
