// The commands and their results, and the script that they come to.

import { find, painted } from "./dom.js";

const SHOWN = 1000; // entries
const KEPT = 200_000; // characters of them, over a reload
const SCRIPT_SHOWN = 100_000; // characters
const COMMAND_HEIGHT = 32; // pixels

const log = find("#log"), script = find("#script");
const sizeOf = (block) => block.pieces.reduce((size, piece) => size + piece.text.length, 0);

let isScrolling = false;

// Reading the height lays the page out, so that waits for the end of a burst of entries.
export function scrollToEnd() {
  if (isScrolling) return;
  isScrolling = true;
  requestAnimationFrame(() => {
    isScrolling = false;
    log.scrollTop = (log.lastChild?.offsetTop ?? 0) - COMMAND_HEIGHT; // a long entry is read from its start
  });
}

export function showBlock(block) {
  log.append(element("div", block.kind, ...painted(block.pieces)));
  if (log.childElementCount > SHOWN) log.firstChild.remove();
  if (block.kind === "fault") showTab(log);
  scrollToEnd();
}

export function showLog(blocks) {
  log.replaceChildren();
  blocks.forEach(showBlock);
}

// The last entries, as many as are worth storing.
export function worthKeeping(blocks) {
  let size = 0;
  const last = blocks.slice(-SHOWN);
  return last.slice(last.findLastIndex((block) => (size += sizeOf(block)) > KEPT) + 1);
}

export function showScript(text) {
  const shown = text.length > SCRIPT_SHOWN ? `# … the download has all of it\n${text.slice(text.indexOf("\n", text.length - SCRIPT_SHOWN) + 1)}` : text;
  script.replaceChildren(element("span", text ? "" : "quiet", shown || "The commands that hold are gathered here."));
  script.scrollTop = script.scrollHeight;
}

// How many characters fit a line of the log.
export function columns() {
  const shown = log.hidden ? script : log, style = getComputedStyle(shown), ruler = document.createElement("canvas").getContext("2d");
  ruler.font = `${style.fontSize} ${style.fontFamily}`;
  return Math.floor((shown.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight)) / ruler.measureText("0").width) - 2;
}

function showTab(shown) {
  for (const tab of [log, script]) {
    tab.hidden = tab !== shown;
    find(`#show-${tab.id}`).ariaPressed = tab === shown;
  }
  shown.scrollTop = shown.scrollHeight;
}

export const turnToLog = () => showTab(log);

find("#show-log").onclick = turnToLog;
find("#show-script").onclick = () => showTab(script);
