package cli

import (
	"context"

	"github.com/hiregate/hiregate/internal/app"
)

type tokenCommand struct {
	databaseFlags
	Tenant string `required:"" placeholder:"SLUG" help:"The user's tenant."`
	User   string `required:"" placeholder:"EMAIL" help:"The user's email."`
}

func (cmd tokenCommand) Run(ctx context.Context, c console) error {
	return cmd.onTenant(ctx, c, app.Config{}, cmd.Tenant, func(a *app.App, id string) error {
		token, err := a.Auth.TokenFor(ctx, id, cmd.User)
		if err == nil {
			c.print("%s", token)
		}
		return err
	})
}

type keysCommands struct {
	Rotate keysRotateCommand `cmd:"" help:"Sign access tokens with a new key. Nobody is signed out."`
}

type keysRotateCommand struct {
	databaseFlags
	Withdraw bool `help:"Also refuse, at once, every token that the old keys signed. Sessions go on."`
}

func (cmd keysRotateCommand) Run(ctx context.Context, c console) error {
	return cmd.openExisting(ctx, c, app.Config{}, func(a *app.App) error { return a.Tokens.Rotate(ctx, cmd.Withdraw) })
}
