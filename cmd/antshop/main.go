// Antshop simulates a job shop as orders keep arriving, and reschedules it with
// ant colonies. Run "antshop help" for its commands.
package main

import (
	"os"

	"github.com/antshop/antshop/internal/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr))
}
