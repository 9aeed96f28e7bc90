// The bar under the picture: what is selected, and all that can be done with it. A key does just what its button does.
import { $, bdi, button, make, SIDES, say } from "./dom.js";
import { change, follow } from "./pair.js";
import {
  factsOf,
  hasEnds,
  isLink,
  isSame,
  plainThing,
  rowsOf,
  select,
  selectedDifference,
  selectedRow,
  thingsOf,
  toggle,
} from "./selection.js";
import { state } from "./state.js";

const endsOf = ({ layer, source, target }) => ({ layer, source, target });
const percent = (share) => `${Math.round(100 * share)}%`;
const LEAST_FURTHER_RIVAL = 0.05; // beyond the first two
const KEY_NAMES = { Escape: "Esc" };

// A thing is called by its word, which is what the user has clicked.
function nameOf(side, thing) {
  const { name, word } = factsOf(side, thing);
  return thing[0] === "predicates" && word ? factsOf(side, ["words", word]).name : name;
}

function nameOfLink(things) {
  const ends = things.map((own, side) => own.map((thing) => nameOf(side, thing)).join(" + "));
  return ends.filter(Boolean).join(" – ");
}

export const nameOfRow = (row) => (row.layer === "predicates" ? nameOfLink(thingsOf(row)) : row.name);

// A link to a function word joins just the words, so a predicate at its other end keeps the partner that it has.
function whatStays(things) {
  const side = things.findIndex((own) => own.length && own.every(([layer]) => layer === "words"));
  if (side < 0) return "";
  const rows = things[1 - side].flatMap((thing) => (thing[0] === "predicates" ? rowsOf(1 - side, thing) : []));
  const kept = rows.find((row) => row.layer === "predicates" && isLink(row));
  if (!kept) return "";
  const word = nameOf(side, things[side][0]);
  return `“${word}” counts as a function word, so ${nameOfLink(thingsOf(kept))} stays linked too, unless you remove it.`;
}

// An action has a `name`, a `label`, what it `does`, and perhaps a `key`, a `title` and a `place` other than the row.
function linkActions(things) {
  const link = (own, only) => () => change("link", { things: own, ...only });
  const title = whatStays(things) || "These correspond, in place of the links that they have";
  const actions = [
    { name: "link", key: "Enter", label: ["Link ", bdi(nameOfLink(things))], does: link(things), title },
  ];
  for (const [side, [first]] of things.entries()) {
    const row = rowsOf(side, first).find((other) => isLink(other) && !hasEnds(other, things));
    const add = (own, more) => [...own, ...more.filter((thing) => !own.some((other) => isSame(thing, other)))];
    const joined = row && thingsOf(row).map((own, end) => add(own, things[end]));
    const isLarger = row && joined.flat().length > Math.max(things.flat().length, thingsOf(row).flat().length);
    if (!isLarger) continue;
    const label = ["Add to a link: ", bdi(nameOfLink(joined))];
    actions.push({ name: "join", key: actions.length === 1 && "g", label, does: link(joined) });
  }
  const has = (layer) => things.map((own) => own.some((thing) => thing[0] === layer));
  if (!has("constituents").includes(true) && !has("predicates").includes(false)) {
    for (const only of ["words", "predicates"]) {
      actions.push({
        name: `link-${only}`,
        place: "level",
        label: `Link only the ${only}`,
        does: link(things, { only }),
      });
    }
  }
  return actions;
}

