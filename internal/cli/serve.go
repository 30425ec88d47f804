package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/hiregate/hiregate/api"
	"github.com/hiregate/hiregate/ent/subject"
	"github.com/hiregate/hiregate/internal/app"
	"github.com/hiregate/hiregate/internal/mail"
)

// serviceFlags are those of every way to run the server.
type serviceFlags struct {
	databaseFlags
	BaseURL        baseURL        `name:"base-url" placeholder:"URL" help:"Where users find the server. The default is http://localhost:PORT."`
	RateLimit      uint32         `default:"100" help:"Requests per caller per second, on each replica. 0 is no limit."`
	TrustedProxies []string       `placeholder:"CIDR" help:"The proxies whose X-Forwarded-For header is believed."`
	AllowNetworks  []netip.Prefix `placeholder:"CIDR" help:"The private networks on which tenants may name identity providers and witnesses."`
	SMTP           string         `name:"smtp" placeholder:"URL" help:"The mail server, as smtp://USER:PASSWORD@HOST:PORT or smtps://…"`
	MailFrom       string         `placeholder:"ADDRESS" help:"The sender of all mail."`
}

func (f serviceFlags) config(mailDir string) (app.Config, error) {
	sender, err := mail.NewSender(f.SMTP, f.MailFrom, mailDir)
	return app.Config{BaseURL: f.BaseURL.url, Sender: sender, RateLimit: int(f.RateLimit), AllowedNetworks: f.AllowNetworks}, err
}

type serveCommand struct {
	serviceFlags
	Addr    string `default:"127.0.0.1:8080" help:"The address to listen on."`
	MailDir string `default:"hiregate-mail" help:"Where mail is written if there is no mail server."`
}

func (cmd serveCommand) Run(ctx context.Context, c console) error {
	config, err := cmd.config(cmd.MailDir)
	if err != nil {
		return err
	}
	listener, err := listen(ctx, cmd.Addr)
	if err != nil {
		return err
	}
	defer listener.Close() //nolint:errcheck // the server has closed it, if it got that far
	config.BaseURL = cmp.Or(config.BaseURL, localURL(listener))
	return cmd.open(ctx, c, config, func(a *app.App) error {
		c.print("Hiregate is listening on %s, for %s", listener.Addr(), a.BaseURL)
		if cmd.SMTP == "" {
			c.note("No --smtp is set, so mail is written to the folder %s", cmd.MailDir)
		}
		if _, err := subject.Origin.Accept(a.BaseURL.String()); err != nil {
			c.note("Passkeys will not work: --base-url %v", err)
		}
		return serve(ctx, listener, a, api.Options{TrustedProxies: cmd.TrustedProxies})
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

// baseURL is a flag that holds an origin.
type baseURL struct{ url *url.URL }

func (b *baseURL) UnmarshalText(text []byte) error {
	u, err := url.Parse(strings.TrimSuffix(strings.ToLower(string(text)), "/"))
	if err != nil || (u.Scheme != "http" && u.Scheme != "https") || u.Host == "" || u.String() != u.Scheme+"://"+u.Host {
		return fmt.Errorf("it must be a scheme and host with no path, such as https://hire.example.com, not %q", text)
	}
	u.Host = strings.TrimSuffix(u.Host, map[string]string{"http": ":80", "https": ":443"}[u.Scheme]) // as browsers spell it
	b.url = u
	return nil
}

// serve answers requests until the context ends, and then lets those in flight finish.
func serve(ctx context.Context, listener net.Listener, a *app.App, options api.Options) error {
	options.Stopping = ctx.Done()
	handler, err := api.New(a, options)
	if err != nil {
		return err
	}
	server := &http.Server{
		Handler: handler, ReadHeaderTimeout: 10 * time.Second, ReadTimeout: 5 * time.Minute, IdleTimeout: 2 * time.Minute,
		MaxHeaderBytes: 256 << 10,
	}
	var workers sync.WaitGroup
	working, stopWork := context.WithCancel(ctx)
	workers.Go(func() { a.Work(working) })
	defer workers.Wait()
	defer stopWork()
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
