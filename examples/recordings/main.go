// Recordings serves a directory of interview recordings to whomever Hiregate allows. It is an example of a UMA resource
// server: it shares no code with Hiregate, and knows it only by discovery and the protection API.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"net"
	"net/http"
	"os"
	"time"
)

func main() {
	if err := run(context.Background()); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context) (err error) {
	var witnessKeys []string
	addr := flag.String("addr", "127.0.0.1:8090", "the address to listen on")
	directory := flag.String("dir", "", "the directory of recordings")
	issuer := flag.String("issuer", "http://localhost:8080", "the authorization server")
	clientID := flag.String("client-id", "", "this server's id there; its secret is read from RECORDINGS_CLIENT_SECRET")
	logKey := flag.String("log-key", "", "the key of the tenant's log, to serve only grants that are proved to be in it")
	quorum := flag.Int("quorum", 0, "how many of the witnesses must have cosigned (default all)")
	flag.Func("witness-key", "a witness's key; may be repeated", func(key string) error {
		witnessKeys = append(witnessKeys, key)
		return nil
	})
	flag.Parse()
	secret := os.Getenv("RECORDINGS_CLIENT_SECRET")
	if *directory == "" || *clientID == "" || secret == "" {
		return errors.New("give --dir and --client-id, and set RECORDINGS_CLIENT_SECRET")
	}

	s := &store{}
	if *logKey != "" || witnessKeys != nil || *quorum != 0 {
		if s.trust, err = newTrust(*logKey, witnessKeys, *quorum); err != nil {
			return err
		}
	}
	if s.files, err = os.OpenRoot(*directory); err != nil {
		return err
	}
	if s.authority, err = discover(ctx, *issuer, *clientID, secret); err != nil {
		return err
	}
	if err := s.register(ctx); err != nil {
		return err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", *addr)
	if err != nil {
		return err
	}
	fmt.Printf("Serving %d recordings at http://%s/recordings/\n", len(s.ids), listener.Addr())
	routes := http.NewServeMux()
	routes.Handle("GET /recordings/{name}", s)
	return (&http.Server{Handler: routes, ReadHeaderTimeout: 10 * time.Second}).Serve(listener)
}
