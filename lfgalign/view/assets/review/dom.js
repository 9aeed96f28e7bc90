// Making elements, and telling the user what happened. Users' text is only ever set as text.
export const $ = (id) => document.getElementById(id);
export const SIDES = ["source", "target"];

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// Text in any script and direction.
export const bdi = (text) => make("bdi", {}, text);
export const button = (label, onclick, properties = {}) =>
  make("button", { onclick, ...properties }, ...[label].flat());
export const counted = (count, one, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;

export function say(text, hasFailed = false) {
  $("message").textContent = text;
  $("message").className = hasFailed ? "failed" : "";
}
