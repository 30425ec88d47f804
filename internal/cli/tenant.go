package cli

import (
	"context"

	"github.com/hiregate/hiregate/internal/app"
	"github.com/hiregate/hiregate/internal/tenants"
)

type tenantCommands struct {
	Create tenantCreateCommand `cmd:"" help:"Create a tenant and its first admin."`
}

type tenantCreateCommand struct {
	databaseFlags
	Slug      string `required:"" help:"The tenant's short name, in lower case."`
	Admin     string `required:"" placeholder:"EMAIL" help:"The first admin's email."`
	Name      string `help:"The company's name. The default is the slug."`
	AdminName string `help:"The first admin's name."`
}

func (cmd tenantCreateCommand) Run(ctx context.Context, c console) error {
	return cmd.open(ctx, c, func(a *app.App) error {
		_, err := a.Tenants.Create(ctx, tenants.Founding{Slug: cmd.Slug, Name: cmd.Name, AdminEmail: cmd.Admin, AdminName: cmd.AdminName})
		if err == nil {
			c.print("Created tenant %s, with %s as its admin.", cmd.Slug, cmd.Admin)
		}
		return err
	})
}
