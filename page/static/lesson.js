// The lesson that is being taught.

import { find, painted } from "./dom.js";

export function showLesson(lesson) {
  find("#lesson").hidden = !lesson;
  if (!lesson) return;
  find("#lesson-title").replaceChildren(element("span", "quiet", `Lesson ${lesson.number} of ${lesson.of} `), lesson.title);
  find("#lesson-text").replaceChildren(...painted(lesson.text));
  find("#advice").replaceChildren(...painted(lesson.advice));
  find("#advice").classList.toggle("solved", lesson.solved);
  find("#stuck").hidden = lesson.solved;
  find("#next-lesson").hidden = !lesson.solved;
}

// Returns whether there is anything to take the focus.
export function focusLesson() {
  const next = find("#next-lesson");
  next.focus();
  return document.activeElement === next;
}
