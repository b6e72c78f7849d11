package main

import (
	"bytes"
	"flag"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"quid/dev/browser"
	"quid/dev/programs"
)

const (
	script  = `$("#script").textContent`
	entered = `$$(".entered").map(e => e.lastChild.textContent)`
	focused = `document.activeElement.textContent`
	pair    = "theorem pair: book@Ana, lamp@Ben |- lamp@Ben * book@Ana"
)

var picture = flag.String("picture", "", "write a screenshot of the proof of the circle to this `file`")

// quid runs the real command, and returns what it prints.
func quid(t *testing.T, args ...string) string {
	t.Helper()
	var complaints bytes.Buffer
	command := exec.CommandContext(t.Context(), "go", append([]string{"run", "quid"}, args...)...)
	command.Stderr = &complaints
	out, err := command.Output()
	if err != nil {
		t.Fatalf("quid %q: %v\n%s%s", args, err, out, &complaints)
	}
	return string(out)
}

func TestTheCircleByClicksAlone(t *testing.T) {
	v := visit(t)
	v.push("Prove a circle")
	v.offers("ana")
	v.Expect(`$$(".move").slice(0, 2).map(e => e.firstChild.textContent + " " + e.children[1].textContent).join("; ")`,
		"take ana with Ben, Cleo ✓ stays provable; take ana with Ben, Ben ✗ dead end")
	v.Click(withText(".move", "take ana with Ben, Ben"))
	v.Until(`$("#dead-end").textContent.includes("Dead end")`)
	v.push("undo")
	v.Expect(`$("#dead-end").textContent + $$("#proof .sequent").length`, "1")

	v.move("ana", "take ana with Ben, Cleo")
	v.move("ben", "take ben with Cleo, Ana")
	if *picture != "" {
		v.Resize(1280, 950, "light")
		v.offers("cleo")
		if err := os.WriteFile(*picture, v.Screenshot(), 0o644); err != nil {
			t.Error(err)
		}
		v.Press("Escape")
	}
	v.move("cleo", "take cleo with Ana, Ben")
	v.Expect(`$$("#proof .rule").map(e => e.textContent)`, "take ana,take ben,take cleo,open")
	v.move("ana", "drop")
	v.move("h", "merge")
	v.move("h", "fulfil")
	v.move("⊢", "deliver")
	v.push("qed")
	v.Expect(entered+`.slice(-5)`, "drop,merge,fulfil h11,deliver,qed")
	v.Expect(`$$("#proof svg .name").filter(e => e.checkVisibility()).map(e => e.textContent).sort()`, "Ana,Ben,Cleo")

	v.push("Download")
	if out := quid(t, "check", v.downloaded("circle.quid")); !strings.Contains(out, "circle is proved") {
		t.Errorf("quid check says:\n%s", out)
	}
	v.Expect(`performance.getEntriesByType("resource").every(e => e.name.startsWith(`+browser.Quoted(v.address)+`))`, "true")
}

func TestTypingWithHistoryAndCompletion(t *testing.T) {
	v := visit(t)
	const line = `$("#command").value`
	v.enter("theorem pair: book@Ana, lamp@Ben |-")
	v.Expect(line+" + "+entered, "theorem pair: book@Ana, lamp@Ben |-\n")
	v.Type("lamp@Ben * book@Ana")
	v.Press("Enter")
	v.settle()
	v.says("#goal-title", "pair goal 1 of 1")

	v.enter("ax")
	v.says(".fault", "prompt:1:1:")
	v.Type("tensor-r")
	v.Press("Tab")
	v.settle()
	v.Expect(line, "tensor-right ")
	v.says("#choices", "h1h2")
	v.Press("ArrowUp")
	v.Expect(line, "ax")
	v.Press("ArrowDown")
	v.Expect(line, "tensor-right ")
	v.Press("Escape", "Tab")
	v.Expect(focused, "Run")

	v.enter("h2", "auto all; qed", "export pair.svg")
	if picture, err := os.ReadFile(v.downloaded("pair.svg")); err != nil || !bytes.HasPrefix(picture, []byte("<svg")) {
		t.Errorf("the export is %q, %v", picture, err)
	}
}

func TestAFaultIsMarkedWhereItStandsInALineThatWraps(t *testing.T) {
	v := visit(t)
	v.Resize(400, 800, "light")
	v.enter(`goal "本本本"@Ana, lamp@Ben, plant@Cleo ⊢ book@Ana ⊗ % lamp@Ben`)
	v.Expect(`$(".fault .ink-fault").textContent + getComputedStyle($(".fault .ink-fault")).borderBottomStyle`, "%solid")
}

// tabTo presses Tab until the focus is on something whose text starts so.
func (v visitor) tabTo(text string) {
	v.t.Helper()
	for range 60 {
		v.Press("Tab")
		if v.Value(`document.activeElement != document.body && `+focused+`.startsWith(`+browser.Quoted(text)+`)`) == "true" {
			return
		}
	}
	v.t.Fatalf("Tab never reaches %q", text)
}

