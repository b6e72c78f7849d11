// Small helpers. Text reaches the page only through tree.js's element, so it stays text.

export const find = (selector) => document.querySelector(selector);

export function button(className, action, ...children) {
  return Object.assign(element("button", className, ...children), { type: "button", onclick: action });
}

// Returns spans for pieces of text, each in its ink.
export function painted(pieces) {
  return (pieces ?? []).map(({ ink, text }) => element("span", ink ? `ink-${ink}` : "", text));
}

// Returns pieces for a remark of the page's own, with commands between backquotes.
export function remark(ink, text) {
  return text.split("`").map((part, i) => ({ ink: i % 2 ? "command" : ink, text: part }));
}

// Has Up and Down move the focus among the elements that a selector finds.
export function moveFocus(event, container, selector) {
  const all = [...container.querySelectorAll(selector)], at = all.indexOf(document.activeElement);
  const next = { ArrowDown: at + 1, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[event.key];
  if (next === undefined || all.length === 0) return;
  event.preventDefault();
  event.stopPropagation();
  all.at(next % all.length).focus();
}

export function showNotice(text) {
  Object.assign(find("#notice"), { textContent: text, hidden: text === "" });
}
