// Making elements, and telling the user what happened. Users' text is only ever set as text.
export const $ = (id) => document.getElementById(id);
export const SIDES = ["source", "target"];

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function say(text, failed = false) {
  $("message").textContent = text;
  $("message").className = failed ? "failed" : "";
}
