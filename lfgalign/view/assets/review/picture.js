// The picture on the review page: making links by clicks, zoom and pan, and the selected link's surroundings.
import { $, SIDES, say } from "./dom.js";
import { actOnRow, allRows, moveInLinks, selectedRow, selectRow } from "./links.js";
import { actNow, actOnShown, address, ask, inTurn } from "./pair.js";
import { state } from "./state.js";

const LEGIBLE_ZOOM = 0.6;

const panels = () => [...$("picture").querySelectorAll(".figure > svg")];
const things = () => [...$("picture").querySelectorAll("[data-side]")];

export function drawPicture(html) {
  state.picked = { source: [], target: [] };
  $("picture").innerHTML = html;
  applyZoom();
  markMatches();
}

export function markMatches() {
  const ids = state.matched?.get(state.view.index) ?? [[], []];
  for (const thing of things())
    thing.classList.toggle("matched", ids[SIDES.indexOf(thing.dataset.side)].includes(thing.dataset.id));
}

export async function redrawPicture() {
  drawPicture((await ask(address(state.view.index, state.view.rank || 1))).picture);
  markInPicture(selectedRow());
}

export async function toggleSurroundings() {
  state.isNarrowed = !state.isNarrowed;
  $("narrow").setAttribute("aria-pressed", state.isNarrowed);
  await (state.selected ? selectRow(state.selected) : moveInLinks(1));
  if (!state.isNarrowed) await redrawPicture();
  if (selectedRow()) revealInPicture(selectedRow());
}

// What a thing in the picture is known by in a layer. Among phrases, a leaf stands for its word.
export function idIn(name, { id, word, node, leaf }) {
  return {
    predicates: id,
    constituents: node,
    words: word ?? (state.view.level === "constituents" ? leaf : undefined),
  }[name];
}

function thingsOf(row) {
  return things().filter(({ dataset }) => row[dataset.side].includes(idIn(row.layer, dataset)));
}

export function markInPicture(row) {
  for (const old of $("picture").querySelectorAll(".selected")) old.classList.remove("selected");
  if (!row) return;
  const lines = [...$("picture").querySelectorAll("path[data-r]")].filter((line) =>
    line.dataset.r.split(" ").includes(row.key),
  );
  for (const thing of [...thingsOf(row), ...lines]) thing.classList.add("selected");
}

// Scroll so that both ends of a row are in sight, in the first panel that has them.
export function revealInPicture(row) {
  const all = thingsOf(row),
    panel = all[0]?.closest("svg");
  if (!panel) return;
  const boxes = all.filter((thing) => panel.contains(thing)).map((thing) => thing.getBoundingClientRect());
  const frame = $("stage").getBoundingClientRect();
  const shift = (low, high) => {
    const from = Math.min(...boxes.map((box) => box[low])),
      to = Math.max(...boxes.map((box) => box[high]));
    if (from >= frame[low] && to <= frame[high]) return 0;
    return Math.min((from + to - frame[low] - frame[high]) / 2, from - frame[low] - 8);
  };
  $("stage").scrollBy(shift("left", "right"), shift("top", "bottom"));
}

// The layer of a new link: the one on show if all that was clicked is in it, and else the first that fits.
function pickedLink() {
  const all = [...state.picked.source, ...state.picked.target];
  const preferred = state.view.level === "constituents" ? ["words"] : [state.layer, "predicates", "words"];
  const name = [...preferred, "constituents"].find(
    (other) => other in state.view.ends_by_layer && all.every((thing) => idIn(other, thing)),
  );
  const [source, target] = SIDES.map((side) => state.picked[side].map((thing) => idIn(name, thing)));
  return name && { layer: name, source, target };
}

export function leaveAlone() {
  if (!state.picked.source.length && !state.picked.target.length) return actOnRow("alone");
  const [source, target] = SIDES.map((side) => state.picked[side].map((thing) => idIn(state.view.level, thing)));
  if ([...source, ...target].includes(undefined)) return say("This is no predicate. Remove its word links with x.");
  return actNow("alone", { source, target });
}

// What was clicked becomes a further partner in the selected link, and leaves any link that it had.
export function joinSelected() {
  const row = selectedRow();
  const [source, target] = SIDES.map((side) => state.picked[side].map((thing) => idIn(row?.layer, thing)));
  if (!row || !(source.length + target.length)) return say("Choose a link, and click what is to join it.");
  if ([...source, ...target].includes(undefined)) return say(`Only ${row.layer} can join this link.`, true);
  const ends = { source: [...new Set([...row.source, ...source])], target: [...new Set([...row.target, ...target])] };
  return actNow("pin", { layer: row.layer, ...ends });
}