function rowActions(row) {
  const on = (action, details) => () => change(action, { ...endsOf(row), ...details });
  const confirm = isLink(row) ? "Confirm" : "Confirm: no partner";
  const actions = [
    row.pinned
      ? { name: "release", label: "Leave it to lfgalign", does: on("release"), title: "Withdraw your decision on this" }
      : { name: "keep", key: "p", label: confirm, does: on("keep"), title: "Keep this as it is" },
  ];
  if (!isLink(row)) return actions;
  const verdict = row.possible ? "sure" : "possible";
  actions.push(
    { name: "remove", key: "x", label: "Remove link", does: on("remove"), title: "Its ends may get other partners" },
    { name: "mark", key: "m", label: row.possible ? "Sure" : "Only possible", does: on("keep", { verdict }) },
  );
  const hasWords = thingsOf(row).every((own, side) => own.some((thing) => factsOf(side, thing).word));
  const hasBothLevels =
    thingsOf(row)
      .flat()
      .every(([layer]) => layer === "predicates") &&
    hasWords &&
    !row.mismatch;
  if (hasBothLevels) {
    const only = (name, text, does) => actions.push({ name, place: "level", label: text, does });
    only("remove-words", "Remove only the word link", on("remove", { only: "words" }));
    if (row.layer === "predicates") {
      only("remove-predicates", "Remove only the predicate link", on("remove", { only: "predicates" }));
    }
    only("mark-words", `Mark only the word link as ${verdict}`, on("keep", { only: "words", verdict }));
  }
  return actions;
}

// An end that a rival shares with the selection is not named again. Two predicates of one word go by their lemmas.
function rivalActions(rivals, things) {
  const isNew = (own, side) => own.some((thing) => !things[side].some((other) => isSame(thing, other)));
  const name = (ends) =>
    nameOfLink(things.flat().length > 1 ? ends : ends.map((own, side) => (isNew(own, side) ? own : [])));
  const hasNamesake = (rival) =>
    rivals.some((other) => other !== rival && name(thingsOf(other)) === name(thingsOf(rival)));
  const label = (rival) => (hasNamesake(rival) ? rival.name : name(thingsOf(rival)));
  return rivals
    .filter((rival, place) => place < 2 || rival.score >= LEAST_FURTHER_RIVAL)
    .map((rival, place) => ({
      name: "rival",
      key: `${place + 1}`,
      place: "rivals",
      label: [bdi(label(rival)), make("span", { className: "faint" }, ` ${percent(rival.score)}`)],
      title: `Link ${nameOfLink(thingsOf(rival))}`,
      does: () => change("link", { things: thingsOf(rival) }),
    }));
}

function currentActions() {
  const difference = selectedDifference();
  if (difference) {
    const settle = () => change("settle", { differences: [difference.key] });
    return [
      { name: "keep", key: "p", label: "Keep mine", does: settle },
      { name: "follow", key: "1", label: "Take theirs", does: () => follow(difference) },
    ];
  }
  const row = selectedRow();
  const clicked = state.selection.things;
  const things = row && !clicked.flat().length ? thingsOf(row) : clicked;
  const hasBothSides = things.every((own) => own.length);
  const actions = hasBothSides && (!row || row.mismatch) ? linkActions(things) : [];
  if (row) {
    const side = things[0].length ? 0 : 1;
    const rows = hasBothSides ? [row] : [row, ...rowsOf(side, things[side][0])];
    actions.push(...rowActions(row), ...rivalActions(rows.find((own) => own.rivals.length)?.rivals ?? [], things));
  }
  if (hasBothSides ? row && !row.mismatch : things.flat().length && (!row || isLink(row))) {
    const label = hasBothSides ? "Neither has a partner" : ["No partner for ", bdi(nameOfLink(things))];
    actions.push({ name: "unlink", key: "0", label, does: () => change("unlink", { things }) });
  }
  return actions;
}

// Do what a key stands for in the bar, or say why it does nothing.
export function pressAction(key) {
  const action = currentActions().find((other) => other.key === key);
  if (action) action.does();
  else if (key === "p" && selectedRow()?.pinned) say("You have checked this already.");
  else say(selectedRow() ? "That key does nothing for this link." : "Select a link first, or a word on each side.");
}

function actionButton({ name, key, label, title = "", does }) {
  const sign = key ? [" ", make("kbd", {}, KEY_NAMES[key] ?? key)] : [];
  return button([...[label].flat(), ...sign], does, { className: `${name} ${name === "link" ? "main" : ""}`, title });
}

