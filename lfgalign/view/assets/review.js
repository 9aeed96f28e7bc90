// The review page. The server holds all state; users' text is set as text, or arrives already escaped.
const $ = (id) => document.getElementById(id);
const SIDES = ["source", "target"];
let pairs = [], view = null, unfolded = false, picked = { source: [], target: [] };
let queue = Promise.resolve(), waiting = 0, noteTimer = null, savedNote = "";

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function say(text, failed = false) {
  $("message").textContent = text;
  $("message").className = failed ? "failed" : "";
}

// Steps run one after another, each on the view that the one before left, so fast typing loses nothing.
function inTurn(step) {
  document.body.dataset.busy = ++waiting;
  queue = queue.then(step).catch((error) => say(error.message, true)).finally(() => { document.body.dataset.busy = --waiting; });
}

async function ask(path, body) {
  const options = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(path, options).catch(() => {
    throw new Error(`${body ? "Not saved: t" : "T"}he server does not answer. Is lfgalign review still running?`);
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

async function show(index, rank = 1) {
  await saveNote();
  const moved = view?.index !== index;
  draw(await ask(`api/pairs/${index}?rank=${rank}&unfolded=${+unfolded}`));
  if (moved) $("stage").scrollTop = $("dock").scrollTop = 0;
  say("");
}

async function send(action, details = {}) {
  const answer = await ask(`api/pairs/${view.index}?unfolded=${+unfolded}`, { action, pair: view.pair, version: view.version, readings: view.candidate?.readings, ...details });
  draw(answer);
  say(answer.message, answer.refused);
  if (!answer.refused && action !== "note") countProgress(answer.accepted_pairs);
}

async function actNow(action, details) {
  await saveNote();
  await send(action, details);
}

// A key means the pair that is on show when its turn comes. A link that was clicked belongs to the pair it was seen in.
const act = (action, details) => inTurn(() => actNow(action, details?.()));
function actOnShown(action, details) {
  const seen = { ...details, pair: view.pair, readings: view.candidate?.readings };
  act(action, () => seen);
}

async function saveNote() {
  clearTimeout(noteTimer);
  const text = $("note").value;
  if (!view || text === savedNote) return;
  const answer = await ask(`api/pairs/${view.index}`, { action: "note", pair: view.pair, text, previous: savedNote });
  if (answer.refused) throw new Error(answer.message);
  savedNote = answer.note;
  if (answer.note !== text) $("note").value = answer.note;
  $("undo").disabled = false;
  setState(answer);
  say(answer.message);
}

function countProgress(accepted) {
  Object.assign($("bar"), { max: pairs.length, value: accepted });
  $("progress").textContent = `${accepted} of ${pairs.length} accepted; least certain first`;
}

function setState({ index, state }) {
  const pair = pairs.find((other) => other.index === index);
  pair.state = state;
  Object.assign(pair.label, { className: `state ${state}`, textContent: state || pair.confidence.toFixed(2) });
}

function draw(answer) {
  const focused = document.activeElement, row = [...$("links").children].indexOf(focused.closest("tr"));
  const isSamePair = view?.index === answer.index, isTyping = isSamePair && $("note").value !== savedNote;
  view = answer;
  picked = { source: [], target: [] };
  history.replaceState(null, "", `#${view.index}`);
  for (const pair of pairs) pair.item.setAttribute("aria-current", pair.index === view.index);
  setState(view);
  if (!isSamePair) pairs.find((pair) => pair.index === view.index).item.scrollIntoView({ block: "nearest" });

  $("sentences").replaceChildren(...view.ids.map((id, side) =>
    make("div", {}, make("span", { className: "id" }, `${id} `), make("bdi", {}, view.texts[side]))));
  $("notices").replaceChildren(...view.notices.map((text) => make("p", { className: "notice" }, text)));
  $("stale").hidden = !view.stale;
  $("stale").firstElementChild.textContent = view.stale ?? "";
  $("differences").hidden = !view.differences.length;
  $("differences").textContent = view.differences.join("\n");
  $("rank").textContent = view.title;
  $("picture").innerHTML = view.picture;
  $("accept").hidden = view.state === "accepted";
  $("reopen").hidden = view.state !== "accepted";
  $("accept").disabled = !view.rank || Boolean(view.stale);
  $("better").disabled = view.rank <= 1;
  $("worse").disabled = !view.has_next;
  $("undo").disabled = !view.can_undo;
  if (!isTyping) savedNote = $("note").value = view.note;
  drawReadings();
  drawLinks();
  if (isSamePair && row >= 0) $("links").children[Math.min(row, view.links.length - 1)]?.focus({ preventScroll: true });
  else if (focused.id.startsWith("reading-")) $(focused.id)?.focus();
}

function drawReadings() {
  $("readings").replaceChildren(...SIDES.flatMap((side, number) => {
    const { options, chosen } = view.readings[number];
    if (options.length < 2) return [];
    const select = make("select", { id: `reading-${side}` }, ...options.map((text, value) => make("option", { value }, text)));
    select.value = chosen;
    select.onchange = () => actOnShown("reading", { side: number, choice: Number(select.value) });
    return [make("label", {}, `Reading of the ${side}`, make("kbd", {}, "r"), select)];
  }));
}

function drawLinks() {
  $("links").replaceChildren(...view.links.map(({ cells, key, pinned, source, target }) => {
    const row = make("tr", { innerHTML: cells, tabIndex: -1 });
    row.dataset.k = key;
    const pin = make("button", { className: "pin", onclick: () => actOnShown(pinned ? "unpin" : "pin", { source, target }) }, pinned ? "Pinned" : "Pin");
    pin.setAttribute("aria-pressed", pinned);
    row.append(make("td", {}, pin, " ", make("button", { className: "forbid", onclick: () => actOnShown("forbid", { source, target }) }, "Forbid")));
    return row;
  }));
  $("forbidden").replaceChildren(...view.forbidden.map(({ name, source, target }) =>
    make("li", {}, "Forbidden: ", make("bdi", {}, name), " ", make("button", { onclick: () => actOnShown("allow", { source, target }) }, "Allow"))));
  $("unlinked").replaceChildren(...view.unlinked.map((text) => make("li", {}, text)));
}

function step(by) {
  inTurn(() => {
    const shown = pairs.filter((pair) => !pair.item.hidden);
    const next = shown[shown.findIndex((pair) => pair.index === view.index) + by];
    return next ? show(next.index) : say(by > 0 ? "This is the last pair." : "This is the first pair.");
  });
}

function moveInLinks(by) {
  const rows = [...$("links").children], at = rows.indexOf(document.activeElement.closest("tr"));
  rows[Math.max(0, Math.min(rows.length - 1, at + by))]?.focus();
}

function actOnRow(action) {
  const link = view.links[[...$("links").children].indexOf(document.activeElement.closest("tr"))];
  if (!link) return say("Choose a link with j or k first.");
  return actNow(action === "pin" && link.pinned ? "unpin" : action, { source: link.source, target: link.target });
}

function openLinker() {
  SIDES.forEach((side, number) => $(`pick-${side}`).replaceChildren(...view.ends[number].map(([value, text]) =>
    make("option", { value, selected: picked[side].includes(value) }, text))));
  $("linker").showModal();
}

$("linker").addEventListener("submit", (event) => {
  const [source, target] = SIDES.map((side) => [...$(`pick-${side}`).selectedOptions].map((option) => option.value));
  if (event.submitter.value) actOnShown(event.submitter.value, { source, target });
});
$("linker").addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.target.tagName !== "SELECT") return;
  event.preventDefault();
  if ($("pick-target").value) $("linker").querySelector("button").click();
  else $("pick-target").focus();
});

