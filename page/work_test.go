package main

import (
	"fmt"
	"math/rand/v2"
	"net/url"
	"strings"
	"testing"
)

func TestWorkSurvivesAReload(t *testing.T) {
	v := visit(t)
	v.enter(pair, "tensor-right h2", "ax", "undo")
	before := v.Value(script + ` + $("#log").textContent + $("#sequent").textContent`)
	v.reload()
	v.Expect(script+` + $("#log").textContent + $("#sequent").textContent`, before)
	v.Press("ArrowUp")
	v.Expect(`$("#command").value`, "undo")
	v.Press("ArrowDown")
	v.enter("redo", "tutorial 4", "split")

	v.reload()
	v.says("#advice", "contract-left applies")
	v.enter("auto; qed")
	v.says("#log", "Lesson 4 is done")
	v.enter("tutorial stop", "ax; qed")
	v.says("#proof-title", "pair ✓ proved")
}

func TestTwoTabsLoseNothing(t *testing.T) {
	v := visit(t)
	v.enter("agents Ana")
	other := v
	other.Browser = v.NewTab()
	other.arrive("")
	other.enter("agents Ben")
	v.enter("agents Cleo")
	v.reload()
	other.reload()
	v.Expect(script, "agents Ana\nagents Cleo\n")
	other.Expect(script, "agents Ana\nagents Ben\n")
}

func TestWorkThatDoesNotComeBackIsKept(t *testing.T) {
	v := visit(t)
	v.enter("agents Ana", "agents Ben")
	v.Value(`import("./store.js").then(async store => {
		const work = await store.lastWork();
		await store.saveWork({ ...work, journal: work.journal.slice(0, -5) });
		window.isCut = true;
	})`)
	v.Until("window.isCut")
	v.reload()
	v.says("#log", "is cut off")
	v.Expect(script, "agents Ana\n")
	v.push("My work")
	v.Until(`$$(".entries li").length == 2`)
	v.says(".entries li:last-child", "2 lines")
}

func TestABrowserThatStoresNothing(t *testing.T) {
	v := visit(t)
	v.Value(`IDBObjectStore.prototype.put = () => { throw new DOMException("full", "QuotaExceededError") }`)
	v.enter("agents Ana")
	v.says("#notice", "a reload would lose it")
	v.push("Prove a circle")
	v.Until(`!$("#goal").hidden`)
	v.push("My work")
	v.Click(withText(".entries button", "Open"))
	v.Until(script + ` == "agents Ana\n"`)
}

func link(script string) string { return "#script=" + url.PathEscape(script) }

func TestALinkIsAStrangersScript(t *testing.T) {
	const markup = `<img src=x onerror=alert(1)></script>`
	v := newVisitor(t, site)
	v.arrive(link("# " + markup + "\nsave mine.quid\n" + strings.ReplaceAll(`theorem gift: "M"@"M", "M"@"M" -o "M"@Ben |- "M"@Ben; auto; qed`, "M", markup)))
	v.says("#proof svg", markup)
	v.says("#script", markup)
	v.says(".fault", "writes a file")
	v.Expect(`$$("main img").length + location.hash`, "0")

	v.enter(pair)
	v.push("Share")
	shared, mine := v.Value(`$(".link").value`), v.Value(script)
	v.Press("Escape")
	v.Value(`location.hash = "` + link("agents Zoe") + `"`)
	v.push("Stay with my work")
	v.Expect(script, mine)

	v.Visit("about:blank")
	v.arrive(link("agents Zoe"))
	v.Expect(script, mine)
	v.push("Open the script")
	v.Until(script + ` == "agents Zoe\n"`)
	v.push("My work")
	v.Click(withText(".entries button", "Open"))
	v.settle()
	v.Expect(script, mine)

	v.Value(`location.hash = "#script=%E2%8A"`)
	v.Until(`$("dialog").open && $("#dialog-title").textContent == "This link is damaged"`)

	friend := newVisitor(t, site)
	friend.arrive(strings.TrimPrefix(shared, v.address))
	friend.Expect(script, mine)
}

// hard returns a sequent that no search decides soon: a market split, after Cornuéjols and Dawande.
func hard() string {
	const goods, offers = 8, 70
	random := rand.New(rand.NewPCG(1, 8))
	var hyps, goal []string
	totals := make([]int, goods)
	for range offers {
		var transfers []string
		for i := range goods {
			count := 1 + random.IntN(99)
			transfers, totals[i] = append(transfers, fmt.Sprintf("(g%d@A -o g%[1]d@B)^%d", i, count)), totals[i]+count
		}
		hyps = append(hyps, fmt.Sprintf("(%s --o %[1]s) & I", strings.Join(transfers, " * ")))
	}
	for i, total := range totals {
		hyps, goal = append(hyps, fmt.Sprintf("g%d@A^%d", i, total/2)), append(goal, fmt.Sprintf("g%d@B^%d", i, total/2))
	}
	return strings.Join(hyps, ", ") + " |- " + strings.Join(goal, " * ")
}

func TestALinkRunsUnderATimeLimit(t *testing.T) {
	v := newVisitor(t, site)
	v.arrive(link("agents A, B\ndecide " + hard()))
	v.says("#log", "may run for 10s")
	v.says("#script", "agents A, B")
}

const searching = `$("#busy").checkVisibility() && $("#busy").textContent.includes("tried")`

func TestStopLosesNoWork(t *testing.T) {
	v := visit(t)
	v.enter(pair+"; auto; qed", "theorem split: "+hard())
	before := v.Value(script)
	v.begin("auto")
	v.Until(searching)
	v.push("Stop")
	v.says("#log", "the search was interrupted")
	v.Expect(script, before)

	// A worker that does not hear it is ended, and another takes over from the journal.
	v.Value(`(post => Worker.prototype.postMessage = function (m) { if (!m.stop) post.call(this, m) })(Worker.prototype.postMessage)`)
	v.begin("auto")
	v.Until(searching)
	v.Press("Escape")
	v.settle()
	v.says("#log", "Stopped. Your work is as it was")
	v.Expect(script, before)
	v.enter("undo 2")
	v.says("#sequent", "No goal is left")

	v.begin("qed; decide " + hard())
	v.Until(searching)
	v.reload()
	v.says("#proof-title", "pair ✓ proved")
}

func TestACrashLosesNoWork(t *testing.T) {
	v := visit(t)
	v.enter(pair)
	v.Value(`(post => Worker.prototype.postMessage = function (m) { post.call(this, m.request?.includes("hint") ? { request: "{" } : m) })(Worker.prototype.postMessage)`)
	v.enter("hint")
	v.says("#log", "quid has a fault")
	v.enter("auto; qed")
	v.says("#proof-title", "pair ✓ proved")
}

// BenchmarkStop times from a click on Stop during a search until the page takes the next command.
func BenchmarkStop(b *testing.B) {
	v := visit(b)
	v.enter("theorem split: " + hard())
	for b.Loop() {
		b.StopTimer()
		v.begin("auto")
		v.Until(searching)
		b.StartTimer()
		v.push("Stop")
	}
}

// BenchmarkStart times from a reload until the page takes a command.
func BenchmarkStart(b *testing.B) {
	v := visit(b)
	for b.Loop() {
		v.reload()
	}
}