function menu(label, ...content) {
  return make("details", { className: "menu", name: "menu" }, make("summary", {}, label), make("div", {}, ...content));
}

function description(row, difference) {
  if (difference) return [`The other alignment `, make("b", {}, bdi(difference.text))];
  const { things } = state.selection;
  const chips = things.flatMap((own, side) =>
    own.map((thing) =>
      button([bdi(nameOf(side, thing)), " ×"], () => toggle(side, thing), { className: "chip", title: "Unselect" }),
    ),
  );
  const parts = chips.length ? ["Selected:", ...chips] : [];
  if (row && !isLink(row)) {
    const side = row.source.length ? 0 : 1;
    const [words] = rowsOf(side, thingsOf(row)[side][0]).filter(isLink);
    const lack = words ? `has only the word link ${words.name}.` : "has no partner.";
    parts.push(chips.length ? "It" : make("b", {}, bdi(nameOfLink(thingsOf(row)))), lack);
  } else if (row) {
    const kind = { predicates: "Link:", words: "Word link:", constituents: "Constituent link:" }[row.layer];
    parts.push(kind, make("b", {}, bdi(nameOfRow(row))));
    if (row.certainty !== null) parts.push(make("span", { className: "faint" }, percent(row.certainty)));
    if (row.mismatch) parts.push(`(${row.mismatch})`);
  }
  if (chips.length && things.some((own) => !own.length)) parts.push(make("i", {}, "Click a partner to link it."));
  if (!row && whatStays(things)) parts.push(make("i", {}, whatStays(things)));
  return parts.map((part) => (typeof part === "string" ? make("span", {}, part) : part));
}

export function drawActions() {
  const [row, difference] = [selectedRow(), selectedDifference()];
  const hasSelection = Boolean(row || difference || state.selection.things.flat().length);
  $("hint").hidden = hasSelection;
  $("selected").hidden = !hasSelection;
  $("actions").hidden = !hasSelection;
  const actions = currentActions();
  const buttons = (place) => actions.filter((action) => action.place === place).map(actionButton);
  const gap = () => make("span", { className: "gap" });
  const rivals = buttons("rivals").length
    ? [make("span", { className: "faint" }, "Or link:"), ...buttons("rivals")]
    : [];
  const clear = actionButton({ name: "clear", key: "Escape", label: "Clear", does: () => select({}, false) });
  $("selected").replaceChildren(...description(row, difference), gap(), ...rivals);
  $("actions").replaceChildren(
    ...buttons(undefined),
    gap(),
    ...(buttons("level").length ? [menu("One level only", ...buttons("level"))] : []),
    ...(row?.reasons ? [menu("Why?", row.reasons)] : []),
    clear,
  );
}

// Selecting without the picture. The lists have the words, and then the predicates without a word and the nodes.
export function openLists() {
  if (!state.view.candidate) return say("There is nothing to link here.");
  for (const [side, name] of SIDES.entries()) {
    const options = new Map();
    for (const layer of ["words", "predicates", "constituents"]) {
      for (const [id] of state.view.ends_by_layer[layer]?.[side] ?? []) {
        const thing = plainThing(side, [layer, id]);
        options.set(JSON.stringify(thing), nameOf(side, thing));
      }
    }
    $(`pick-${name}`).replaceChildren(...[...options].map(([value, text]) => make("option", { value }, text)));
  }
  $("linker").showModal();
}

$("linker").addEventListener("submit", ({ submitter }) => {
  const chosen = (name) => [...$(`pick-${name}`).selectedOptions].map((option) => JSON.parse(option.value));
  if (submitter.value) select({ things: SIDES.map(chosen) });
});
$("linker").addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.target.tagName !== "SELECT") return;
  event.preventDefault();
  event.stopPropagation();
  if (event.target === $("pick-target")) $("linker").querySelector("button").click();
  else $("pick-target").focus();
});
