// Stores work as it changes, one write after another, and says so if the browser refuses.

import { showNotice } from "./dom.js";
import { worthKeeping } from "./log.js";
import { saveWork, stayWith } from "./store.js";

const SOON = 200; // ms
const REFUSED = "This browser does not let the page store your work, so a reload would lose it. Download the script to keep it.";

let writing = Promise.resolve(), timer;

function write(action) {
  writing = writing.then(action).then(() => showNotice(""), () => showNotice(REFUSED));
  return writing;
}

export const turnTo = (work) => write(() => stayWith(work));

export function keep(work) {
  clearTimeout(timer);
  timer = undefined;
  work.log = worthKeeping(work.log);
  return write(() => saveWork(work));
}

// What has been accepted must not wait for a long search behind it.
export function keepSoon(work) {
  timer ??= setTimeout(() => keep(work), SOON);
}
