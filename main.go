// Slosh is a terminal explorer for diffusion load balancing.
package main

import (
	"os"

	"slosh/tui/cli"
)

func main() { os.Exit(cli.Main()) }
