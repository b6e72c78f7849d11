package lsp

import (
	"net/url"
	"os"
	"path"
	"regexp"
	"runtime"
	"strings"
)

// A machine is what decides which file a URI means. The editor may run on Windows while the server runs in WSL.
type machine struct {
	isWindows    bool
	name         string
	distribution string // of WSL, if the server is known to run in one
}

func thisMachine() machine {
	name, _ := os.Hostname() // without one, only localhost is this machine
	return machine{runtime.GOOS == "windows", name, os.Getenv("WSL_DISTRO_NAME")}
}

// fileURI finds the host and the path. Editors write wsl$ as wsl%24, which [url.Parse] refuses, and some put more slashes before a host.
var fileURI = regexp.MustCompile(`^(?i:file):(?://(?://+)?([^/?#]*))?(/[^?#]*)`)

var drive = regexp.MustCompile(`^/[A-Za-z]:(/|$)`)

// splitURI returns the host and the path of a file's URI, without their escapes. The path is "" for any other URI.
func splitURI(uri string) (host, file string) {
	parts := fileURI.FindStringSubmatch(uri)
	if parts == nil {
		return "", ""
	}
	host, file = unescaped(parts[1]), unescaped(parts[2])
	if drive.MatchString("/" + host) { // file://C:/…
		return "", "/" + host + file
	}
	return host, file
}

// unescaped takes a % that starts no escape for part of a name.
func unescaped(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		return plain
	}
	return text
}

// pathOf returns "" for a URI that is not of a file, such as that of a buffer without a name.
func (m machine) pathOf(uri string) string {
	host, file := splitURI(uri)
	if m.isWindows {
		return strings.ReplaceAll(m.onWindows(host, file), "/", `\`)
	}
	return m.onUnix(host, file)
}

func (m machine) onWindows(host, file string) string {
	switch {
	case drive.MatchString(file) && m.isCalled(host):
		return strings.ToUpper(file[1:2]) + file[2:]
	case host != "":
		return "//" + host + file
	}
	return file
}

func (m machine) onUnix(host, file string) string {
	distribution, inside, _ := strings.Cut(strings.TrimPrefix(file, "/"), "/")
	isWSL := strings.EqualFold(host, "wsl.localhost") || strings.EqualFold(host, "wsl$")
	switch {
	case isWSL && (m.distribution == "" || strings.EqualFold(distribution, m.distribution)):
		return "/" + inside
	case !m.isCalled(host): // its disk is out of reach, but open buffers find each other by this path
		return "//" + host + file
	case drive.MatchString(file) && m.distribution != "":
		return "/mnt/" + strings.ToLower(file[1:2]) + file[3:]
	}
	return file
}

func (m machine) isCalled(host string) bool {
	return host == "" || strings.EqualFold(host, "localhost") || strings.EqualFold(host, m.name)
}

// uriOf returns the usual URI of an absolute path.
func (m machine) uriOf(file string) string {
	file = m.withSlashes(file)
	if share, isUNC := strings.CutPrefix(file, "//"); isUNC && m.isWindows {
		host, inside, _ := strings.Cut(share, "/")
		return joinURI(host, inside)
	}
	return joinURI("", file)
}

// uriBeside returns the URI of an absolute path as the editor would write it, which is told by another URI of the editor's.
func (m machine) uriBeside(known, file string) string {
	host, written := splitURI(known)
	editorIsOnWindows := drive.MatchString(written)
	local, wanted := path.Clean(m.withSlashes(m.pathOf(known))), path.Clean(m.withSlashes(file))
	for len(written) > 1 && len(local) > 1 {
		written, local = path.Dir(written), path.Dir(local)
		below, isBelow := strings.CutPrefix(wanted, strings.TrimSuffix(local, "/")+"/")
		if uri := joinURI(host, path.Join(written, below)); isBelow && path.Clean(m.withSlashes(m.pathOf(uri))) == wanted {
			return uri
		}
	}
	if !m.isWindows && m.distribution != "" && editorIsOnWindows {
		return joinURI("wsl.localhost", m.distribution+file)
	}
	return m.uriOf(file)
}

func (m machine) withSlashes(file string) string {
	if m.isWindows {
		return strings.ReplaceAll(file, `\`, "/")
	}
	return file
}

func joinURI(host, file string) string {
	return (&url.URL{Scheme: "file", Host: host, Path: "/" + strings.TrimPrefix(file, "/")}).String()
}
