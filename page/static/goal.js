// The open goal, and the menu of tactics that a click on a part of it brings up.

import { button, find, moveFocus, painted } from "./dom.js";

const VERDICTS = { provable: "✓ stays provable", unknown: "not known", dead: "✗ dead end" };

const card = find("#goal"), sequent = find("#sequent"), deadEnd = find("#dead-end");

// A script has the tactics of a proof indented.
function lastStep(script) {
  const line = script.slice(script.lastIndexOf("\n", script.length - 2) + 1);
  if (!/^ +[^ #]/.test(line)) return element("span", "", "Click a line to see what you can do with it.");
  return element("span", "last", "after ", element("code", "", line.trim()));
}

export class GoalView {
  #desk;
  #opener; // the row whose menu is open

  constructor(desk) {
    this.#desk = desk;
    sequent.onkeydown = (event) => moveFocus(event, sequent, ".row");
    for (const kind of ["click", "keyup"]) { // no sooner, since closing it moves what is being clicked
      document.addEventListener(kind, () => {
        if (!this.#opener?.parentNode.contains(document.activeElement)) this.#close();
      });
    }
  }

  show(goal, script) {
    this.#close();
    card.hidden = !goal;
    if (!goal) return;
    find("#goal-title").replaceChildren(element("bdi", "", goal.theorem), element("span", "quiet", goal.conclusion ? ` goal 1 of ${number(goal.open)}` : ""));
    if (!goal.conclusion) {
      const onward = this.#command("primary onward", goal.onward, goal.onward);
      sequent.replaceChildren(element("div", "closed", element("p", "prose", ...painted(goal.notice)), onward));
      return;
    }
    const next = (goal.next ?? []).map((formula, i) => this.#command("next", `focus ${i + 2}`, "⊢ ", ...painted(formula)));
    const unlisted = goal.open - 1 - next.length;
    sequent.replaceChildren(
      ...(goal.givens ?? []).map((line) => element("p", "given quiet", line)),
      element("p", "caption", "You have", lastStep(script)),
      ...(goal.hypotheses?.map((row) => this.#row(row, row.label)) ?? [element("p", "nothing quiet", "nothing")]),
      goal.others ? this.#command("others", goal.others, "Show other hypotheses") : "",
      element("p", "caption turnstile", "You must reach"),
      this.#row(goal.conclusion, "⊢"),
      next.length > 0 ? element("p", "then quiet", "Then", ...next, unlisted > 0 ? `and ${number(unlisted)} more` : "") : "",
    );
  }

  // Returns whether there is anything to take the focus.
  focus() {
    const target = card.hidden ? null : sequent.querySelector(".row.new") ?? sequent.querySelector(".row, .onward");
    target?.focus();
    return target !== null;
  }

  warn(pieces) {
    deadEnd.replaceChildren(...painted(pieces));
  }

  #command(className, command, ...children) {
    const made = button(className, null, ...children);
    made.dataset.enter = made.title = command;
    return made;
  }

  #row(row, lead) {
    const formula = element("span", "formula", ...painted(row.formula), element("b", "", row.copies ? ` ${row.copies}` : ""));
    const opener = button(row.new ? "row new" : "row", () => this.#toggle(opener, row.label), element("span", "label", lead), formula);
    Object.assign(opener, { ariaHasPopup: "menu", ariaExpanded: false });
    opener.dataset.label = row.label;
    return element("div", "part", opener);
  }

  async #toggle(opener, label) {
    const wasOpen = this.#opener === opener;
    this.#close();
    if (wasOpen || this.#desk.isChanging) return;
    const menu = Object.assign(element("div", "menu", element("p", "quiet", "Looking…")), { role: "menu", ariaLabel: "Tactics", tabIndex: -1 });
    opener.parentNode.onkeydown = (event) => this.#key(event, opener, menu);
    this.#opener = opener;
    opener.ariaExpanded = true;
    opener.after(menu);
    opener.focus(); // which not every browser does at a click
    const reply = await this.#desk.consult({ do: "moves", text: label });
    if (!menu.isConnected) return;
    if (!reply) return this.#close();
    menu.replaceChildren(...this.#tactics(reply.menu, label));
    menu.scrollIntoView({ block: "nearest" });
    menu.querySelector(".move")?.focus({ preventScroll: true });
  }

  #key(event, opener, menu) {
    if (!menu.isConnected) return;
    if (event.key === "Escape") {
      opener.focus();
      this.#close();
    } else {
      moveFocus(event, menu, ".move");
    }
  }

  #tactics({ tactics, more }, label) {
    if (!tactics) {
      return [element("p", "quiet", label ? "No tactic acts on this yet. Try another line." : "No tactic acts on the conclusion yet. Work on what you have.")];
    }
    const groups = tactics.map(({ summary, moves }) => {
      const heading = element("p", "summary", element("b", "", moves[0].command.split(" ")[0]), " ", ...painted(summary));
      return Object.assign(element("div", "tactic", heading, ...moves.map((move) => this.#move(move))), { role: "group", ariaLabel: heading.textContent });
    });
    return more ? [...groups, element("p", "quiet", "There may be others. You can type any command.")] : groups;
  }

  #move({ command, outlook, leaves, makes }) {
    const verdict = leaves === 0 ? "✓ closes the goal" : VERDICTS[outlook];
    const made = (makes ?? []).flatMap((formula, i) => [i ? ", " : "gives ", ...painted(formula)]);
    const move = this.#command(`move ${outlook}`, command, element("code", "", command), element("span", "verdict", verdict),
      element("span", "makes", ...(leaves > 1 ? [`leaves ${count(leaves, "goal")}`] : made)));
    move.removeAttribute("title");
    return Object.assign(move, { role: "menuitem", tabIndex: -1, onclick: () => this.#choose() });
  }

  // The click goes on to the page, which enters the command.
  #choose() {
    this.#opener.focus();
    this.#close();
  }

  #close() {
    const opener = this.#opener;
    this.#opener = undefined;
    if (!opener) return;
    opener.ariaExpanded = false;
    opener.nextSibling.remove();
  }
}
