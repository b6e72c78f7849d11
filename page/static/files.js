// Files on their way in and out. The worker has their data in base64.

import { find } from "./dom.js";

export function download(name, content) {
  const address = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

export function bytesOf(data) {
  const text = atob(data ?? "");
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
}

export function readFile(file) {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), {
      onload: () => resolve({ name: file.name.replace(/["\p{Cc}]/gu, "_"), data: reader.result.split("base64,")[1] ?? "" }),
      onerror: () => reject(reader.error),
    });
    reader.readAsDataURL(file);
  });
}

export const chooseFile = () => find("#file").click();

// Passes on the files that the user chooses or drops.
export function onFiles(take) {
  const input = find("#file"), veil = find("#drop");
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  input.onchange = () => {
    take([...input.files]);
    input.value = ""; // so that the same file can be chosen again
  };
  veil.ondragleave = () => { veil.hidden = true; };
  document.ondragenter = document.ondragover = (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    veil.hidden = false;
  };
  document.ondrop = (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    veil.hidden = true;
    take([...event.dataTransfer.files]);
  };
}
