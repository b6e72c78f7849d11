// One piece of work and the prover that holds it. The desk does one thing at a time, stores the work
// after each, and brings it back from its journal if the worker is lost.

import { showBusy, showProgress, showStopping } from "./busy.js";
import { remark } from "./dom.js";
import { bytesOf, download } from "./files.js";
import { keep, keepSoon, turnTo } from "./keeper.js";
import { columns, showBlock, showLog } from "./log.js";
import { Lost, Prover } from "./prover.js";
import { fork, holdsWork, newWork } from "./store.js";

const HISTORY = 1000; // commands
const FILES_KEPT = 8_000_000; // characters of base64, over a reload
const LINK_PATIENCE = 12_000; // ms, after which the worker is ended; the engine's own limit is two seconds less
const GREETING = "Type a command below, or click. `help` lists the commands, and `tutorial` teaches them.";

export class Desk {
  work = newWork();
  state; // the engine's, after the last change
  catalogue;

  #program;
  #view;
  #prover;
  #queue = Promise.resolve();
  #waiting = 0;
  #changes = 0;
  #stops = 0;
  #echo = () => {}; // shows the command that is running, unless it has done so

  // The view has show(state, work) and warn(pieces).
  constructor(program, view) {
    this.#program = program;
    this.#view = view;
  }

  get isIdle() { return this.#waiting === 0; }
  get isChanging() { return this.#changes > 0; }
  get history() { return this.work.history; }

  // Turns to another piece of work. The present one stays in the store.
  open(work) {
    return this.#inTurn(true, () => this.#start(work), () => turnTo(this.work));
  }

  // Starts afresh, unless there is nothing on the desk.
  async makeRoom() {
    await this.#queue;
    if (holdsWork(this.work)) await this.open({ ...newWork(), history: this.history });
  }

  // Runs a command, typed or clicked.
  enter(text) {
    return this.#inTurn(true, async () => {
      let isEchoed = text.trim() === "";
      this.#echo = () => { // not before it is known to be finished
        if (isEchoed) return;
        isEchoed = true;
        this.#print({ kind: "entered", pieces: [{ ink: "faint", text: `${this.state.label}> ` }, { text: text.trim() }] });
        if (this.history.at(-1) !== text.trim()) this.work.history = [...this.history, text.trim()].slice(-HISTORY);
      };
      const late = setTimeout(this.#echo, 100);
      try {
        return await this.#ask({ do: "enter", text });
      } finally {
        clearTimeout(late);
        this.#echo = () => {};
      }
    });
  }

  runLink(text) {
    return this.#inTurn(true, async () => {
      this.say("faint", "This script came with the link. The tab Script shows it.");
      const limit = setTimeout(() => {
        this.say("warning", "The script has run past its time limit.");
        this.#prover.end(false);
      }, LINK_PATIENCE);
      await this.#ask({ do: "link", text }).finally(() => clearTimeout(limit));
    });
  }

  keepFile(file) {
    return this.#inTurn(true, () => {
      this.#addFile(file);
      return this.#ask({ do: "keep", file });
    });
  }

  // Asks for something that the page is then to show and to store.
  change(request) { return this.#inTurn(true, () => this.#ask(request)); }

  // Asks for something that leaves all as it is.
  consult(request) { return this.#inTurn(false, () => this.#ask(request)); }

  closeClearing() {
    return this.#inTurn(true, () => {
      delete this.work.clearing;
      this.#view.show(this.state, this.work);
    });
  }

  // Ends what is running, and drops what waits behind it.
  stop() {
    this.#stops++;
    showStopping();
    this.#prover?.stop();
  }

  say(ink, text) { this.#print({ kind: "prose", pieces: remark(ink, text) }); }

  // Returns what the task does, or undefined if it was dropped or lost.
  #inTurn(changes, task, store = () => keep(this.work)) {
    const stops = this.#stops;
    this.#count(1, changes);
    const turn = this.#queue.then(async () => {
      try {
        return stops === this.#stops ? await task() : undefined;
      } catch (error) {
        if (!(error instanceof Lost)) throw error;
        await this.#recover(error);
      } finally {
        if (changes) await store();
        this.#count(-1, changes);
      }
    });
    this.#queue = turn.catch(() => {}); // its caller has the error
    return turn;
  }

  #count(step, changes) {
    this.#waiting += step;
    this.#changes += changes ? step : 0;
    if (this.state) document.body.dataset.state = this.isIdle ? "idle" : "busy";
  }

  async #ask(request, doing = "Working") {
    const done = showBusy(doing);
    const reply = await this.#prover.ask({ ...request, columns: columns() }).finally(done);
    if (reply.clearing) this.work.clearing = reply.clearing;
    if (reply.state) {
      this.#echo();
      this.#adopt(reply.state, request.do !== "start");
    }
    return reply;
  }

  #adopt(state, isNews) {
    const { lesson, script, ownScript } = state;
    if (script !== this.state?.script) this.#view.warn([]);
    this.state = state;
    if (isNews) Object.assign(this.work, { lesson: lesson?.number ?? 0, lessonScript: lesson ? script : "", script: lesson ? ownScript : script });
    this.#view.show(state, this.work);
  }

  #hear({ block, journal, written, deadEnd, progress }) {
    if (block || journal || written) this.#echo();
    if (block) this.#print(block);
    if (journal) {
      this.work.journal += journal;
      keepSoon(this.work);
    }
    if (written) {
      this.#addFile(written);
      download(written.name, bytesOf(written.data));
    }
    if (deadEnd) this.#view.warn(deadEnd);
    if (progress) showProgress(progress);
  }

  #print(block) {
    this.work.log.push(block);
    showBlock(block);
  }

  #addFile(file) {
    let size = 0;
    const files = [...this.work.files.filter(({ name }) => name !== file.name), file];
    this.work.files = files.reverse().filter(({ data }) => (size += data?.length ?? 0) <= FILES_KEPT).reverse();
  }

  async #start(work) {
    const { journal, lesson, lessonScript, files } = work;
    this.work = work;
    showLog(work.log);
    if (work.log.length === 0) this.say("faint", GREETING);
    this.#prover?.end(false);
    this.#prover = new Prover(this.#program, (event) => this.#hear(event));
    let fault;
    try {
      const { started } = await this.#ask({ do: "start", work: { journal, lesson, lessonScript, files } }, "Bringing your work back");
      this.catalogue = started;
      if ((fault = started.fault)) {
        fork(work);
        Object.assign(work, { journal: started.journal, script: this.state.ownScript || (work.lesson ? "" : this.state.script) });
      }
    } catch (error) {
      if (!(error instanceof Lost) || !holdsWork(work)) throw error;
      fault = error.message;
      await this.#start({ ...newWork(), history: work.history });
    }
    if (!fault) return;
    this.say("warning", `Not all of your work could be brought back: ${fault}. It is kept under My work, with its script.`);
    await keep(this.work);
  }

  async #recover(lost) {
    this.#echo();
    await this.#start(this.work);
    this.say("warning", `${lost.crashed ? "quid has a fault, or that was too large or too deeply nested for the browser" : "Stopped"}. Your work is as it was before that command.`);
  }
}
