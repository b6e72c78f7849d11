// Says that quid is at work, once that takes a noticeable time.

import { find } from "./dom.js";

const DELAY = 300, INTERVAL = 100; // ms

const bar = find("#busy");
let progress = "", isStopping = false;

export function showProgress(text) { progress = `, ${text}`; }

export function showStopping() { isStopping = true; }

// Returns the function that ends it.
export function showBusy(doing) {
  const start = performance.now();
  progress = "";
  isStopping = false;
  const timer = setInterval(() => {
    const time = performance.now() - start;
    bar.hidden = time < DELAY;
    bar.firstChild.textContent = isStopping ? "Stopping, and keeping the best so far…" : `${doing} for ${(time / 1000).toFixed(1)} s${progress}`;
  }, INTERVAL);
  return () => {
    clearInterval(timer);
    bar.hidden = true;
  };
}
