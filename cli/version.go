package cli

import (
	"fmt"
	"runtime"
	"runtime/debug"
)

// release is set by the linker in a released binary.
var release string

func version() string {
	stamped := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		stamped = info.Main.Version
	}
	return fmt.Sprintf("%s (%s, %s/%s)", versionOf(release, stamped), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

// versionOf prefers the name of a release to what the go command found in version control.
func versionOf(release, stamped string) string {
	switch {
	case release != "":
		return release
	case stamped == "" || stamped == "(devel)":
		return "unknown, built without version control information"
	}
	return stamped
}
