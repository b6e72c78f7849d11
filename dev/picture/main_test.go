//go:build unix

package main

import (
	"encoding/xml"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"quid/dev/console"
)

func TestThePictureHasEachWordOfTheScreenAsText(t *testing.T) {
	t.Parallel()
	c, err := console.Start(exec.Command("printf", `a<b \033[32mproved\033[0m\n`), columns, 5)
	if err != nil {
		t.Fatal(err)
	}
	defer c.Kill()
	if _, err := c.Wait(); err != nil {
		t.Fatal(err)
	}
	var picture struct {
		Words []string `xml:"g>text"`
	}
	svg := draw(c)
	if err := xml.Unmarshal([]byte(svg), &picture); err != nil || strings.Join(picture.Words, "") != "a<bproved" || !slices.Contains(picture.Words, "proved") || !strings.Contains(svg, palette[2]) {
		t.Errorf("%v in\n%s", err, svg)
	}
}
