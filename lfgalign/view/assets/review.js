// The keys and buttons of the review page. This module starts the page.
import { $, say } from "./review/dom.js";
import { actOnRow, moveInLinks, nextLayer, openLinker, takeRival } from "./review/links.js";
import { goToDoubt, loadPairs, searchPattern, showFirstListed, step } from "./review/list.js";
import { act, inTurn, show } from "./review/pair.js";
import {
  fit,
  joinSelected,
  leaveAlone,
  redrawPicture,
  showPicked,
  toggleSurroundings,
  zoomBy,
} from "./review/picture.js";
import { state } from "./review/state.js";

const candidate = (by) =>
  inTurn(() => (by > 0 ? state.view.has_next : state.view.rank > 1) && show(state.view.index, state.view.rank + by));
const BUTTONS = {
  accept: ["a", () => act("accept", () => state.view.candidate)],
  reopen: ["o", () => act("reopen")],
  better: ["ArrowLeft", () => candidate(-1)],
  worse: ["ArrowRight", () => candidate(1)],
  doubt: ["d", () => inTurn(() => goToDoubt(false))],
  new: ["l", () => inTurn(openLinker)],
  undo: ["u", () => act("undo")],
  carry: ["s", () => act("carry")],
  next: ["n", () => step(1)],
  help: ["?", () => $("keys").showModal()],
  narrow: ["z", () => inTurn(toggleSurroundings)],
  larger: ["+", () => zoomBy(1.25)],
  smaller: ["-", () => zoomBy(0.8)],
  fit: ["v", fit],
  unfold: [
    "f",
    () => {
      state.unfolded = !state.unfolded;
      $("unfold").setAttribute("aria-pressed", state.unfolded);
      inTurn(redrawPicture);
    },
  ],
};
const KEYS = {
  ...Object.fromEntries(Object.values(BUTTONS)),
  ...Object.fromEntries([0, 1, 2, 3, 4].map((place) => [place + 1, () => inTurn(() => takeRival(place))])),
  0: () => inTurn(leaveAlone),
  "=": () => zoomBy(1.25),
  b: () => step(-1),
  e: () => inTurn(() => goToDoubt(true)),
  g: () => inTurn(joinSelected),
  j: () => inTurn(() => moveInLinks(1)),
  k: () => inTurn(() => moveInLinks(-1)),
  w: () => inTurn(nextLayer),
  p: () => inTurn(() => actOnRow("pin")),
  m: () => inTurn(() => actOnRow("mark")),
  x: () => inTurn(() => actOnRow("forbid")),
  r: () => inTurn(() => moveInAnswers(1)),
  c: () => $("note").focus(),
  q: () => $("pattern").select(),
  "/": () => $("search").select(),
  ArrowDown: () => $("stage").scrollBy(0, 120),
  ArrowUp: () => $("stage").scrollBy(0, -120),
  Escape: () => {
    state.picked = { source: [], target: [] };
    showPicked();
    document.activeElement.blur();
  },
};
for (const [id, [, action]] of Object.entries(BUTTONS)) $(id).onclick = action;

// While an answer has the focus, the arrow keys move to another, and Enter chooses it.
const ARROWS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
function moveInAnswers(by) {
  const answers = [...$("readings").querySelectorAll("button")];
  if (!answers.length) return say("Each side has one reading.");
  answers.at((answers.indexOf(document.activeElement) + by) % answers.length).focus();
  say("Enter chooses this; r or the arrow keys go to the next.");
}

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || document.querySelector("dialog[open]") || !state.view) return;
  if (event.target.closest("input, textarea, select")) {
    const isSearch = event.key === "Enter" && event.target.type === "search";
    if (isSearch) (event.target === $("pattern") ? searchPattern : showFirstListed)();
    if (isSearch || event.key === "Escape") event.target.blur();
  } else if (event.target.closest("#readings") && Object.hasOwn(ARROWS, event.key)) {
    event.preventDefault();
    moveInAnswers(ARROWS[event.key]);
  } else if (Object.hasOwn(KEYS, event.key)) {
    event.preventDefault();
    KEYS[event.key]();
  }
});

inTurn(loadPairs);
