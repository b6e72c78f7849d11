// The proof on show, as the HTML export draws it. tree.js has the class Proof.

import { find } from "./dom.js";

const card = find("#proof"), article = card.querySelector("article"), chooser = card.querySelector("select");

export class ProofView {
  #html;
  #tree;

  constructor(desk) {
    chooser.onchange = () => desk.change({ do: "show", text: chooser.value });
    article.onkeydown = (event) => {
      const action = Proof.actionOf(event);
      if (!action || !this.#tree) return;
      event.preventDefault();
      this.#tree[action]();
    };
    addEventListener("resize", () => this.#tree?.draw());
  }

  show(proof, isOpen) {
    card.hidden = !proof;
    if (!proof) {
      this.#html = this.#tree = undefined;
      return;
    }
    const theorems = proof.theorems ?? [];
    const verdict = proof.proved ? element("span", "ink-good", " ✓ proved") : element("span", "ink-bad", " is admitted, and not proved");
    card.classList.toggle("growing", isOpen);
    find("#proof-title").replaceChildren(...(isOpen ? ["The proof so far"] : [element("bdi", "", proof.name), verdict]));
    chooser.replaceChildren(...theorems.map((name) => new Option(name, name)));
    Object.assign(chooser, { value: proof.name, hidden: theorems.every((name) => name === proof.name) });
    if (proof.article === "") {
      this.#html = this.#tree = undefined;
      article.replaceChildren(element("p", "", `It has ${count(proof.steps, "step")}, which are too many to draw here. The command export writes it to a file.`));
    } else if (proof.article !== this.#html) {
      this.#draw(proof.article);
    }
  }

  #draw(html) {
    article.innerHTML = this.#html = html; // from the export's template, which escapes all of the user's text
    this.#tree = new Proof(article);
    const open = this.#tree.steps.findIndex((step) => step.rule === "open");
    if (open >= 0) this.#tree.go(open);
  }

  // Returns whether there is anything to take the focus.
  focus() {
    if (!card.hidden) find("#proof-title").focus();
    return !card.hidden;
  }
}
