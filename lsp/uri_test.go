package lsp

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

var (
	windows = machine{isWindows: true, name: "desk"}
	linux   = machine{name: "desk"}
	wsl     = machine{name: "desk", distribution: "Ubuntu"}
)

func TestWhichFileAURIMeans(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		machine
		uri, want string
	}{
		{windows, "file:///c%3A/My%20Work/caf%C3%A9%23.quid", `C:\My Work\café#.quid`},
		{windows, "file:///C:/a.quid", `C:\a.quid`},
		{windows, "file://c:/a.quid", `C:\a.quid`},
		{windows, "file://localhost/c:/a.quid", `C:\a.quid`},
		{windows, "file://localhost/c%24/a.quid", `\\localhost\c$\a.quid`},
		{windows, "file://server/share/a.quid", `\\server\share\a.quid`},
		{windows, "file:////server/share/a.quid", `\\server\share\a.quid`},
		{windows, "file://///server/share/a.quid", `\\server\share\a.quid`},
		{windows, "file://wsl.localhost/Ubuntu/home/a.quid", `\\wsl.localhost\Ubuntu\home\a.quid`},
		{windows, "file://wsl%24/Ubuntu/home/a.quid", `\\wsl$\Ubuntu\home\a.quid`},
		{windows, "untitled:Untitled-1", ""},
		{linux, "file:///home/a%20b+c.quid", "/home/a b+c.quid"},
		{linux, "file:///home/100%.quid", "/home/100%.quid"},
		{linux, "FILE:/home/a.quid", "/home/a.quid"},
		{linux, "file://LOCALHOST/home/a.quid", "/home/a.quid"},
		{linux, "file://desk/home/a.quid", "/home/a.quid"},
		{linux, "file://server/share/a.quid", "//server/share/a.quid"},
		{linux, "git:/home/a.quid?ref", ""},
		{linux, "file:", ""},
		{wsl, "file://wsl.localhost/Ubuntu/home/a.quid", "/home/a.quid"},
		{wsl, "file://wsl%24/ubuntu/home/a.quid", "/home/a.quid"},
		{wsl, "file://wsl.localhost/Debian/home/a.quid", "//wsl.localhost/Debian/home/a.quid"},
		{wsl, "file:///C%3A/Work/a.quid", "/mnt/c/Work/a.quid"},
	} {
		if got := c.pathOf(c.uri); got != c.want {
			t.Errorf("on %+v, %s is %q, want %q", c.machine, c.uri, got, c.want)
		}
	}
}

func TestALoadedFileGetsAURIThatTheEditorCanOpen(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		machine
		known, file, want string
	}{
		{windows, "file:///c%3A/w/a.quid", `C:\lib\b #.quid`, "file:///c:/lib/b%20%23.quid"},
		{windows, "file:///c%3A/w/a.quid", `D:\b.quid`, "file:///D:/b.quid"},
		{windows, "file:///c%3A/w/a.quid", `\\server\share\b.quid`, "file://server/share/b.quid"},
		{windows, "file://wsl%24/Ubuntu/w/a.quid", `\\wsl$\Ubuntu\b.quid`, "file://wsl$/Ubuntu/b.quid"},
		{linux, "untitled:Untitled-1", "/w/b.quid", "file:///w/b.quid"},
		{linux, "file://desk/w/a.quid", "/b.quid", "file://desk/b.quid"},
		{linux, "file://server/share/a.quid", "/w/b.quid", "file:///w/b.quid"},
		{wsl, "file:///w/a.quid", "/mnt/c/b.quid", "file:///mnt/c/b.quid"},
		{wsl, "file://wsl.localhost/Ubuntu/w/a.quid", "/lib/b.quid", "file://wsl.localhost/Ubuntu/lib/b.quid"},
		{wsl, "file:///c%3A/w/a.quid", "/mnt/c/b.quid", "file:///c:/b.quid"},
		{wsl, "file:///c%3A/w/a.quid", "/lib/b.quid", "file://wsl.localhost/Ubuntu/lib/b.quid"},
	} {
		if got := c.uriBeside(c.known, c.file); got != c.want {
			t.Errorf("on %+v, %s beside %s is %s, want %s", c.machine, c.file, c.known, got, c.want)
		}
	}
}

func TestAScriptOnAHostLoadsItsNeighbour(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the hosts would be looked for on the network")
	}
	const lib, main = "let stock = k@A\n", "load lib.quid\ndecide stock |- k@A\n"
	for host, isOnDisk := range map[string]bool{"localhost": true, "wsl.localhost/Ubuntu": true, "wsl%24/Ubuntu": true, "server/share": false} {
		c := start(t, func(s *server) { s.files.machine = wsl })
		folder := "file://" + host + c.folder
		if !isOnDisk {
			c.open(folder+"/lib.quid", lib)
		} else if err := os.WriteFile(filepath.Join(c.folder, "lib.quid"), []byte(lib), 0o600); err != nil {
			t.Fatal(err)
		}
		c.open(folder+"/main.quid", main)
		found := ask[location](c, "definition", folder+"/main.quid", position{1, 8})
		if unescaped(found.URI) != unescaped(folder)+"/lib.quid" {
			t.Errorf("on %s, the definition is at %v", host, found)
		}
	}
}
