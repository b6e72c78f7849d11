// The page's side of the worker. page/internal/engine/messages.go defines the requests and the events.

const TIME_TO_HEAR = 600; // ms, after which a worker that has not heard Stop is ended
const TIME_TO_FINISH = 10_000; // ms, for one that has ended its search, to prove and report the best so far

// Fetches and compiles quid, and tells of its progress from 0 to 1.
export async function fetchProgram({ program, packed, unpacked }, progress) {
  const response = await fetch(program);
  if (!response.ok) throw new Error(`the server answers ${response.status}`);
  const reader = response.body.getReader(), chunks = [];
  const isPacked = () => chunks[0][0] === 0x1f; // a host may have had the browser unpack it
  for (let size = 0, next; !(next = await reader.read()).done;) {
    chunks.push(next.value);
    size += next.value.length;
    progress(size / (isPacked() ? packed : unpacked));
  }
  const stream = new Blob(chunks).stream();
  return WebAssembly.compile(await new Response(isPacked() ? stream.pipeThrough(new DecompressionStream("gzip")) : stream).arrayBuffer());
}

// Why a request got no reply: the worker is gone, and with it the session.
export class Lost extends Error {
  constructor(crashed) {
    super(crashed ? "quid has a fault" : "quid was stopped");
    this.crashed = crashed;
  }
}

// One worker, which takes one request at a time.
export class Prover {
  #worker;
  #pending;
  #lost;

  constructor(program, onEvent) {
    this.#worker = new Worker("worker.js");
    this.#worker.onerror = (error) => {
      error.preventDefault();
      this.end(true);
    };
    this.#worker.onmessage = ({ data }) => {
      const event = JSON.parse(data);
      if (this.#lost) return;
      if (event.crashed) this.end(true);
      else if (event.heard) this.#allow(TIME_TO_FINISH);
      else if (event.reply) this.#settle().resolve(event.reply);
      else onEvent(event);
    };
    this.#worker.postMessage({ program });
  }

  ask(request) {
    if (this.#lost) return Promise.reject(this.#lost);
    this.#worker.postMessage({ request: JSON.stringify(request) });
    return new Promise((resolve, reject) => { this.#pending = { resolve, reject }; });
  }

  // A search ends by itself, with what it has found so far. Anything else, or a second Stop, ends the worker.
  stop() {
    if (!this.#pending) return;
    if (performance.now() - this.#pending.stopped > TIME_TO_HEAR) return this.end(false);
    if (this.#pending.stopped) return; // a double click
    this.#pending.stopped = performance.now();
    this.#worker.postMessage({ stop: true });
    this.#allow(TIME_TO_HEAR);
  }

  #allow(time) {
    if (!this.#pending?.stopped) return;
    clearTimeout(this.#pending.deadline);
    this.#pending.deadline = setTimeout(() => this.end(false), time);
  }

  end(crashed) {
    this.#worker.terminate();
    this.#lost ??= new Lost(crashed);
    this.#settle()?.reject(this.#lost);
  }

  #settle() {
    const pending = this.#pending;
    this.#pending = undefined;
    clearTimeout(pending?.deadline);
    return pending;
  }
}
