// Starts `quid lsp`, which does all the work, and starts it again when a setting changes.

const { commands, window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { execFile } = require("node:child_process");
const { promisify } = require("node:util");

let client;
let lastChange = Promise.resolve(); // each start waits for the one before it

async function start() {
  const settings = workspace.getConfiguration("quid");
  const command = settings.get("path") || "quid";
  const args = ["lsp", `--timeout=${settings.get("timeout")}`];
  try {
    await promisify(execFile)(command, [...args, "--version"]); // or the client would try five times, and report each
  } catch (error) {
    complain(error.stderr || `Cannot run "${command}". Put quid on your PATH, or give its full path in the setting quid.path.`);
    return;
  }
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "quid" }));
  client = new LanguageClient("quid", "quid", { command, args }, { documentSelector });
  await client.start();
}

async function stop() {
  const running = client;
  client = undefined;
  await running?.dispose();
}

async function complain(message) {
  if (await window.showErrorMessage(message, "Open Settings")) {
    await commands.executeCommand("workbench.action.openSettings", "@ext:quid.quid");
  }
}

function restart() {
  lastChange = lastChange.then(stop, stop).then(start, start);
  return lastChange;
}

exports.activate = (context) => {
  context.subscriptions.push(workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration("quid")) restart();
  }));
  return restart();
};

exports.deactivate = stop;
