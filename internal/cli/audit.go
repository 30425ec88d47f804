package cli

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/hiregate/hiregate/internal/access"
	"github.com/hiregate/hiregate/internal/app"
)

type auditCommands struct {
	Checkpoint auditCheckpointCommand `cmd:"" help:"Print a signed checkpoint of a tenant's audit log, to keep somewhere else."`
	Verify     auditVerifyCommand     `cmd:"" help:"Check a tenant's audit log, and that today's rights are those that it recorded."`
}

type auditFlags struct {
	databaseFlags
	Tenant string `required:"" placeholder:"SLUG" help:"The tenant."`
}

func (f auditFlags) run(ctx context.Context, c console, fn func(context.Context, *app.App) error) error {
	return f.onTenant(ctx, c, app.Config{}, f.Tenant, func(a *app.App, id string) error {
		return fn(access.Unrestricted(ctx, id, "the operator is examining the audit log"), a)
	})
}

type auditCheckpointCommand struct{ auditFlags }

func (cmd auditCheckpointCommand) Run(ctx context.Context, c console) error {
	return cmd.run(ctx, c, func(ctx context.Context, a *app.App) error {
		checkpoint, err := a.Audit.Checkpoint(ctx)
		if err == nil {
			_, err = fmt.Fprint(c.out, checkpoint.Note)
		}
		return err
	})
}

type auditVerifyCommand struct {
	auditFlags
	Checkpoint string `placeholder:"FILE" help:"A checkpoint that was kept elsewhere."`
}

func (cmd auditVerifyCommand) Run(ctx context.Context, c console) (err error) {
	var kept []byte
	if cmd.Checkpoint != "" {
		if kept, err = os.ReadFile(cmd.Checkpoint); err != nil {
			return err
		}
	}
	return cmd.run(ctx, c, func(ctx context.Context, a *app.App) error {
		report, err := a.Audit.Verify(ctx, kept)
		if err != nil {
			return err
		}
		for _, fault := range report.Faults {
			c.print("%s", fault)
		}
		if len(report.Faults) > 0 {
			return errors.New("the audit log does not verify")
		}
		c.print("ok: %d entries, and today's rights are those that they record", report.Entries)
		c.print("A checkpoint covers %d of them. Whoever can write to the database could have rewritten the rest.", report.Covered)
		return nil
	})
}
