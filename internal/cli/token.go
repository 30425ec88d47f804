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
	return cmd.openExisting(ctx, c, func(a *app.App) error {
		tenantID, err := a.Tenants.ID(ctx, cmd.Tenant)
		if err != nil {
			return err
		}
		token, err := a.Auth.TokenFor(ctx, tenantID, cmd.User)
		if err == nil {
			c.print("%s", token)
		}
		return err
	})
}
