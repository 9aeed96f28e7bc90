// The picture on the review page: making links by clicks, zoom and pan, and the selected link's surroundings.
let picked = { source: [], target: [] }; // the data of what was clicked: see Pick in boxes.py
let zoom = null; // null fits each panel to the page
const LEGIBLE_ZOOM = 0.6;
let isNarrowed = false, drag = null;

const panels = () => [...$("picture").querySelectorAll(".figure > svg")];
const things = () => [...$("picture").querySelectorAll("[data-side]")];

function drawPicture(html) {
  picked = { source: [], target: [] };
  $("picture").innerHTML = html;
  applyZoom();
  markMatches();
}

function markMatches() {
  const ids = matched?.get(view.index) ?? [[], []];
  for (const thing of things()) thing.classList.toggle("matched", ids[SIDES.indexOf(thing.dataset.side)].includes(thing.dataset.id));
}

async function redrawPicture() {
  drawPicture((await ask(address(view.index, view.rank || 1))).picture);
  markInPicture(selectedRow());
}

async function toggleSurroundings() {
  $("narrow").setAttribute("aria-pressed", isNarrowed = !isNarrowed);
  await (selected ? selectRow(selected) : moveInLinks(1));
  if (!isNarrowed) await redrawPicture();
  if (selectedRow()) revealInPicture(selectedRow());
}

// What a thing in the picture is known by in a layer. Among phrases, a leaf stands for its word.
function idIn(name, { id, word, node, leaf }) {
  return { predicates: id, constituents: node, words: word ?? (view.level === "constituents" ? leaf : undefined) }[name];
}

function thingsOf(row) {
  return things().filter(({ dataset }) => row[dataset.side].includes(idIn(row.layer, dataset)));
}

function markInPicture(row) {
  for (const old of $("picture").querySelectorAll(".selected")) old.classList.remove("selected");
  if (!row) return;
  const lines = [...$("picture").querySelectorAll("path[data-r]")].filter((line) => line.dataset.r.split(" ").includes(row.key));
  for (const thing of [...thingsOf(row), ...lines]) thing.classList.add("selected");
}

// Scroll so that both ends of a row are in sight, in the first panel that has them.
function revealInPicture(row) {
  const all = thingsOf(row), panel = all[0]?.closest("svg");
  if (!panel) return;
  const boxes = all.filter((thing) => panel.contains(thing)).map((thing) => thing.getBoundingClientRect());
  const frame = $("stage").getBoundingClientRect();
  const shift = (low, high) => {
    const from = Math.min(...boxes.map((box) => box[low])), to = Math.max(...boxes.map((box) => box[high]));
    if (from >= frame[low] && to <= frame[high]) return 0;
    return Math.min((from + to - frame[low] - frame[high]) / 2, from - frame[low] - 8);
  };
  $("stage").scrollBy(shift("left", "right"), shift("top", "bottom"));
}

// The layer of a new link: the one on show if all that was clicked is in it, and else the first that fits.
function pickedLink() {
  const all = [...picked.source, ...picked.target];
  const preferred = view.level === "constituents" ? ["words"] : [layer, "predicates", "words"];
  const name = [...preferred, "constituents"].find((other) => other in view.ends_by_layer && all.every((thing) => idIn(other, thing)));
  const [source, target] = SIDES.map((side) => picked[side].map((thing) => idIn(name, thing)));
  return name && { layer: name, source, target };
}

function leaveAlone() {
  if (!picked.source.length && !picked.target.length) return actOnRow("alone");
  const [source, target] = SIDES.map((side) => picked[side].map((thing) => idIn(view.level, thing)));
  if ([...source, ...target].includes(undefined)) return say("This is no predicate. Remove its word links with x.");
  return actNow("alone", { source, target });
}

// What was clicked becomes a further partner in the selected link, and leaves any link that it had.
function joinSelected() {
  const row = selectedRow();
  const [source, target] = SIDES.map((side) => picked[side].map((thing) => idIn(row?.layer, thing)));
  if (!row || !(source.length + target.length)) return say("Choose a link, and click what is to join it.");
  if ([...source, ...target].includes(undefined)) return say(`Only ${row.layer} can join this link.`, true);
  const ends = { source: [...new Set([...row.source, ...source])], target: [...new Set([...row.target, ...target])] };
  return actNow("pin", { layer: row.layer, ...ends });
}

