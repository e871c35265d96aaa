// Small helpers for the document.

export const $ = (id) => document.getElementById(id);

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// One tab stop for a row of buttons, and arrow keys within it.
export function arrowKeys(row, onMove = () => {}) {
  row.addEventListener("keydown", (event) => {
    const buttons = [...row.querySelectorAll("button")];
    const now = buttons.indexOf(event.target);
    const next = { ArrowRight: (now + 1) % buttons.length, ArrowLeft: now - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const target = buttons.at(next);
    for (const button of buttons) button.tabIndex = button === target ? 0 : -1;
    target.focus();
    onMove(target);
  });
}

// A notice replaces any earlier one on the same topic. With nothing to say, it only removes that.
export function notify(topic, ...content) {
  $(`notice-${topic}`)?.remove();
  if (content.length) $("notices").append(element("p", { className: "notice", id: `notice-${topic}` }, ...content));
}
