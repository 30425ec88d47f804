package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"

	"github.com/hiregate/hiregate/ent/subject"
)

// TrustedIssuer is an OpenID Connect provider whose ID tokens count as a requester's claims.
type TrustedIssuer struct{ ent.Schema }

// Mixin of TrustedIssuer.
func (TrustedIssuer) Mixin() []ent.Mixin { return []ent.Mixin{Record{}} }

// Annotations of TrustedIssuer.
func (TrustedIssuer) Annotations() []schema.Annotation {
	return []schema.Annotation{subject.Resource{
		Slot: 17, Route: "trusted-issuers", Duplicate: "This issuer is trusted already", Delegating: []string{"create", "update"},
	}}
}

// Fields of TrustedIssuer.
func (TrustedIssuer) Fields() []ent.Field {
	return withKeys(
		required("name", options{MaxLength: 100, Folded: true, Search: true}),
		required("url", options{MaxLength: 2000, Format: subject.Endpoint, Fixed: true}), // exactly as its tokens' iss
		field.Strings("email_domains").Annotations(options{MaxLength: 253}),              // those that it may vouch for; * for all
	)
}