function showPicked() {
  const keys = [...picked.source, ...picked.target].map(pickKey);
  for (const thing of things()) thing.classList.toggle("picked", keys.includes(pickKey(thing.dataset)));
}

const pickKey = ({ side, id, word, node }) => `${side} ${id ? `id ${id}` : node ? `node ${node}` : `word ${word}`}`;

$("picture").addEventListener("click", (event) => {
  if (drag?.hasMoved) return;
  const line = event.target.closest("path[data-r]");
  if (line) {
    const keys = line.dataset.r.split(" "), rows = allRows(view).filter((row) => keys.includes(row.key));
    return inTurn(() => selectRow((rows.find((row) => row.layer === layer) ?? rows.at(-1)).id));
  }
  const thing = { ...event.target.closest("[data-side]")?.dataset }, { side } = thing;
  if (!side) return;
  const others = picked[side].filter((other) => pickKey(other) !== pickKey(thing));
  picked[side] = others.length < picked[side].length ? others : [...(event.shiftKey ? others : []), thing];
  showPicked();
  if (!picked.source.length || !picked.target.length || event.shiftKey) {
    return say(picked[side].length ? "Click its partner; or press 0 if it has none, or g to join it to the selected link. Shift-click for several." : "");
  }
  const link = pickedLink();
  if (link) actOnShown("pin", link);
  else say("These cannot be linked. Choose two predicates, two words or two nodes.", true);
});

function applyZoom() {
  $("picture").classList.toggle("zoomed", zoom !== null);
  for (const svg of panels()) svg.style.width = zoom === null ? "" : `${svg.width.baseVal.value * zoom}px`;
}

// The point at `x` and `y`, or else in the middle of the stage, stays where it is.
function zoomBy(factor, x, y) {
  const svg = panels().at(-1), frame = $("stage").getBoundingClientRect();
  if (!svg) return;
  [x, y] = [x ?? frame.left + frame.width / 2, y ?? frame.top + frame.height / 2];
  const before = $("picture").getBoundingClientRect();
  const old = zoom ?? svg.getBoundingClientRect().width / svg.width.baseVal.value;
  zoom = Math.max(0.2, Math.min(4, old * factor));
  applyZoom();
  $("stage").scrollBy((x - before.left) * (zoom / old - 1), (y - before.top) * (zoom / old - 1));
}

function panelInSight() {
  const frame = $("stage").getBoundingClientRect();
  const seen = (svg) => Math.min(frame.bottom, svg.getBoundingClientRect().bottom) - Math.max(frame.top, svg.getBoundingClientRect().top);
  return panels().sort((one, other) => seen(other) - seen(one))[0];
}

function zoomToFit(svgs) {
  const room = $("stage").clientHeight - 90, width = $("picture").clientWidth;
  const height = svgs.reduce((sum, svg) => sum + svg.height.baseVal.value, 0);
  return Math.max(0.2, Math.min(1, room / height, ...svgs.map((svg) => width / svg.width.baseVal.value)));
}

// At first the whole picture in sight; or, if that would be too small to read, the panel that is being looked at.
// At the second call the width of the page again.
function fit() {
  if (!panels().length) return;
  const fitted = zoomToFit(panels()) >= LEGIBLE_ZOOM ? panels() : [panelInSight()];
  zoom = zoom !== null ? null : zoomToFit(fitted);
  applyZoom();
  (fitted[0] === panels()[0] ? $("picture") : fitted[0]).scrollIntoView({ block: "start", inline: "start" });
}

$("stage").addEventListener("wheel", (event) => {
  if (!event.ctrlKey && !event.metaKey) return; // a pinch on a touchpad comes as Ctrl with the wheel
  event.preventDefault();
  zoomBy(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 150), event.clientX, event.clientY);
}, { passive: false });
$("picture").addEventListener("pointerdown", ({ clientX, clientY }) => { drag = { clientX, clientY, isHeld: true, hasMoved: false }; });
window.addEventListener("pointerup", () => { if (drag) drag.isHeld = false; });
window.addEventListener("pointermove", ({ clientX, clientY }) => {
  if (!drag?.isHeld || (!drag.hasMoved && Math.hypot(clientX - drag.clientX, clientY - drag.clientY) < 5)) return;
  $("stage").scrollBy(drag.clientX - clientX, drag.clientY - clientY);
  Object.assign(drag, { clientX, clientY, hasMoved: true });
});