$("picture").addEventListener("click", (event) => {
  const { side, id } = event.target.closest("[data-id]")?.dataset ?? {};
  if (!side) return;
  picked[side] = picked[side].includes(id) ? picked[side].filter((other) => other !== id) : [...(event.shiftKey ? picked[side] : []), id];
  for (const thing of $("picture").querySelectorAll("[data-id]")) {
    thing.classList.toggle("picked", picked[thing.dataset.side].includes(thing.dataset.id));
  }
  if (picked.source.length && picked.target.length && !event.shiftKey) actOnShown("pin", { ...picked });
  else say(picked[side].length ? "Click its partner to pin a link. Shift-click adds to a merge, and l finishes it." : "");
});

const candidate = (by) => inTurn(() => (by > 0 ? view.has_next : view.rank > 1) && show(view.index, view.rank + by));
const BUTTONS = {
  accept: ["a", () => act("accept", () => view.candidate)],
  reopen: ["o", () => act("reopen")],
  better: ["ArrowLeft", () => candidate(-1)],
  worse: ["ArrowRight", () => candidate(1)],
  new: ["l", () => inTurn(openLinker)],
  undo: ["u", () => act("undo")],
  carry: ["s", () => act("carry")],
  next: ["n", () => step(1)],
  help: ["?", () => $("keys").showModal()],
  unfold: ["f", () => {
    $("unfold").setAttribute("aria-pressed", unfolded = !unfolded);
    inTurn(() => show(view.index, view.rank || 1));
  }],
};
const KEYS = {
  ...Object.fromEntries(Object.values(BUTTONS)),
  b: () => step(-1),
  j: () => inTurn(() => moveInLinks(1)),
  ArrowDown: () => $("stage").scrollBy(0, 120),
  ArrowUp: () => $("stage").scrollBy(0, -120),
  k: () => inTurn(() => moveInLinks(-1)),
  p: () => inTurn(() => actOnRow("pin")),
  x: () => inTurn(() => actOnRow("forbid")),
  r: () => $("readings").children.length ? $("readings").querySelector("select").focus() : say("Each side has one reading."),
  c: () => $("note").focus(),
  "/": () => $("search").select(),
};
for (const [id, [, action]] of Object.entries(BUTTONS)) $(id).onclick = action;

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog[open]") || !view) return;
  if (event.target.closest("dialog, input, textarea, select")) {
    if (event.key === "Enter" && event.target === $("search")) {
      const first = pairs.find((pair) => !pair.item.hidden);
      if (first) inTurn(() => show(first.index));
    }
    if (event.key === "Escape" || (event.key === "Enter" && event.target === $("search"))) event.target.blur();
  } else if (Object.hasOwn(KEYS, event.key)) {
    event.preventDefault();
    KEYS[event.key]();
  }
});

