"use strict";

const MEANINGS = {
  "open": "This goal has no proof yet.",
  "Ax": "The goal is its one hypothesis.",
  "I-right": "Nothing is needed to have nothing.",
  "I-left": "The unit says nothing, and is dropped.",
  "⊗-left": "A tensor is taken apart.",
  "⊗-right": "The hypotheses are shared out between the two halves of the goal.",
  "⊸-left": "A transfer is made: its resource must be where it starts.",
  "⊸⊸-left": "The contract promises just what it asks for, so its transfers may be made.",
  "⊸⊸-split": "Two contracts are joined into one.",
  "Cont": "A reusable hypothesis is copied.",
  "Weak": "A reusable hypothesis is left unused.",
  "!-left": "A reusable hypothesis is used once.",
  "∀-left": "Agents are chosen for the variables.",
  "&-left": "One of two offers is taken, and the other lapses.",
  "power-left": "A power is taken apart into all its copies.",
  "power-right": "All the copies in the goal are proved alike, each from the same share of the hypotheses.",
  "power-split": "The copies of a contract are joined into one.",
  "Cut": "An allocation is reached first, and the exchange goes on from there.",
  "Arrange": "The same tokens are reached in another order, and then put in the order of the goal.",
  "assumption": "The theorem assumes this sequent. Whoever uses the theorem has to prove it.",
};
const WHOLE = 150; // a larger tree shows only the steps near the current one
const BELOW = 3, ABOVE = 4;
const IN_TREE = 12, IN_PANEL = 60; // hypotheses

const NAME = /("(?:[^"]|"")*"|[\p{L}\p{M}\p{N}_'\u200c\u200d]+)/u;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

// Sets each right-to-left name apart. Otherwise the signs between two of them would turn round with them.
function isolated(text) {
  if (!RIGHT_TO_LEFT.test(text)) return [text];
  return text.split(NAME).map((part) => {
    return RIGHT_TO_LEFT.test(part) ? Object.assign(document.createElement("bdi"), { textContent: part }) : part;
  });
}

function isolateAll(article) {
  for (const e of article.querySelectorAll(":not(script, svg, svg *)")) {
    for (const child of [...e.childNodes]) {
      if (child instanceof Text && RIGHT_TO_LEFT.test(child.data)) child.replaceWith(...isolated(child.data));
    }
  }
}

function element(tag, className, ...children) {
  const e = document.createElement(tag);
  e.className = className;
  e.append(...children.flatMap((child) => (typeof child === "string" ? isolated(child) : child)));
  return e;
}

const number = (n) => n.toLocaleString("en");
const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;

// Stretches each bar over its conclusion and those of its premises. All is measured before anything moves.
function drawBars(tree) {
  const bars = [...tree.querySelectorAll(".inference")].map((inference) => {
    const own = inference.getBoundingClientRect();
    const above = [...inference.parentNode.querySelectorAll(":scope > .premises > .node > .inference")].map((e) => e.getBoundingClientRect());
    const left = Math.min(own.left, ...above.map((box) => box.left)), right = Math.max(own.right, ...above.map((box) => box.right));
    return [inference, `--left: ${left - own.left}px; --width: ${right - left}px`];
  });
  for (const [inference, style] of bars) inference.style.cssText = style;
}

// Moves a premise away from the next one if a long name, such as that of a theorem, would reach into it.
function makeRoomForNames(tree) {
  const margins = [...tree.querySelectorAll(".premises > .node:not(:last-child)")].map((node) => {
    const names = [...node.querySelectorAll(".rule")].map((name) => name.getBoundingClientRect().right);
    const own = node.getBoundingClientRect().right, reach = Math.max(...names);
    return [node, reach > own ? reach - node.nextSibling.getBoundingClientRect().left : 0];
  }).filter(([, margin]) => margin > 0);
  for (const [node, margin] of margins) node.style.marginRight = `${margin + 8}px`;
  if (margins.length > 0) drawBars(tree);
}

