// What is selected, and which link that is. Selecting never changes a link: only the buttons of actions.js do.
// A thing is [layer, id]. A side is 0 for the source and 1 for the target.
import { SIDES, say } from "./dom.js";
import { drawSelection, redrawPicture } from "./pair.js";
import { reveal } from "./picture.js";
import { inTurn } from "./server.js";
import { nothingSelected, state } from "./state.js";

export const allRows = (view) => [...view.links, ...view.other_rows];
export const isLink = (row) => row.source.length > 0 && row.target.length > 0;
export const factsOf = (side, [layer, id]) => state.view.things[side][layer]?.[id];
export const isSame = (one, other) => one[0] === other[0] && one[1] === other[1];

// A word stands for its predicate. Where phrases are linked, a leaf stands for its word.
export function plainThing(side, thing) {
  const { predicate, word } = factsOf(side, thing) ?? {};
  if (predicate) return ["predicates", predicate];
  return state.view.level === "constituents" && word ? ["words", word] : thing;
}

export function thingsOf(row) {
  return SIDES.map((name, side) => row[name].map((id) => plainThing(side, [row.layer, id])));
}

// The rows that a thing is in, its links first.
export function rowsOf(side, thing) {
  const rows = allRows(state.view).filter((row) => thingsOf(row)[side].some((other) => isSame(thing, other)));
  return [...rows.filter(isLink), ...rows.filter((row) => !isLink(row))];
}

export function hasEnds(row, things) {
  const covers = (some, others) => others.every((other) => some.some((thing) => isSame(thing, other)));
  return thingsOf(row).every((own, side) => covers(own, things[side]) && covers(things[side], own));
}

export const rowWithEnds = (things) => allRows(state.view).find((row) => hasEnds(row, things));

// The row that was selected; or the link of the one thing that was clicked; or the link of just the things clicked.
export function selectedRow() {
  const { things, row } = state.selection;
  if (row) return allRows(state.view).find((other) => other.id === row);
  if (things.flat().length !== 1) return allRows(state.view).find((other) => !other.mismatch && hasEnds(other, things));
  const side = things[0].length ? 0 : 1;
  return rowsOf(side, things[side][0])[0];
}

export function selectedDifference() {
  return state.view.opinions.flatMap((opinion) => opinion.links).find(({ key }) => key === state.selection.difference);
}

// `clicked` is the element of the picture that was clicked, which must stay where it is.
export function select(selection, scrolls = true, clicked = null) {
  state.selection = { ...nothingSelected(), ...selection };
  drawSelection();
  if (!scrolls) return;
  if (state.isNarrowed && !clicked) inTurn(redrawPicture);
  else reveal(clicked);
}

export function toggle(side, thing, clicked = null) {
  const things = state.selection.things.map((own) => [...own]);
  const others = things[side].filter((other) => !isSame(thing, other));
  things[side] = others.length < things[side].length ? others : [...others, thing];
  say("");
  select({ things }, Boolean(clicked), clicked);
}
