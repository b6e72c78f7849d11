// Starts the page, and connects its parts.

import { Desk } from "./desk.js";
import { followLink, listExamples, listLessons, listMarkets, listWorks, scriptName, share } from "./dialogs.js";
import { find } from "./dom.js";
import { chooseFile, download, onFiles, readFile } from "./files.js";
import { GoalView } from "./goal.js";
import { focusLesson, showLesson } from "./lesson.js";
import { showScript, turnToLog } from "./log.js";
import { MarketView } from "./market.js";
import { Prompt } from "./prompt.js";
import { ProofView } from "./proof.js";
import { fetchProgram } from "./prover.js";
import { lastWork, newWork } from "./store.js";

const LARGEST_FILE = 64 << 20;

class App {
  constructor(program) {
    this.desk = new Desk(program, this);
    this.prompt = new Prompt(this.desk);
    this.goal = new GoalView(this.desk);
    this.proof = new ProofView(this.desk);
    this.market = new MarketView(this.desk);
    find("#stop").onclick = () => this.desk.stop();
    document.addEventListener("keydown", (event) => this.stopByKey(event));
  }

  async start() {
    const { desk } = this;
    await desk.open(await lastWork().catch(newWork));
    const enter = (text) => this.enter(text), startWith = (commands) => this.startWith(commands);
    const takeFiles = (files) => this.takeFiles(files);
    for (const [id, action] of Object.entries({
      "open-lessons": () => listLessons(desk, enter),
      "open-examples": () => listExamples(desk, startWith, takeFiles),
      "open-file": chooseFile,
      "open-works": () => listWorks(desk),
      "share": () => share(desk.state.script),
      "download": () => download(scriptName(desk.state.script), desk.state.script),
      "start-tutorial": () => enter("tutorial"),
      "start-circle": () => startWith(desk.catalogue.examples.find(({ name }) => name === "circle").opening),
      "start-market": () => listMarkets(takeFiles),
    })) find(`#${id}`).onclick = action;
    document.addEventListener("click", (event) => this.click(event));
    onFiles(takeFiles);
    addEventListener("hashchange", () => followLink(desk));
    if (matchMedia("(pointer: fine), (pointer: none)").matches) this.prompt.focus(); // on a phone, that would bring up the keyboard
    followLink(desk);
  }

  show(state, work) {
    find("#label").textContent = `${state.label}>`;
    find("#replay").hidden = !state.replays;
    find("#download").disabled = state.script === "";
    find("#welcome").hidden = Boolean(state.lesson || state.goal || state.proof || work.clearing);
    showLesson(state.lesson);
    showScript(state.script);
    this.market.show(work.clearing);
    this.goal.show(state.goal, state.script);
    this.proof.show(state.proof, state.goal !== null);
  }

  async startWith(commands) {
    await this.desk.makeRoom();
    for (const command of commands.slice(0, -1)) this.desk.enter(command);
    this.enter(commands.at(-1));
  }

  warn(pieces) { this.goal.warn(pieces); }

  // Enters the command that a click stands for. If what had the focus goes, the next thing to do gets it.
  async enter(text, keepsFocus = false) {
    await this.desk.enter(text);
    const focused = document.activeElement;
    if (focused.matches("#command") || (keepsFocus && focused !== document.body && focused.checkVisibility())) return;
    if (!this.goal.focus() && !focusLesson() && !this.proof.focus()) this.prompt.focus();
  }

  click({ target }) {
    const command = target.closest("[data-enter]"), mentioned = target.closest(".ink-command");
    if (command) {
      if (command.dataset.enter === "hint") turnToLog();
      if (!this.desk.isChanging) this.enter(command.dataset.enter, true); // or it would be meant for an earlier goal
    } else if (mentioned && getSelection().isCollapsed) { // never run, since the text may be a stranger's
      this.prompt.set(mentioned.textContent);
      this.prompt.focus();
    }
  }

  stopByKey(event) {
    const copies = !getSelection().isCollapsed || event.target.selectionStart !== event.target.selectionEnd;
    if (!find("#busy").hidden && (event.key === "Escape" || (event.key === "c" && event.ctrlKey && !copies))) this.desk.stop();
  }

  // Keeps them all first, since a script may load another.
  async takeFiles(given) {
    const names = [];
    for (const file of given) {
      try {
        if (file.size > LARGEST_FILE) throw new Error("it has more than 64 MB");
        const kept = await readFile(file);
        await this.desk.keepFile(kept);
        names.push(kept.name);
      } catch (error) {
        this.desk.say("bad", `The page cannot read ${file.name}: ${error.message}`);
      }
    }
    if (names.length > 1) this.desk.say("", `The page has ${names.join(", ")}. \`load\` runs any of them.`);
    else if (/\.quid$/i.test(names[0])) this.enter(`load "${names[0]}"`);
    else if (names.length === 1) this.market.clear(names[0]);
  }
}

const status = find("#loading-text"), bar = find("#loading progress");
try {
  const megabytes = (share) => (share * document.body.dataset.packed / 1e6).toFixed(1);
  status.textContent = "Loading the prover…";
  const program = await fetchProgram(document.body.dataset, (share) => {
    bar.value = share;
    status.textContent = share < 1 ? `Loading the prover: ${megabytes(share)} of ${megabytes(1)} MB` : "Starting the prover…";
  });
  await new App(program).start();
} catch (error) {
  document.body.dataset.state = "loading";
  status.textContent = `The prover could not be started: ${error.message}. Reload the page to try again.`;
  bar.hidden = true;
}