$("search").addEventListener("input", () => {
  const wanted = $("search").value.trim().toLowerCase();
  for (const pair of pairs) pair.item.hidden = ![...pair.ids, ...pair.texts, pair.state].join("\n").toLowerCase().includes(wanted);
});
$("note").addEventListener("blur", () => inTurn(saveNote));
$("note").addEventListener("input", () => {
  say("");
  clearTimeout(noteTimer);
  noteTimer = setTimeout(() => inTurn(saveNote), 700);
});
window.addEventListener("beforeunload", (event) => {
  if (view && $("note").value !== savedNote) event.preventDefault();
});

inTurn(async () => {
  pairs = await ask("api/pairs");
  for (const pair of pairs) {
    pair.label = make("span");
    pair.item = make("li", { onclick: () => inTurn(() => show(pair.index)) },
      pair.label, make("div", { className: "id" }, [...new Set(pair.ids)].join(" – ")),
      ...pair.texts.map((text) => make("div", { dir: "auto", title: text }, text)));
    setState(pair);
  }
  $("pairs").replaceChildren(...pairs.map((pair) => pair.item));
  countProgress(pairs.filter((pair) => pair.state === "accepted").length);
  const first = pairs.find((pair) => `#${pair.index}` === location.hash) ?? pairs.find((pair) => !["accepted", "failed"].includes(pair.state));
  await show((first ?? pairs[0]).index);
});
