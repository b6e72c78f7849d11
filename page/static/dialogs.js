// The lists of lessons, examples and stored work, and the questions about links.

import { button, find } from "./dom.js";
import { chooseFile, download } from "./files.js";
import { allWorks, deleteWork, holdsWork } from "./store.js";

const LINK = "#script=";
const LONG_LINK = 8000; // characters

const dialog = find("dialog");

function ask(title, ...content) {
  find("#dialog-title").textContent = title;
  find("#dialog-body").replaceChildren(...content);
  if (!dialog.open) dialog.showModal();
  dialog.querySelector("#dialog-body button")?.focus();
}

// A button that ends the dialog.
function answer(className, action, ...children) {
  return button(className, () => {
    dialog.close();
    action();
  }, ...children);
}

const entry = (title, text, ...buttons) => element("li", "", element("div", "", element("b", "", title), element("p", "quiet", text)), element("div", "tools", ...buttons));

find("#dialog-close").onclick = () => dialog.close();
dialog.onclick = ({ target }) => target === dialog && dialog.close(); // the backdrop

export function listLessons(desk, enter) {
  ask("The tutorial", element("p", "", "Each lesson is one small proof. Your own work waits until you are back."),
    element("div", "lessons", ...desk.catalogue.lessons.map((title, i) => answer("", () => enter(`tutorial ${i + 1}`), element("b", "", `${i + 1}`), title))));
}

const MARKETS = {
  "wants.txt": "A want list, as math trades have it: each line gives an item for any one of some others.",
  "offers.csv": "A table of offers, with the columns who, gives and wants, and perhaps pays and asks.",
  "invoices.csv": "A table of invoices to set off, with the columns debtor, creditor and amount.",
};

function marketEntries(takeFiles) {
  return Object.entries(MARKETS).map(([name, summary]) => {
    const sample = async () => new File([await (await fetch(name)).blob()], name);
    return entry(name, summary, answer("", async () => takeFiles([await sample()]), "Clear it"), button("", async () => download(name, await sample()), "Download"));
  });
}

export function listMarkets(takeFiles) {
  ask("Clear a market", element("p", "", "quid finds the best outcome, and certifies that none is better. A table may be CSV, TSV or .xlsx. Your file stays on this device."),
    answer("primary", chooseFile, "Choose a file"), element("ul", "entries", ...marketEntries(takeFiles)));
}

export function listExamples(desk, startWith, takeFiles) {
  ask("Examples", element("p", "", "Each starts afresh. What you have now is kept under My work."),
    element("ul", "entries", ...desk.catalogue.examples.map(({ name, summary, opening }) => entry(name, summary,
      opening ? answer("primary", () => startWith(opening), "Prove it") : "",
      answer("", () => startWith([`replay ${name}`]), "Step through"),
      answer("", () => startWith([`example ${name}`]), "Run"))), ...marketEntries(takeFiles)));
}

export const scriptName = (script) => `${[...script.matchAll(/^theorem +([\p{L}\p{N}_]+)/gmu)].at(-1)?.[1] ?? "work"}.quid`;

export async function listWorks(desk) {
  const works = await allWorks();
  const entries = works.map((work) => {
    const script = work.script || work.lessonScript, isHere = work.id === desk.work.id;
    const title = work.script ? scriptName(script).slice(0, -5) : work.lesson ? `lesson ${work.lesson}` : work.clearing?.name ?? "work";
    const when = new Date(work.time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const remove = button("", () => {
      Object.assign(remove, { textContent: "Delete for good", className: "ink-bad", onclick: () => deleteWork(work).finally(() => listWorks(desk)) });
    }, "Delete");
    return entry(title, `${when} · ${count(script.split("\n").length - 1, "line")}${isHere ? " · open now" : ""}`,
      isHere ? "" : answer("", () => desk.open(work), "Open"), button("", () => download(scriptName(script), script), "Download"), isHere ? "" : remove);
  });
  ask("My work", element("p", "", "It is kept in this browser, and nowhere else."),
    answer("primary", () => desk.makeRoom(), "Start afresh"), element("ul", "entries", ...entries));
}

export function share(script) {
  if (script === "") return ask("Share", element("p", "", "There is no script yet. Once you have stated something, this gives a link that carries it."));
  const address = new URL(LINK + encodeURIComponent(script).replace(/[!'()*]/g, (c) => `%${c.charCodeAt(0).toString(16)}`), location).href;
  const field = Object.assign(element("textarea", "link"), { value: address, readOnly: true, rows: 5, ariaLabel: "The link" });
  const copy = button("primary", async () => {
    field.select();
    try {
      await navigator.clipboard.writeText(address);
      copy.textContent = "Copied";
    } catch {
      copy.textContent = "It is selected: copy it with your keyboard";
    }
  }, "Copy the link");
  ask("Share", element("p", "", "This link carries your script, an open proof included. No server sees that part of it."), field,
    element("p", "ink-warning", address.length > LONG_LINK ? "It is so long that mail or chat may cut it. The downloaded script is safer." : ""), copy);
}

// Runs the script in the page's address, if there is one, and asks first where there is work.
export function followLink(desk) {
  if (!location.hash.startsWith(LINK)) return;
  const encoded = location.hash.slice(LINK.length);
  history.replaceState(null, "", location.pathname + location.search); // so that a reload keeps what is done with it
  let script;
  try {
    script = decodeURIComponent(encoded);
  } catch {
    return ask("This link is damaged", element("p", "", "Its script cannot be read, perhaps since the link was cut short. Nothing has changed."));
  }
  const run = () => desk.makeRoom().then(() => desk.runLink(script));
  if (!holdsWork(desk.work) && !desk.isChanging) return desk.runLink(script);
  ask("This link brings a script", element("p", "", "You have work here already. If you open the script, your work is kept under My work."),
    Object.assign(element("pre", "", script.slice(0, 20_000)), { tabIndex: 0 }),
    element("div", "tools", answer("", () => {}, "Stay with my work"), answer("primary", run, "Open the script")));
}