class Proof {
  constructor(article) {
    isolateAll(article);
    Object.assign(this, JSON.parse(article.querySelector("script").textContent));
    this.find = (selector) => article.querySelector(selector);
    for (const step of this.steps) {
      Object.assign(step, { premises: [], size: 1, new: step.new ?? [], uses: step.uses ?? [] });
    }
    for (let i = this.steps.length - 1; i > 0; i--) {
      const parent = this.steps[this.steps[i].parent];
      parent.premises.unshift(i);
      parent.size += this.steps[i].size;
    }
    // A stage is the steps of one derived tactic, or of one use of a theorem. It is one inference until it is unfolded.
    this.stages ??= [];
    for (const stage of this.stages) {
      const after = stage.start + this.steps[stage.start].size;
      stage.premises ??= stage.end < after ? [stage.end] : [];
      stage.size = 0;
      const premises = new Set(stage.premises);
      for (let i = stage.start; i < after; i += premises.has(i) ? this.steps[i].size : 1) {
        if (premises.has(i)) continue;
        this.steps[i].stage = stage;
        stage.size++;
      }
    }
    this.at = 0;
    this.find(".statement").append(...this.sequent(0, this.context(0), 40, []));
    this.find(".total").textContent = `of ${number(this.steps.length)}`;
    this.find(".proof").hidden = false;
    for (const button of article.querySelectorAll("[data-do]")) {
      button.onclick = () => this[button.dataset.do]();
    }
    this.find("input").onchange = (event) => this.go(Math.round(event.target.value) - 1);
    this.draw();
  }

  // The method that a key stands for, if any.
  static actionOf(event) {
    if (event.altKey || event.ctrlKey || event.metaKey || event.target.matches("input")) return undefined;
    const inTree = event.target.closest(".tree") ? { Home: "first", End: "last" } : {};
    return { ArrowLeft: "back", ArrowRight: "next", f: "fold", n: "skip", c: "conclusion", r: "otherRule", ...inTree }[event.key];
  }

  first() { this.go(0); }
  back() { this.go(this.nearest(this.at - 1, -1)); }
  next() { this.go(this.nearest(this.at + 1, 1)); }
  last() { this.go(this.nearest(this.steps.length - 1, -1)); }
  skip() { this.go(this.nearest(this.at + this.steps[this.at].size, 1)); }
  otherRule() { this.go(this.steps.findIndex((_, i) => i > this.at && this.shown(i) === i && this.name(i) !== this.name(this.at))); }
  conclusion() { this.go(this.below(this.at)); }

  closed(i) { return this.steps[i]?.stage?.unfolded ? undefined : this.steps[i]?.stage; }
  shown(i) { return this.closed(i)?.start ?? i; }
  below(i) { return this.shown(this.steps[i].parent); }
  name(i) { return this.closed(i)?.tactic ?? this.steps[i].rule; }
  uses(i) { return this.closed(i) ? [] : this.steps[i].uses; }

  // The first step from i on, in that direction, that no closed stage hides.
  nearest(i, direction) {
    while (this.shown(i) !== i) i += direction;
    return i;
  }

  fold(i = this.at) {
    const step = this.steps[i];
    if (step.stage?.start === i) step.stage.unfolded = !step.stage.unfolded;
    else step.folded = !step.folded && step.size > 1;
    this.go(i);
  }

  go(i) {
    if (i >= 0 && i < this.steps.length) this.at = i;
    if (this.shown(this.at) !== this.at) this.closed(this.at).unfolded = true;
    for (let below = this.steps[this.at].parent; below >= 0; below = this.steps[below].parent) {
      this.steps[below].folded = false;
    }
    this.draw();
  }

  // What step i has regardless of its conclusion's other hypotheses, or null if it inherits them.
  ownContext(i) {
    const step = this.steps[i], parent = this.steps[step.parent];
    if (!parent || step.own) return step.new;
    if (parent.rule === "Arrange") return i === parent.premises[0] ? null : step.new;
    if (i === parent.premises.at(-1)) return null;
    return parent.rule === "⊸⊸-left" ? step.new : parent.uses;
  }

  context(i) {
    const gone = new Set(), added = [];
    for (; !this.ownContext(i); i = this.steps[i].parent) {
      const parent = this.steps[this.steps[i].parent];
      (this.steps[i].gone ?? (parent.rule === "Cont" ? [] : parent.uses)).forEach((h) => gone.add(h));
      added.push(...this.steps[i].new.slice().reverse());
    }
    return this.ranked(this.ownContext(i).concat(added.reverse()).filter((h) => !gone.has(h)));
  }

  // Hypotheses in the one order that all lines share.
  ranked(hyps) {
    return hyps.sort((a, b) => this.ranks[a] - this.ranks[b] || a - b);
  }

  // At most so many hypotheses, those that the step uses before any others.
  few(hyps, most, uses) {
    if (hyps.length <= most) return hyps;
    return this.ranked([...new Set([...uses.slice(0, most), ...hyps.slice(0, most)])].slice(0, most));
  }

