package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"golang.org/x/oauth2"
	"golang.org/x/oauth2/clientcredentials"
)

// authority is the authorization server's protection API.
type authority struct {
	Issuer        string `json:"issuer"`
	Token         string `json:"token_endpoint"`
	Registration  string `json:"resource_registration_endpoint"`
	Permission    string `json:"permission_endpoint"`
	Introspection string `json:"introspection_endpoint"`
	Proof         string `json:"grant_proof_endpoint"` // Hiregate's addition to UMA

	client *http.Client
}

func discover(ctx context.Context, issuer, clientID, secret string) (*authority, error) {
	issuer = strings.TrimSuffix(issuer, "/")
	a := &authority{client: &http.Client{Timeout: 15 * time.Second}}
	if err := a.call(ctx, http.MethodGet, issuer+"/.well-known/uma2-configuration", nil, a); err != nil {
		return nil, err
	}
	if a.Issuer != issuer {
		return nil, fmt.Errorf("the server at %s calls itself %q", issuer, a.Issuer)
	}
	// This client gets a protection API token (PAT), sends it with each call, and replaces it when it expires.
	config := clientcredentials.Config{ClientID: clientID, ClientSecret: secret, TokenURL: a.Token, Scopes: []string{"uma_protection"}}
	a.client = config.Client(context.WithValue(ctx, oauth2.HTTPClient, a.client))
	return a, nil
}

type resource struct {
	ID     string   `json:"_id,omitempty"`
	Name   string   `json:"name"`
	Type   string   `json:"type"`
	Scopes []string `json:"resource_scopes"`
}

// registered returns the ids of this server's resources, by name.
func (a *authority) registered(ctx context.Context) (map[string]string, error) {
	var ids []string
	if err := a.call(ctx, http.MethodGet, a.Registration, nil, &ids); err != nil {
		return nil, err
	}
	named := map[string]string{}
	for _, id := range ids {
		var r resource
		if err := a.call(ctx, http.MethodGet, strings.TrimSuffix(a.Registration, "/")+"/"+url.PathEscape(id), nil, &r); err != nil {
			return nil, err
		}
		named[r.Name] = id
	}
	return named, nil
}

func (a *authority) register(ctx context.Context, r resource) (id string, err error) {
	err = a.call(ctx, http.MethodPost, a.Registration, r, &r)
	return r.ID, err
}

type permission struct {
	ResourceID string   `json:"resource_id"`
	Scopes     []string `json:"resource_scopes"`
	Expiry     int64    `json:"exp,omitempty"`
}

func (p permission) covers(resourceID, scope string) bool {
	return p.ResourceID == resourceID && slices.Contains(p.Scopes, scope) && (p.Expiry == 0 || time.Now().Unix() < p.Expiry)
}

func (a *authority) ticket(ctx context.Context, resourceID, scope string) (string, error) {
	var reply struct{ Ticket string }
	err := a.call(ctx, http.MethodPost, a.Permission, permission{ResourceID: resourceID, Scopes: []string{scope}}, &reply)
	return reply.Ticket, err
}

// allows introspects a requesting party token (RPT). Nothing is cached, so a revocation holds at once.
func (a *authority) allows(ctx context.Context, rpt, resourceID, scope string) (bool, error) {
	var reply struct {
		Active      bool
		Permissions []permission
	}
	if err := a.call(ctx, http.MethodPost, a.Introspection, url.Values{"token": {rpt}}, &reply); err != nil {
		return false, err
	}
	return reply.Active && slices.ContainsFunc(reply.Permissions, func(p permission) bool { return p.covers(resourceID, scope) }), nil
}

func (a *authority) grants(ctx context.Context, rpt string) ([]grant, error) {
	var reply struct{ Grants []grant }
	err := a.call(ctx, http.MethodPost, a.Proof, url.Values{"token": {rpt}}, &reply)
	return reply.Grants, err
}

// call sends a form, JSON or nothing, and reads JSON.
func (a *authority) call(ctx context.Context, method, address string, body, reply any) (err error) {
	var content []byte
	contentType := "application/json"
	if form, isForm := body.(url.Values); isForm {
		content, contentType = []byte(form.Encode()), "application/x-www-form-urlencoded"
	} else if body != nil {
		if content, err = json.Marshal(body); err != nil {
			return err
		}
	}
	request, err := http.NewRequestWithContext(ctx, method, address, bytes.NewReader(content))
	if err != nil {
		return err
	}
	request.Header.Set("Content-Type", contentType)
	response, err := a.client.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	text, err := io.ReadAll(io.LimitReader(response.Body, 1<<20))
	if err != nil {
		return err
	}
	if response.StatusCode/100 != 2 {
		return fmt.Errorf("%s %s: %s: %.300q", method, address, response.Status, text)
	}
	return json.Unmarshal(text, reply)
}
