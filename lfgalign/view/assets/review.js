// The review page: talking to the server, and the pair on show. The server holds all state; users' text is set as
// text, or arrives already escaped. The other scripts have the list of pairs, the links, the picture and the keys.
const $ = (id) => document.getElementById(id);
const SIDES = ["source", "target"];
let view = null, unfolded = false;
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
    throw new Error(`${body?.action ? "Not saved: t" : "T"}he server does not answer. Is lfgalign review still running?`);
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

function address(index, rank = 1) {
  const around = isNarrowed && selected ? selected : "";
  return `api/pairs/${index}?${new URLSearchParams({ rank, unfolded: +unfolded, around })}`;
}

// `row` is the id of the row to select, if it is to be another than now.
async function show(index, rank = 1, row = undefined) {
  await saveNote();
  const moved = view?.index !== index;
  if (moved || row) selected = row ?? null;
  const answer = await ask(address(index, rank));
  if (moved) $("stage").scrollTop = $("stage").scrollLeft = $("dock").scrollTop = 0;
  draw(answer, moved ? learned.get(index) : []);
  learned.delete(index);
  listPair(view);
  say("");
}

async function send(action, details = {}) {
  const before = view, around = selected;
  const answer = await ask(address(view.index), { action, pair: view.pair, version: view.version, readings: view.candidate?.readings, ...details });
  if (details.source && details.target && ["pin", "alone"].includes(action)) selected = rowId(details);
  draw(answer, answer.refused ? [] : changesBetween(before, answer));
  if (isNarrowed && selected !== around) await redrawPicture();
  say(answer.message, answer.refused);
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
  listPair(answer);
  say(answer.message);
}

// `changes` are lines that say which links have come and gone.
function draw(answer, changes = []) {
  const isSamePair = view?.index === answer.index, isTyping = isSamePair && $("note").value !== savedNote;
  view = answer;
  history.replaceState(null, "", `#${view.index}`);
  markCurrentPair(isSamePair);

  $("sentences").replaceChildren(...view.ids.map((id, side) =>
    make("div", {}, make("span", { className: "id" }, `${id} `), make("bdi", {}, view.texts[side]))));
  $("notices").replaceChildren(...view.notices.map((text) => make("p", { className: "notice" }, text)));
  $("stale").hidden = !view.stale;
  $("stale").firstElementChild.textContent = view.stale ?? "";
  $("differences").hidden = !view.differences.length;
  $("differences").textContent = view.differences.join("\n");
  $("changes").replaceChildren(...(changes.length ? [isSamePair ? "Changed:" : "Learned from other pairs:"] : []),
    ...changes.map((text) => make("bdi", { className: text.startsWith("+") ? "added" : "removed" }, text)));
  $("rank").textContent = view.title;
  $("accept").hidden = view.state === "accepted";
  $("reopen").hidden = !["accepted", "imported"].includes(view.state);
  $("reopen").firstChild.textContent = view.state === "imported" ? "Let lfgalign add " : "Reopen ";
  $("accept").disabled = !view.rank || Boolean(view.stale);
  $("better").disabled = view.rank <= 1;
  $("worse").disabled = !view.has_next;
  $("undo").disabled = !view.can_undo;
  if (!isTyping) savedNote = $("note").value = view.note;
  drawQuestions();
  drawOpinions();
  drawPicture(view.picture);
  drawLinks(isSamePair, changes);
  if (view.remaining) catchUp();
}

// A reading is chosen by its discriminants. They are buttons, so that every other key keeps its meaning.
function drawQuestions() {
  $("readings").replaceChildren(...SIDES.flatMap((name, side) => view.questions[side].map(({ about, answers }) => {
    const buttons = answers.map(({ text, discriminant, readings, shown, chosen }) => {
      const button = make("button", { className: shown ? "shown" : "", title: `${readings} of the readings` }, make("bdi", {}, text));
      button.setAttribute("aria-pressed", chosen);
      button.onclick = () => actOnShown(chosen ? "withdraw" : "affirm", { side, discriminant });
      return button;
    });
    return make("div", {}, make("span", { className: "id" }, name), make("i", {}, make("bdi", {}, about)), ...buttons);
  })));
}

// Where lfgalign, or another person, would link otherwise.
function drawOpinions() {
  $("opinions").replaceChildren(...view.opinions.map(({ who, remark, links }) => {
    const lines = links.map(({ text, verdict, layer, source, target }) => {
      const details = verdict === "wrong" ? { layer, source, target } : { layer, source, target, verdict };
      const follow = make("button", { onclick: () => actOnShown(verdict === "wrong" ? "forbid" : "pin", details) }, "Follow");
      return make("li", {}, follow, make("span", { className: "id" }, ` ${layer} `), make("bdi", {}, text));
    });
    const count = links.length ? `differs in ${links.length} ${links.length > 1 ? "links" : "link"}` : "has the same links";
    return make("details", { className: "notice", open: true },
      make("summary", {}, make("b", {}, who), ` ${count}${remark && `; ${remark}`}`), make("ul", {}, ...lines));
  }));
}

$("note").addEventListener("blur", () => inTurn(saveNote));
$("note").addEventListener("input", () => {
  say("");
  clearTimeout(noteTimer);
  noteTimer = setTimeout(() => inTurn(saveNote), 700);
});
window.addEventListener("beforeunload", (event) => {
  if (view && $("note").value !== savedNote) event.preventDefault();
});
