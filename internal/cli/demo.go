package cli

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"os"
	"path/filepath"

	"github.com/hiregate/hiregate/api"
	"github.com/hiregate/hiregate/internal/app"
	"github.com/hiregate/hiregate/internal/demo"
	"github.com/hiregate/hiregate/internal/logs"
	"github.com/hiregate/hiregate/internal/mail"
)

type demoCommand struct {
	Addr string `default:"127.0.0.1:8080" help:"The loopback address to listen on."`
}

func (cmd demoCommand) Run(ctx context.Context, c console) (err error) {
	if address, err := net.ResolveTCPAddr("tcp", cmd.Addr); err != nil || !address.IP.IsLoopback() {
		return fmt.Errorf("anyone can sign in to the demo, so --addr must be a loopback address such as 127.0.0.1:8080, not %q", cmd.Addr)
	}
	slog.SetDefault(logs.New(c.log, false, slog.LevelInfo))
	listener, err := listen(ctx, "--addr", cmd.Addr)
	if err != nil {
		return err
	}
	defer listener.Close() //nolint:errcheck // the server has closed it, if it got that far
	folder, err := os.MkdirTemp("", "hiregate-demo-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	flags, base := databaseFlags{locationFlags: locationFlags{filepath.Join(folder, "demo.db")}}, localURL(listener)
	sender, err := mail.NewSender("", "", filepath.Join(folder, "mail"))
	if err != nil {
		return err
	}
	return flags.open(ctx, c, app.Config{BaseURL: base, Sender: sender}, func(a *app.App) error {
		sample, err := demo.Fill(ctx, a)
		if err != nil {
			return err
		}
		c.print(`Hiregate demo: %[1]s

Everyone in it is invented, and it is deleted when you stop it. To try the API:

  TOKEN=$(%[3]s token --db %[2]s --tenant larkspur --user interviewer@larkspur.example)
  curl -H "Authorization: Bearer $TOKEN" %[1]s/api/v1/candidates
`, base, flags.DB, os.Args[0])
		return serve(ctx, listener, a, api.Options{Demo: sample})
	})
}
