// The picture on the review page: clicks that select, marks on what is selected, and zoom and pan.
import { $, make, SIDES, say } from "./dom.js";
import {
  allRows,
  factsOf,
  isSame,
  plainThing,
  rowWithEnds,
  select,
  selectedDifference,
  selectedRow,
  thingsOf,
  toggle,
} from "./selection.js";
import { state } from "./state.js";

const all = (selector) => [...$("picture").querySelectorAll(selector)];
const panels = () => all(".figure > svg, .f-structures svg");
const sideOf = (element) => SIDES.indexOf(element.dataset.side);
const LEAST_ZOOM = 0.2;
const LEGIBLE_ZOOM = 0.6;

// The thing that a word, PRED or node is: see Pick in boxes.py.
function thingOf(element) {
  const { id, word, node } = element.dataset;
  const things = [
    ["predicates", id],
    ["words", word],
    ["constituents", node],
  ];
  const thing = things.find((other) => factsOf(sideOf(element), other));
  return thing && plainThing(sideOf(element), thing);
}

function elementsOf(things) {
  return all("[data-side]").filter((element) =>
    things[sideOf(element)].some((one) => isSame(one, thingOf(element) ?? [])),
  );
}

export function drawPicture(html, isSamePair) {
  const scrolled = () => [$("stage"), ...all(".pane, .words")];
  const places = scrolled().map((element) => [element.scrollLeft, element.scrollTop]);
  $("picture").replaceChildren(make("div", { innerHTML: html }));
  for (const line of all("path[data-r]")) {
    const wider = line.cloneNode(); // a line is hard to hit
    wider.setAttribute("class", "hit");
    wider.dataset.line = line.dataset.r;
    delete wider.dataset.r;
    line.before(wider);
  }
  $("stage").classList.toggle("with-panes", all(".pane").length > 0);
  if (!isSamePair) state.zoom = null;
  applyZoom();
  for (const [place, element] of scrolled().entries()) element.scrollTo(...((isSamePair && places[place]) || [0, 0]));
  markMatches(!isSamePair);
}

export function markMatches(scrolls) {
  const ids = (state.view.rank === 1 && state.pattern?.matches.get(state.view.index)?.predicates) || [[], []];
  for (const element of all("[data-side]"))
    element.classList.toggle("matched", ids[sideOf(element)].includes(element.dataset.id));
  if (scrolls) bringIntoSight(all(".matched"));
}

function selectedEnds() {
  const link = selectedDifference() ?? selectedRow();
  return link ? elementsOf(thingsOf(link)) : [];
}

export function markInPicture() {
  for (const old of all(".selected, .picked")) old.classList.remove("selected", "picked");
  const key = selectedRow()?.key;
  const lines = all("path[data-r]").filter((line) => line.dataset.r.split(" ").includes(key));
  for (const element of [...selectedEnds(), ...lines]) element.classList.add("selected");
  for (const element of elementsOf(state.selection.things)) element.classList.add("picked");
}

// Scroll to what is selected, and to the ends of its link.
export function reveal(clicked = null) {
  bringIntoSight([...elementsOf(state.selection.things), ...selectedEnds()], clicked);
}

// Each f-structure scrolls by itself. Nothing scrolls that holds what was `clicked`, as that would slip from the mouse.
function bringIntoSight(elements, clicked = null) {
  for (const part of all(".pane, .words")) {
    if (!part.contains(clicked))
      scrollTo(
        part,
        elements.filter((element) => part.contains(element)),
      );
  }
  if (clicked || !elements.length) return;
  const panel = elements[0].closest(".f-structures, .figure > svg");
  scrollTo($("stage"), panel.matches("svg") ? elements.filter((element) => panel.contains(element)) : [panel]);
}

function scrollTo(frame, elements) {
  if (!elements.length) return;
  const boxes = elements.map((element) => element.getBoundingClientRect());
  const { left, top } = frame.getBoundingClientRect();
  const shift = (low, high, start, room) => {
    const from = Math.min(...boxes.map((box) => box[low])) - start;
    const to = Math.max(...boxes.map((box) => box[high])) - start;
    if (from >= 0 && to <= room) return 0;
    return to - from > room ? Math.min(boxes[0][high] - start - room / 2, from) : (from + to - room) / 2;
  };
  frame.scrollBy(shift("left", "right", left, frame.clientWidth), shift("top", "bottom", top, frame.clientHeight));
}

