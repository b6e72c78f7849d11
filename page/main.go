// Command page builds quid's web page as a folder of static files, and can serve it on this computer. docs/interfaces.md describes it.
package main

import (
	"flag"
	"fmt"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"time"
)

func main() {
	folder := flag.String("o", filepath.Join("dist", "page"), "the `folder` to write")
	serves := flag.Bool("serve", false, "then serve it on the loopback address")
	port := flag.Int("port", 8080, "the port for -serve; 0 takes any that is free")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(*folder, *serves, *port); err != nil {
		fmt.Fprintln(os.Stderr, "page:", err)
		os.Exit(1)
	}
}

func run(folder string, serves bool, port int) error {
	fmt.Println("Building the page…")
	size, err := build(folder)
	if err != nil {
		return err
	}
	fmt.Printf("%s holds it, in %.2f MB. Any web host can serve that folder as it is.\n", folder, float64(size)/1e6)
	if !serves {
		return nil
	}
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port)))
	if err != nil {
		return fmt.Errorf("%w; -port takes another", err)
	}
	fmt.Printf("Open http://%s/ in a browser. Ctrl-C ends this.\n", listener.Addr())
	server := http.Server{Handler: http.FileServer(http.Dir(folder)), ReadHeaderTimeout: time.Minute}
	return server.Serve(listener)
}
