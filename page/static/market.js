// A market's file that has been cleared.

import { button, find } from "./dom.js";
import { download } from "./files.js";

const SHOWN = 200_000; // characters

const card = find("#market");

export class MarketView {
  #desk;
  #clearing;

  constructor(desk) {
    this.#desk = desk;
    find("#market-close").onclick = () => desk.closeClearing();
    find("#why").onsubmit = (event) => {
      event.preventDefault();
      this.clear(this.#clearing.name, find("#why-name").value);
    };
  }

  async clear(name, why = "") {
    const reply = await this.#desk.change({ do: "clear", file: { name }, text: why });
    if (reply?.clearing) find("#market-title").focus();
  }

  show(clearing) {
    card.hidden = !clearing;
    if (!clearing || clearing === this.#clearing) return;
    const { name, text, certified, documents } = this.#clearing = clearing;
    const verdict = certified ? element("span", "ink-good", " ✓ cleared") : element("span", "ink-warning", " the best so far");
    const stem = name.replace(/(\.\w+)?(\.gz)?$/, "");
    const load = button("", null, "Load it as a script");
    load.dataset.enter = load.title = `load "${name}"`;
    find("#market-title").replaceChildren(element("bdi", "", name), verdict);
    card.querySelector("pre").textContent = text.length > SHOWN ? `${text.slice(0, SHOWN)}\n… the download has the rest` : text;
    card.querySelector("pre").scrollTop = 0;
    find("#market-files").replaceChildren(
      ...Object.entries({ txt: text, ...documents }).map(([extension, content]) => button("", () => download(`${stem}-cleared.${extension}`, content), `Download .${extension}`)), load);
  }
}