export function showPicked() {
  const keys = [...state.picked.source, ...state.picked.target].map(pickKey);
  for (const thing of things()) thing.classList.toggle("picked", keys.includes(pickKey(thing.dataset)));
}

const pickKey = ({ side, id, word, node }) => `${side} ${id ? `id ${id}` : node ? `node ${node}` : `word ${word}`}`;

$("picture").addEventListener("click", (event) => {
  if (state.drag?.hasMoved) return;
  const line = event.target.closest("path[data-r]");
  if (line) {
    const keys = line.dataset.r.split(" "),
      rows = allRows(state.view).filter((row) => keys.includes(row.key));
    return inTurn(() => selectRow((rows.find((row) => row.layer === state.layer) ?? rows.at(-1)).id));
  }
  const thing = { ...event.target.closest("[data-side]")?.dataset },
    { side } = thing;
  if (!side) return;
  const others = state.picked[side].filter((other) => pickKey(other) !== pickKey(thing));
  state.picked[side] = others.length < state.picked[side].length ? others : [...(event.shiftKey ? others : []), thing];
  showPicked();
  if (!state.picked.source.length || !state.picked.target.length || event.shiftKey) {
    return say(
      state.picked[side].length
        ? "Click its partner; or press 0 if it has none, or g to join it to the selected link. Shift-click for several."
        : "",
    );
  }
  const link = pickedLink();
  if (link) actOnShown("pin", link);
  else say("These cannot be linked. Choose two predicates, two words or two nodes.", true);
});

function applyZoom() {
  $("picture").classList.toggle("zoomed", state.zoom !== null);
  for (const svg of panels()) svg.style.width = state.zoom === null ? "" : `${svg.width.baseVal.value * state.zoom}px`;
}

// The point at `x` and `y`, or else in the middle of the stage, stays where it is.
export function zoomBy(factor, x, y) {
  const svg = panels().at(-1),
    frame = $("stage").getBoundingClientRect();
  if (!svg) return;
  [x, y] = [x ?? frame.left + frame.width / 2, y ?? frame.top + frame.height / 2];
  const before = $("picture").getBoundingClientRect();
  const old = state.zoom ?? svg.getBoundingClientRect().width / svg.width.baseVal.value;
  state.zoom = Math.max(0.2, Math.min(4, old * factor));
  applyZoom();
  $("stage").scrollBy((x - before.left) * (state.zoom / old - 1), (y - before.top) * (state.zoom / old - 1));
}

function panelInSight() {
  const frame = $("stage").getBoundingClientRect();
  const seen = (svg) =>
    Math.min(frame.bottom, svg.getBoundingClientRect().bottom) - Math.max(frame.top, svg.getBoundingClientRect().top);
  return panels().sort((one, other) => seen(other) - seen(one))[0];
}

function zoomToFit(svgs) {
  const room = $("stage").clientHeight - 90,
    width = $("picture").clientWidth;
  const height = svgs.reduce((sum, svg) => sum + svg.height.baseVal.value, 0);
  return Math.max(0.2, Math.min(1, room / height, ...svgs.map((svg) => width / svg.width.baseVal.value)));
}

// At first the whole picture in sight; or, if that would be too small to read, the panel that is being looked at.
// At the second call the width of the page again.
export function fit() {
  if (!panels().length) return;
  const fitted = zoomToFit(panels()) >= LEGIBLE_ZOOM ? panels() : [panelInSight()];
  state.zoom = state.zoom !== null ? null : zoomToFit(fitted);
  applyZoom();
  (fitted[0] === panels()[0] ? $("picture") : fitted[0]).scrollIntoView({ block: "start", inline: "start" });
}

$("stage").addEventListener(
  "wheel",
  (event) => {
    if (!event.ctrlKey && !event.metaKey) return; // a pinch on a touchpad comes as Ctrl with the wheel
    event.preventDefault();
    zoomBy(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 150), event.clientX, event.clientY);
  },
  { passive: false },
);
$("picture").addEventListener("pointerdown", ({ clientX, clientY }) => {
  state.drag = { clientX, clientY, isHeld: true, hasMoved: false };
});
window.addEventListener("pointerup", () => {
  if (state.drag) state.drag.isHeld = false;
});
window.addEventListener("pointermove", ({ clientX, clientY }) => {
  if (
    !state.drag?.isHeld ||
    (!state.drag.hasMoved && Math.hypot(clientX - state.drag.clientX, clientY - state.drag.clientY) < 5)
  )
    return;
  $("stage").scrollBy(state.drag.clientX - clientX, state.drag.clientY - clientY);
  Object.assign(state.drag, { clientX, clientY, hasMoved: true });
});