  sequent(i, hyps, most, uses) {
    const shown = this.few(hyps, most, uses);
    const parts = shown.map((h) => element("span", i === this.at && uses.includes(h) ? "used" : "", this.formulas[this.hyps[h]]));
    if (shown.length < hyps.length) parts.push(element("span", "quiet", `… ${number(hyps.length - shown.length)} more`));
    return [...parts.flatMap((part, k) => (k ? [", ", part] : [part])), " ", element("span", "conclusion", "⊢ ", this.formulas[this.steps[i].goal])];
  }

  button(className, text, action) {
    const button = element("button", className, text);
    button.tabIndex = -1;
    button.onclick = () => { action(); this.find(".tree").focus({ preventScroll: true }); };
    return button;
  }

  // Draws step i and so many levels above it. The steps on the path to the current one are always drawn.
  node(i, levels, path) {
    const step = this.steps[i], stage = this.closed(i), premises = (stage ?? step).premises;
    const sequent = element("div", "sequent", ...this.sequent(i, this.context(i), IN_TREE, this.uses(i)));
    sequent.onclick = () => this.go(i);
    const bar = element("div", "bar", this.button("rule", this.name(i), () => this.fold(i)));
    const node = element("div", "node", element("div", "inference", sequent, bar));
    node.classList.toggle("current", i === this.at);
    node.classList.toggle("open", step.rule === "open");
    node.classList.toggle("assumed", step.rule === "assumption");
    node.classList.toggle("stage", !!stage);
    if (i === this.at) levels = Math.max(levels, ABOVE);
    if (premises.length === 0) return node;
    if (step.folded || (levels <= 0 && !path.has(i))) {
      const unfold = () => (step.folded ? this.fold(i) : this.go(i));
      node.append(element("div", "premises", this.button("more", `⋮ ${count(step.size - 1, "step")}`, unfold)));
    } else {
      node.append(element("div", "premises", ...premises.map((premise) => this.node(premise, levels - 1, path))));
    }
    return node;
  }

  drawTree() {
    const hidden = this.stages.reduce((n, stage) => n + (stage.unfolded ? 0 : stage.size - 1), 0);
    const whole = this.steps.length - hidden <= WHOLE, path = new Set(), tree = this.find(".tree");
    let root = this.at;
    for (; root > 0 && (whole || path.size < BELOW); root = this.below(root)) path.add(this.below(root));
    let top = this.node(root, whole ? Infinity : 1, path);
    if (root > 0) {
      const below = this.below(root);
      top = element("div", "node", this.button("more", `⋮ a premise of step ${number(below + 1)}`, () => this.go(below)), top);
    }
    tree.replaceChildren(top);
    drawBars(tree);
    makeRoomForNames(tree);
    const frame = tree.getBoundingClientRect(), box = tree.querySelector(".current > .inference").getBoundingClientRect();
    if (box.left < frame.left || box.right > frame.right) tree.scrollLeft += (box.left + box.right - frame.left - frame.right) / 2;
    if (box.top < frame.top + 24 || box.bottom > frame.bottom - 24) tree.scrollTop += (box.top + box.bottom - frame.top - frame.bottom) / 2;
  }

  drawPanel() {
    const step = this.steps[this.at], stage = this.closed(this.at), uses = this.uses(this.at);
    const hyps = this.context(this.at), shown = this.few(hyps, IN_PANEL, uses);
    const goal = element("div", "goal", ...shown.map((h) => {
      const label = this.labels[h], formula = this.formulas[this.hyps[h]];
      return element("span", uses.includes(h) ? "used" : "", element("span", "quiet", label === formula || !label ? "" : `${label}: `), formula);
    }));
    if (shown.length < hyps.length) goal.append(element("span", "quiet", `… ${number(hyps.length - shown.length)} more`));
    goal.append(element("span", "right", "⊢ ", this.formulas[step.goal]));
    const meaning = stage ? `This stands for ${count(stage.size, "step")}. Click its name to see the rules.` : MEANINGS[step.rule];
    this.find(".panel").replaceChildren(element("code", "", (stage ?? step).tactic), meaning, goal);
  }

  draw() {
    const step = this.steps[this.at], atStart = this.at === 0, atEnd = this.at === this.nearest(this.steps.length - 1, -1);
    for (const [name, off] of Object.entries({ first: atStart, back: atStart, next: atEnd, last: atEnd, fold: step.size === 1 && !step.stage })) {
      this.find(`[data-do=${name}]`).setAttribute("aria-disabled", off);
    }
    this.find("[data-do=fold]").textContent = step.folded || this.closed(this.at) ? "Unfold" : "Fold";
    this.find("input").value = this.at + 1;
    this.drawPanel();
    this.drawTree();
  }
}