func TestLessonsByKeyboardAlone(t *testing.T) {
	v := visit(t)
	press := func(keys ...string) {
		for _, key := range keys {
			v.Press(key)
			v.settle()
		}
	}
	v.tabTo("Take the tutorial")
	press("Enter")
	v.says("#advice", "Type ax to say so")
	press("Enter", "Escape", "ArrowDown")
	v.Expect(focused+` + $$(".menu").length`, "⊢book@Ana0")
	press("Enter", "Enter")
	v.Expect(focused, "qed")
	press("Enter")
	v.says("#advice", "That is a proof")
	v.Expect(focused, "Next lesson")
	press("Enter")
	v.says("#lesson-title", "Lesson 2 of")
	v.tabTo("Leave")
	press("Enter")
	v.Expect(`$("#label").textContent + document.activeElement.id`, "quid>command")
}

func TestExamplesRunAndReplay(t *testing.T) {
	v := visit(t)
	choose := func(name, way string) {
		v.push("Examples")
		v.Click(`[...` + withText(".entries li", name) + `.querySelectorAll("button")].find(e => e.textContent == "` + way + `")`)
		v.Until(entered + `.at(-1)?.endsWith(" ` + name + `")`)
		v.settle()
	}
	choose("circle", "Run")
	v.says("#log", "circle is proved")
	choose("swap", "Step through")
	v.Expect(`$("#label").textContent + $("#proof").hidden`, "replay>true")
	v.push("run")
	v.says("#proof-title", "proved")
	v.push("My work")
	v.Until(`$$(".entries li").length == 2`)
}

func TestItFitsAPhoneInBothSchemes(t *testing.T) {
	v := visit(t)
	const fits = `[document.documentElement, ...$$(".card, .menu, dialog, #log")].every(e => e.scrollWidth <= e.clientWidth && e.getBoundingClientRect().right <= innerWidth)`
	for scheme, paper := range map[string]string{"light": "rgb(255, 255, 255)", "dark": "rgb(18, 22, 29)"} {
		v.Resize(360, 700, scheme)
		v.Expect(`getComputedStyle($("#console")).backgroundColor`, paper)
	}
	v.Expect(fits, "true")
	v.push("Prove a circle")
	v.offers("ana")
	v.Expect(fits, "true")
	v.enter("auto; qed", "help")
	v.push("Examples")
	v.Expect(fits, "true")
}

func TestADroppedMarketIsClearedAsByTheCommand(t *testing.T) {
	v := visit(t)
	drop := func(path string) {
		v.Drop(path, `$("header")`)
		v.Until(entered + `.at(-1)?.includes(` + browser.Quoted(filepath.Base(path)) + `)`)
		v.settle()
	}
	samples, err := filepath.Abs("../examples/markets")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"offers.csv", "invoices.csv", "wants.txt"} {
		drop(filepath.Join(samples, name))
		v.Expect(`$("#market pre").textContent`, quid(t, "clear", filepath.Join(samples, name)))
	}
	wants := filepath.Join(samples, "wants.txt")
	v.push("Download .csv")
	if rows, err := os.ReadFile(v.downloaded("wants-cleared.csv")); err != nil || string(rows) != quid(t, "clear", wants, "--format", "csv") {
		t.Errorf("the download is %q, %v", rows, err)
	}

	v.reload()
	v.Click(`$("#why-name")`)
	v.Type("LUDO")
	v.push("Ask")
	v.Expect(`$("#market pre").textContent`, quid(t, "clear", wants, "--why", "LUDO"))

	folder := t.TempDir()
	for name, text := range map[string]string{"bad.csv": "debtor,creditor,amount\nA,B,much\n", "my pair.quid": pair} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		drop(filepath.Join(folder, name))
	}
	v.says(".fault", "bad.csv:2:")
	v.says("#goal-title", "pair")
}

func TestLoadingShowsProgressOnAnyHost(t *testing.T) {
	rest := make(chan struct{})
	v := newVisitor(t, func(t testing.TB) http.Handler {
		files := site(t)
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			packed, err := os.ReadFile(filepath.Join(scratch, "site", program))
			if err != nil || r.URL.Path != "/"+program {
				files.ServeHTTP(w, r)
				return
			}
			w.Header().Set("Content-Encoding", "gzip") // as some do for that extension
			_, _ = w.Write(packed[:len(packed)/2])
			_ = http.NewResponseController(w).Flush()
			select {
			case <-rest:
			case <-t.Context().Done():
			}
			_, _ = w.Write(packed[len(packed)/2:])
		})
	})
	v.Visit(v.address)
	v.Until(`$("progress").checkVisibility() && $("progress").value > 0.2`)
	v.Expect(`$("progress").value < 0.9`, "true")
	close(rest)
	v.settle()
}

func TestTheFolderIsSmall(t *testing.T) {
	programs.Find(t, "go")
	if size, err := built(); err != nil || size >= 5_000_000 {
		t.Errorf("the page has %d bytes, %v", size, err)
	}
}

func TestTheFolderReplacesNobodysFiles(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "index.html"), []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := build(folder); err == nil || !strings.Contains(err.Error(), "holds other files") {
		t.Errorf("building over other files gives %v", err)
	}
}
