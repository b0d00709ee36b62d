package settings

import (
	"runtime/debug"
	"strings"
)

// release is set by the release build.
var release string

// Version returns the release, else what Go recorded about the checkout, else "devel".
func Version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version[1:]
	}
	return "devel"
}
