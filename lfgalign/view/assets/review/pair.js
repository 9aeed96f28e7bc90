// The review page: talking to the server, and the pair on show. The server holds all state; users' text is set as
// text, or arrives already escaped. The other scripts have the list of pairs, the links, the picture and the keys.
import { $, make, SIDES, say } from "./dom.js";
import { changesBetween, drawLinks, rowId } from "./links.js";
import { catchUp, listPair, markCurrentPair } from "./list.js";
import { drawPicture, redrawPicture } from "./picture.js";
import { state } from "./state.js";

// Steps run one after another, each on the view that the one before left, so fast typing loses nothing.
export function inTurn(step) {
  document.body.dataset.busy = ++state.waiting;
  state.queue = state.queue
    .then(step)
    .catch((error) => say(error.message, true))
    .finally(() => {
      document.body.dataset.busy = --state.waiting;
    });
}

export async function ask(path, body) {
  const options = body && {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  };
  const response = await fetch(path, options).catch(() => {
    throw new Error(
      `${body?.action ? "Not saved: t" : "T"}he server does not answer. Is lfgalign review still running?`,
    );
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

export function address(index, rank = 1) {
  const around = state.isNarrowed && state.selected ? state.selected : "";
  return `api/pairs/${index}?${new URLSearchParams({ rank, unfolded: +state.unfolded, around })}`;
}

// `row` is the id of the row to select, if it is to be another than now.
export async function show(index, rank = 1, row = undefined) {
  await saveNote();
  const moved = state.view?.index !== index;
  if (moved || row) state.selected = row ?? null;
  const answer = await ask(address(index, rank));
  if (moved) $("stage").scrollTop = $("stage").scrollLeft = $("dock").scrollTop = 0;
  draw(answer, moved ? state.learned.get(index) : []);
  state.learned.delete(index);
  listPair(state.view);
  say("");
}

async function send(action, details = {}) {
  const before = state.view,
    around = state.selected;
  const answer = await ask(address(state.view.index), {
    action,
    pair: state.view.pair,
    version: state.view.version,
    readings: state.view.candidate?.readings,
    ...details,
  });
  if (details.source && details.target && ["pin", "alone"].includes(action)) state.selected = rowId(details);
  draw(answer, answer.refused ? [] : changesBetween(before, answer));
  if (state.isNarrowed && state.selected !== around) await redrawPicture();
  say(answer.message, answer.refused);
}

export async function actNow(action, details) {
  await saveNote();
  await send(action, details);
}

// A key means the pair that is on show when its turn comes. A link that was clicked belongs to the pair it was seen in.
export const act = (action, details) => inTurn(() => actNow(action, details?.()));
export function actOnShown(action, details) {
  const seen = { ...details, pair: state.view.pair, readings: state.view.candidate?.readings };
  act(action, () => seen);
}

async function saveNote() {
  clearTimeout(state.noteTimer);
  const text = $("note").value;
  if (!state.view || text === state.savedNote) return;
  const answer = await ask(`api/pairs/${state.view.index}`, {
    action: "note",
    pair: state.view.pair,
    text,
    previous: state.savedNote,
  });
  if (answer.refused) throw new Error(answer.message);
  state.savedNote = answer.note;
  if (answer.note !== text) $("note").value = answer.note;
  $("undo").disabled = false;
  listPair(answer);
  say(answer.message);
}

// `changes` are lines that say which links have come and gone.
function draw(answer, changes = []) {
  const isSamePair = state.view?.index === answer.index,
    isTyping = isSamePair && $("note").value !== state.savedNote;
  state.view = answer;
  history.replaceState(null, "", `#${state.view.index}`);
  markCurrentPair(isSamePair);

  $("sentences").replaceChildren(
    ...state.view.ids.map((id, side) =>
      make("div", {}, make("span", { className: "id" }, `${id} `), make("bdi", {}, state.view.texts[side])),
    ),
  );
  $("notices").replaceChildren(...state.view.notices.map((text) => make("p", { className: "notice" }, text)));
  $("stale").hidden = !state.view.stale;
  $("stale").firstElementChild.textContent = state.view.stale ?? "";
  $("differences").hidden = !state.view.differences.length;
  $("differences").textContent = state.view.differences.join("\n");
  $("changes").replaceChildren(
    ...(changes.length ? [isSamePair ? "Changed:" : "Learned from other pairs:"] : []),
    ...changes.map((text) => make("bdi", { className: text.startsWith("+") ? "added" : "removed" }, text)),
  );
  $("rank").textContent = state.view.title;
  $("accept").hidden = state.view.state === "accepted";
  $("reopen").hidden = !["accepted", "imported"].includes(state.view.state);
  $("reopen").firstChild.textContent = state.view.state === "imported" ? "Let lfgalign add " : "Reopen ";
  $("accept").disabled = !state.view.rank || Boolean(state.view.stale);
  $("better").disabled = state.view.rank <= 1;
  $("worse").disabled = !state.view.has_next;
  $("undo").disabled = !state.view.can_undo;
  if (!isTyping) state.savedNote = $("note").value = state.view.note;
  drawQuestions();
  drawOpinions();
  drawPicture(state.view.picture);
  drawLinks(isSamePair, changes);
  if (state.view.remaining) catchUp();
}

// A reading is chosen by its discriminants. They are buttons, so that every other key keeps its meaning.
function drawQuestions() {
  $("readings").replaceChildren(
    ...SIDES.flatMap((name, side) =>
      state.view.questions[side].map(({ about, answers }) => {
        const buttons = answers.map(({ text, discriminant, readings, shown, chosen }) => {
          const button = make(
            "button",
            { className: shown ? "shown" : "", title: `${readings} of the readings` },
            make("bdi", {}, text),
          );
          button.setAttribute("aria-pressed", chosen);
          button.onclick = () => actOnShown(chosen ? "withdraw" : "affirm", { side, discriminant });
          return button;
        });
        return make(
          "div",
          {},
          make("span", { className: "id" }, name),
          make("i", {}, make("bdi", {}, about)),
          ...buttons,
        );
      }),
    ),
  );
}

// Where lfgalign, or another person, would link otherwise.
function drawOpinions() {
  $("opinions").replaceChildren(
    ...state.view.opinions.map(({ who, remark, links }) => {
      const lines = links.map(({ text, verdict, layer, source, target }) => {
        const details = verdict === "wrong" ? { layer, source, target } : { layer, source, target, verdict };
        const follow = make(
          "button",
          { onclick: () => actOnShown(verdict === "wrong" ? "forbid" : "pin", details) },
          "Follow",
        );
        return make("li", {}, follow, make("span", { className: "id" }, ` ${layer} `), make("bdi", {}, text));
      });
      const count = links.length
        ? `differs in ${links.length} ${links.length > 1 ? "links" : "link"}`
        : "has the same links";
      return make(
        "details",
        { className: "notice", open: true },
        make("summary", {}, make("b", {}, who), ` ${count}${remark && `; ${remark}`}`),
        make("ul", {}, ...lines),
      );
    }),
  );
}

$("note").addEventListener("blur", () => inTurn(saveNote));
$("note").addEventListener("input", () => {
  say("");
  clearTimeout(state.noteTimer);
  state.noteTimer = setTimeout(() => inTurn(saveNote), 700);
});
window.addEventListener("beforeunload", (event) => {
  if (state.view && $("note").value !== state.savedNote) event.preventDefault();
});
