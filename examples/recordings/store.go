package main

import (
	"context"
	"fmt"
	"io/fs"
	"log"
	"net/http"
	"os"
	"strings"
)

const play = "play" // the one scope

// store serves the recordings.
type store struct {
	files     *os.Root
	ids       map[string]string // of the resources, by file name
	authority *authority
	trust     *trust // nil takes the authorization server at its word
}

// register makes each file a resource. One that was registered on an earlier run keeps its id, and so its policies.
func (s *store) register(ctx context.Context) error {
	known, err := s.authority.registered(ctx)
	if err != nil {
		return err
	}
	files, err := fs.ReadDir(s.files.FS(), ".")
	if err != nil {
		return err
	}
	s.ids = map[string]string{}
	for _, file := range files {
		name := file.Name()
		if !file.Type().IsRegular() {
			continue
		}
		if s.ids[name] = known[name]; s.ids[name] == "" {
			if s.ids[name], err = s.authority.register(ctx, resource{Name: name, Type: "interview-recording", Scopes: []string{play}}); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *store) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := r.PathValue("name")
	id, exists := s.ids[name]
	if !exists {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Cache-Control", "no-store")
	scheme, rpt, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	if !strings.EqualFold(scheme, "Bearer") || rpt == "" {
		s.challenge(w, r, id)
		return
	}
	if allowed, err := s.authority.allows(r.Context(), rpt, id, play); err != nil {
		unreachable(w, err)
	} else if !allowed {
		s.challenge(w, r, id)
	} else if err := s.demandProof(r.Context(), rpt, id); err != nil {
		log.Printf("a grant was not proved: %q", err)
		http.Error(w, "The grant could not be shown to be in the witnessed log", http.StatusForbidden)
	} else {
		http.ServeFileFS(w, r, s.files.FS(), name)
	}
}

func (s *store) demandProof(ctx context.Context, rpt, id string) error {
	if s.trust == nil {
		return nil
	}
	grants, err := s.authority.grants(ctx, rpt)
	if err != nil {
		return err
	}
	return s.trust.verify(grants, rpt, id, play)
}

// challenge sends the client to the authorization server, with a ticket for what it lacks.
func (s *store) challenge(w http.ResponseWriter, r *http.Request, id string) {
	ticket, err := s.authority.ticket(r.Context(), id, play)
	if err != nil {
		unreachable(w, err)
		return
	}
	w.Header().Set("WWW-Authenticate", fmt.Sprintf(`UMA realm="recordings", as_uri=%q, ticket=%q`, s.authority.Issuer, ticket))
	w.WriteHeader(http.StatusUnauthorized)
}

// unreachable answers as the UMA grant says to.
func unreachable(w http.ResponseWriter, cause error) {
	log.Printf("the authorization server failed: %q", cause)
	w.Header().Set("Warning", `199 - "UMA Authorization Server Unreachable"`)
	w.WriteHeader(http.StatusForbidden)
}
