// Keeps each piece of work in the browser's database. No tab overwrites what another has written.

const NAME = `quid ${new URL(".", location).pathname}`; // one host may serve several folders

const newID = () => `${Date.now()} ${Math.random()}`;

export function newWork() {
  return { id: newID(), revision: 0, journal: "", script: "", lesson: 0, lessonScript: "", files: [], log: [], history: [] };
}

export const holdsWork = (work) => work.journal !== "" || work.lesson !== 0 || work.clearing !== undefined;

const outcome = (request) => new Promise((resolve, reject) => {
  request.onsuccess = request.oncomplete = () => resolve(request.result);
  request.onerror = request.onabort = () => reject(request.error);
});

let database;
async function works(mode) {
  database ??= outcome(Object.assign(indexedDB.open(NAME, 1), {
    onupgradeneeded: ({ target }) => target.result.createObjectStore("works", { keyPath: "id" }),
  }));
  return (await database).transaction("works", mode).objectStore("works");
}

// What the browser has refused to store, by id. It can still be opened until the page is left.
const unstored = new Map();

// All that holds work, the latest first.
export async function allWorks() {
  const stored = await works("readonly").then((store) => outcome(store.getAll())).catch(() => []);
  return [...unstored.values(), ...stored.filter(({ id }) => !unstored.has(id))].filter(holdsWork).sort((a, b) => b.time - a.time);
}

// What this tab was last at, or else what any was.
export async function lastWork() {
  const own = sessionStorage.getItem(NAME);
  return (own ? await outcome((await works("readonly")).get(own)) : (await allWorks())[0]) ?? newWork();
}

// Has this tab come back to a piece of work after a reload.
export async function stayWith(work) {
  await works("readonly"); // which fails if nothing can be stored
  sessionStorage.setItem(NAME, work.id);
}

// Has a piece of work go on as a copy, which leaves the stored one as it is.
export function fork(work) {
  Object.assign(work, { id: newID(), revision: 0 });
}

export async function saveWork(work) {
  work.time = Date.now();
  unstored.delete(work.id);
  try {
    await put(work);
  } catch (error) {
    unstored.set(work.id, work);
    throw error;
  }
}

async function put(work) {
  const store = await works("readwrite");
  const stored = await outcome(store.get(work.id));
  if (stored && stored.revision !== work.revision) fork(work); // another tab has gone on with it
  store.put({ ...work, revision: work.revision + 1 });
  store.transaction.commit();
  sessionStorage.setItem(NAME, work.id);
  await outcome(store.transaction);
  work.revision++;
}

export async function deleteWork(work) {
  unstored.delete(work.id);
  await outcome((await works("readwrite")).delete(work.id));
}
