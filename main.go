// Command hiregate is a self-hosted recruiting service whose rules are declared once.
package main

import (
	"os"

	"github.com/hiregate/hiregate/internal/cli"
)

func main() { os.Exit(cli.Main()) }
