"use strict";
// Runs quid, away from the page's own thread. ../internal/wasm is the other side of the object quid.

importScripts("wasm_exec.js");

// A message, unlike a timer, is not held back for some milliseconds.
const turn = new MessageChannel();

self.quid = {
  post: (event) => postMessage(event),
  resumeSoon: () => turn.port2.postMessage(null),
};
turn.port1.onmessage = () => quid.resume();

async function launch(program) {
  const go = new Go();
  go.exit = () => postMessage('{"crashed":true}');
  go.run(await WebAssembly.instantiate(program, go.importObject));
}

let launched;
onmessage = async ({ data }) => {
  try {
    await (launched ??= launch(data.program));
    if (data.request) quid.request(data.request);
    if (data.stop) {
      postMessage('{"heard":true}');
      quid.stop();
    }
  } catch (error) {
    console.error(error);
    postMessage('{"crashed":true}');
  }
};