// A line is a word link; or the predicate link, if that has just these ends.
function selectLine(keys, clicked) {
  const words = allRows(state.view).find((row) => row.key === keys.split(" ")[0]);
  const row = rowWithEnds(thingsOf(words));
  select(state.selection.row === row.id ? {} : { row: row.id }, true, clicked);
}

$("picture").addEventListener("click", ({ target }) => {
  if (state.drag?.hasMoved) return;
  const element = target.closest("[data-side]");
  if (target.matches("path[data-r], path.hit")) selectLine(target.dataset.r ?? target.dataset.line, target);
  else if (element && thingOf(element)) toggle(sideOf(element), thingOf(element), element);
  else if (target.closest(".thing")) say("This is not linked by itself. Click its word.");
  else select({}, false);
});

function applyZoom() {
  $("picture").classList.toggle("zoomed", state.zoom !== null);
  for (const svg of panels()) svg.style.width = state.zoom === null ? "" : `${svg.width.baseVal.value * state.zoom}px`;
}

// The point at `x` and `y`, or else in the middle of the stage, stays where it is.
export function zoomBy(factor, x, y) {
  const svg = panels()[0];
  if (!svg) return;
  const frame = $("stage").getBoundingClientRect();
  const before = $("picture").getBoundingClientRect();
  const old = state.zoom ?? svg.getBoundingClientRect().width / svg.width.baseVal.value;
  state.zoom = Math.max(LEAST_ZOOM, Math.min(4, old * factor));
  applyZoom();
  const growth = state.zoom / old - 1;
  if (svg.closest(".f-structures")) return reveal();
  $("stage").scrollBy(
    ((x ?? frame.left + frame.width / 2) - before.left) * growth,
    ((y ?? frame.top + frame.height / 2) - before.top) * growth,
  );
}

function zoomToFit(svgs, width, height) {
  const needed = svgs.reduce((sum, svg) => sum + svg.height.baseVal.value, 0);
  return Math.min(1, height / needed, ...svgs.map((svg) => width / svg.width.baseVal.value));
}

// At first the whole picture in sight; or, if that would be too small to read, the part that is being looked at.
// At the second call the usual size again.
export function fit() {
  const frame = $("stage").getBoundingClientRect();
  const seen = (part) =>
    Math.min(frame.bottom, part.getBoundingClientRect().bottom) - Math.max(frame.top, part.getBoundingClientRect().top);
  const part = all(".figure > svg, .f-structures").sort((one, other) => seen(other) - seen(one))[0];
  if (!part) return;
  const room = [$("picture").clientWidth, frame.height - 50];
  const whole = zoomToFit(panels(), ...room);
  const inPanes = all(".pane").map((pane) => zoomToFit([pane.firstElementChild], pane.clientWidth, pane.clientHeight));
  const ofPart = part.matches("svg") ? zoomToFit([part], ...room) : Math.min(...inPanes);
  state.zoom = state.zoom === null ? Math.max(LEAST_ZOOM, whole >= LEGIBLE_ZOOM ? whole : ofPart) : null;
  applyZoom();
  (whole >= LEGIBLE_ZOOM ? $("picture") : part).scrollIntoView({ block: "start", inline: "start" });
}

function zoomByWheel(event) {
  if (!event.ctrlKey && !event.metaKey) return; // a pinch on a touchpad comes as Ctrl with the wheel
  event.preventDefault();
  zoomBy(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 150), event.clientX, event.clientY);
}

$("stage").addEventListener("wheel", zoomByWheel, { passive: false });
$("picture").addEventListener("pointerdown", ({ clientX, clientY, target }) => {
  const isInPicture = target.closest("svg") || !target.closest(".pane, .words"); // and not on a scroll bar
  state.drag = {
    clientX,
    clientY,
    frame: target.closest(".pane, .words, #stage"),
    isHeld: isInPicture,
    hasMoved: false,
  };
});
window.addEventListener("pointerup", () => {
  if (state.drag) state.drag.isHeld = false;
});
window.addEventListener("pointermove", ({ clientX, clientY }) => {
  const { drag } = state;
  if (!drag?.isHeld || (!drag.hasMoved && Math.hypot(clientX - drag.clientX, clientY - drag.clientY) < 5)) return;
  drag.frame.scrollBy(drag.clientX - clientX, drag.clientY - clientY);
  Object.assign(drag, { clientX, clientY, hasMoved: true });
});
