// The buttons and keys of the review page. This module starts the page, and those in review/ are its parts.
import { openLists, pressAction } from "./review/actions.js";
import { $, say } from "./review/dom.js";
import { filterPairs, goToDoubt, showFirstListed, start, step } from "./review/list.js";
import { accept, change, redrawPicture, show } from "./review/pair.js";
import { searchPattern, setPattern } from "./review/pattern.js";
import { fit, zoomBy } from "./review/picture.js";
import { select, selectedRow } from "./review/selection.js";
import { inTurn } from "./review/server.js";
import { state } from "./review/state.js";
import { moveInTable, moveToNextLayer } from "./review/table.js";

const showCandidate = (by) => inTurn(() => show(state.view.index, Math.max(1, state.view.rank + by)));

function togglePicture(id, setting) {
  state[setting] = !state[setting];
  $(id).ariaPressed = state[setting];
  inTurn(() => (state.isNarrowed && !selectedRow() ? moveInTable(1) : redrawPicture()));
}

// Each button by its id, with its key.
const BUTTONS = {
  accept: ["a", accept],
  reopen: ["o", () => change("reopen")],
  undo: ["u", () => change("undo")],
  carry: ["s", () => change("carry")],
  better: ["ArrowLeft", () => showCandidate(-1)],
  worse: ["ArrowRight", () => showCandidate(1)],
  doubt: ["d", () => inTurn(() => goToDoubt(false))],
  "doubt-here": ["e", () => inTurn(() => goToDoubt(true))],
  back: ["b", () => step(-1)],
  next: ["n", () => step(1)],
  help: ["?", () => $("keys").showModal()],
  new: ["l", openLists],
  narrow: ["z", () => togglePicture("narrow", "isNarrowed")],
  unfold: ["f", () => togglePicture("unfold", "isUnfolded")],
  larger: ["+", () => zoomBy(1.25)],
  smaller: ["-", () => zoomBy(0.8)],
  fit: ["v", fit],
};
const KEYS = {
  "=": () => zoomBy(1.25),
  j: () => inTurn(() => moveInTable(1)),
  k: () => inTurn(() => moveInTable(-1)),
  w: () => inTurn(moveToNextLayer),
  r: () => moveInAnswers(1),
  c: () => $("note").focus(),
  q: () => {
    $("by-pattern").open = true;
    $("pattern").select();
  },
  "/": () => $("search").select(),
  ArrowDown: () => $("stage").scrollBy(0, 120),
  ArrowUp: () => $("stage").scrollBy(0, -120),
  Escape: () => {
    select({}, false);
    document.activeElement.blur();
  },
};
for (const key of ["Enter", ..."pxmg012345"]) KEYS[key] = () => pressAction(key);
for (const [id, [key, action]] of Object.entries(BUTTONS)) {
  $(id).onclick = () => state.view && action();
  KEYS[key] = () => $(id).checkVisibility() && $(id).click();
}
const REPEATING = ["j", "k", "n", "b", "+", "-", "=", "ArrowDown", "ArrowUp", "ArrowLeft", "ArrowRight"];

// While an answer about the readings has the focus, the arrow keys move to another, and Enter chooses it.
const ARROWS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
function moveInAnswers(by) {
  const answers = [...$("readings").querySelectorAll("button")];
  if (!answers.length) return say("Each side has one reading.");
  answers.at((answers.indexOf(document.activeElement) + by) % answers.length).focus();
  say("Enter chooses this; r or the arrow keys go to the next.");
}

// Caps Lock changes nothing. On a layout without Latin letters, a key goes by its place on an English keyboard.
function keyOf({ key, code }) {
  if (/^[a-z]$/i.test(key)) return key.toLowerCase();
  if (Object.hasOwn(KEYS, key)) return key;
  return code === "Slash" ? "/" : code.match(/^(?:Key|Digit)(.)$/)?.[1].toLowerCase();
}

function keyInField(event) {
  const field = event.target;
  const submits = event.key === "Enter" && !event.shiftKey && !event.isComposing && field !== $("note");
  if (!submits && event.key !== "Escape") return;
  event.preventDefault();
  if (field === $("pattern")) {
    if (submits) searchPattern();
    else setPattern("");
  } else if (field === $("search")) {
    if (submits) showFirstListed();
    else field.value = "";
    filterPairs();
  }
  field.blur();
}

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || !state.view) return;
  const key = keyOf(event);
  if ($("mismatches").open && key === "a" && !event.repeat) $("mismatches").querySelector('[value="accept"]').click();
  else if (document.querySelector("dialog[open]")) return;
  else if (event.target.closest("input, textarea, select")) keyInField(event);
  else if (key === "Enter" && event.target.closest("button, summary")) return;
  else if (event.target.closest("#readings") && Object.hasOwn(ARROWS, key)) {
    event.preventDefault();
    moveInAnswers(ARROWS[key]);
  } else if (Object.hasOwn(KEYS, key)) {
    event.preventDefault();
    if (!event.repeat || REPEATING.includes(key)) KEYS[key]();
  }
});

// A double click is one click, wherever its second half lands.
function ignoreSecondClick(event) {
  if (event.detail < 2 || event.target.closest(".repeats, input, textarea, select")) return;
  event.preventDefault();
  event.stopPropagation();
}
document.addEventListener("click", ignoreSecondClick, true);

// A button that was clicked keeps no focus, so that Enter never presses it again.
document.addEventListener("click", (event) => event.detail && event.target.closest("button, summary")?.blur());
for (const dialog of document.querySelectorAll("dialog"))
  dialog.addEventListener("close", () => document.activeElement.blur());

inTurn(start);
