package cli

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/hiregate/hiregate/api"
	"github.com/hiregate/hiregate/internal/app"
)

type serveCommand struct {
	databaseFlags
	Addr    string `default:"127.0.0.1:8080" help:"The address to listen on."`
	BaseURL string `name:"base-url" placeholder:"URL" help:"Where users find the server. The default is http://localhost:PORT."`
}

func (cmd serveCommand) Run(ctx context.Context, c console) error {
	listener, err := listen(ctx, cmd.Addr)
	if err != nil {
		return err
	}
	defer listener.Close() //nolint:errcheck // the server has closed it, if it got that far
	base := localURL(listener)
	if cmd.BaseURL != "" {
		if base, err = parseBaseURL(cmd.BaseURL); err != nil {
			return err
		}
	}
	return cmd.open(ctx, c, func(a *app.App) error {
		c.print("Hiregate is listening on %s, for %s", listener.Addr(), base)
		return serve(ctx, listener, a, api.Options{BaseURL: base})
	})
}

func listen(ctx context.Context, address string) (net.Listener, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address with --addr", err)
	}
	return listener, nil
}

// localURL says localhost, because passkeys do not work on a bare IP address.
func localURL(listener net.Listener) *url.URL {
	return &url.URL{Scheme: "http", Host: fmt.Sprintf("localhost:%d", listener.Addr().(*net.TCPAddr).Port)}
}

func parseBaseURL(text string) (*url.URL, error) {
	u, err := url.Parse(strings.TrimSuffix(strings.ToLower(text), "/"))
	if err != nil || (u.Scheme != "http" && u.Scheme != "https") || u.Host == "" || u.String() != u.Scheme+"://"+u.Host {
		return nil, fmt.Errorf("--base-url must be a scheme and host with no path, such as https://hire.example.com, not %q", text)
	}
	return u, nil
}

// serve answers requests until the context ends, and then lets those in flight finish.
func serve(ctx context.Context, listener net.Listener, a *app.App, options api.Options) error {
	handler, err := api.New(a, options)
	if err != nil {
		return err
	}
	server := &http.Server{
		Handler: handler, ReadHeaderTimeout: 10 * time.Second, ReadTimeout: 5 * time.Minute, IdleTimeout: 2 * time.Minute,
		MaxHeaderBytes: 256 << 10,
	}
	stopped := make(chan error, 1)
	go func() { stopped <- server.Serve(listener) }()
	select {
	case err := <-stopped:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 30*time.Second)
	defer cancel()
	return errors.Join(server.Shutdown(grace), server.Close())
}
