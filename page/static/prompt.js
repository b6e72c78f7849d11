// The line at which commands are typed, with history and completion.

import { button, find } from "./dom.js";
import { scrollToEnd, turnToLog } from "./log.js";

const CHOICES = 40;

const input = find("#command"), choices = find("#choices");

function commonStart(words) {
  return words.reduce((start, word) => {
    while (!word.startsWith(start)) start = [...start].slice(0, -1).join("");
    return start;
  });
}

export class Prompt {
  #desk;
  #back = 0; // how far up the history is being browsed
  #draft = "";
  #letsTabPass = false;

  constructor(desk) {
    this.#desk = desk;
    find("#prompt").onsubmit = (event) => {
      event.preventDefault();
      this.#submit();
    };
    input.onkeydown = (event) => this.#key(event);
    input.oninput = () => {
      this.#fit();
      if (input.value.trim() === "" || !desk.isIdle) this.#offer();
      else this.#complete(false);
    };
  }

  focus() { input.focus(); }

  set(text, caret = text.length) {
    input.value = text;
    input.setSelectionRange(caret, caret);
    this.#fit();
    this.#offer();
  }

  #fit() {
    input.style.height = "auto";
    if (input.value) input.style.height = `${input.scrollHeight}px`;
  }

  #key(event) {
    const before = input.value.slice(0, input.selectionStart), after = input.value.slice(input.selectionEnd);
    const letsTabPass = this.#letsTabPass;
    this.#letsTabPass = event.key === "Escape";
    if (event.isComposing || event.shiftKey || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "Enter") this.#submit();
    else if (event.key === "Tab" && before.trim() !== "" && !letsTabPass) this.#complete(true);
    else if (event.key === "ArrowUp" && (!before.includes("\n") || this.#isRecalled())) this.#browse(1);
    else if (event.key === "ArrowDown" && !after.includes("\n")) this.#browse(-1);
    else if (event.key === "Escape") return this.#offer();
    else return;
    event.preventDefault();
  }

  #isRecalled() { return this.#back > 0 && input.value === this.#desk.history.at(-this.#back); }

  #browse(steps) {
    const history = this.#desk.history, back = this.#back + steps;
    if (back < 0 || back > history.length) return;
    if (this.#back === 0) this.#draft = input.value;
    this.#back = back;
    this.set(back === 0 ? this.#draft : history.at(-back));
  }

  async #submit() {
    const text = input.value;
    this.#back = 0;
    this.set("");
    turnToLog();
    const reply = await this.#desk.enter(text);
    if (reply?.unfinished) this.set(`${text}\n${input.value}`);
  }

  async #complete(inserts) {
    const text = input.value, caret = input.selectionStart;
    const reply = await this.#desk.consult({ do: "complete", text: text.slice(0, caret) });
    if (!reply || input.value !== text) return;
    const { before } = reply.completion, words = reply.completion.words ?? [];
    const put = (word) => this.set(before + word + text.slice(caret), (before + word).length);
    const shared = words.length > 0 ? commonStart(words) : "";
    if (inserts && (words.length === 1 || (before + shared).length > caret)) {
      put(shared);
      this.#complete(false);
      return;
    }
    this.#offer(words, (word) => {
      put(word);
      this.focus();
      this.#complete(false);
    });
  }

  #offer(words = [], choose) {
    choices.replaceChildren(...words.slice(0, CHOICES).map((word) => Object.assign(button("", () => choose(word), word.trim()), { tabIndex: -1 })));
    if (words.length > CHOICES) choices.append(element("span", "quiet", "… type on"));
    scrollToEnd();
  }
}
