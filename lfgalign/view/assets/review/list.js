// The list of pairs: its filters, what the pairs learn from each other, and the way to the least certain link.
import { $, make, say } from "./dom.js";
import { allRows, selectedRow } from "./links.js";
import { ask, inTurn, show } from "./pair.js";
import { markMatches, revealInPicture } from "./picture.js";
import { state } from "./state.js";

const FILTERS = {
  all: () => true,
  open: (pair) => !["accepted", "failed"].includes(pair.state),
  accepted: (pair) => pair.state === "accepted",
  differs: (pair) => pair.differs,
  learned: (pair) => state.learned.has(pair.index),
};

export async function loadPairs() {
  state.pairs = await ask("api/pairs");
  for (const pair of state.pairs) {
    state.byIndex.set(pair.index, pair);
    pair.label = make("span");
    pair.item = make(
      "li",
      { onclick: () => inTurn(() => show(pair.index)) },
      pair.label,
      make("div", { className: "id" }, [...new Set(pair.ids)].join(" – ")),
      ...pair.texts.map((text) => make("div", { dir: "auto", title: text }, text)),
    );
    listPair(pair);
  }
  $("pairs").replaceChildren(...state.pairs.map((pair) => pair.item));
  const first = state.pairs.find((pair) => `#${pair.index}` === location.hash) ?? state.pairs.find(FILTERS.open);
  await show((first ?? state.pairs[0]).index);
}

export function listPair({ index, state: progress, confidence, differs }) {
  const pair = Object.assign(state.byIndex.get(index), { state: progress, confidence, differs });
  const signs = `${differs ? "≠ " : ""}${state.learned.has(index) ? "↻ " : ""}`;
  Object.assign(pair.label, {
    className: `state ${progress}`,
    textContent: signs + (progress || confidence.toFixed(2)),
  });
}

export function markCurrentPair(isSamePair) {
  listPair(state.view);
  Object.assign($("bar"), { max: state.pairs.length, value: state.view.accepted_pairs });
  $("progress").textContent = `${state.view.accepted_pairs} of ${state.pairs.length} accepted; least certain first`;
  if (isSamePair) return;
  $("pairs").querySelector('[aria-current="true"]')?.removeAttribute("aria-current");
  const { item } = state.byIndex.get(state.view.index);
  item.setAttribute("aria-current", true);
  item.scrollIntoView({ block: "nearest" });
}

function filterPairs() {
  const wanted = $("search").value.trim().toLowerCase(),
    passes = FILTERS[$("filter").value];
  for (const pair of state.pairs) {
    pair.item.hidden =
      !passes(pair) ||
      state.matched?.has(pair.index) === false ||
      ![...pair.ids, ...pair.texts, pair.state].join("\n").toLowerCase().includes(wanted);
  }
}

// The server searches a few pairs at a time. A later pattern ends the search for an earlier one.
export async function searchPattern() {
  const pattern = $("pattern").value;
  const found = pattern.trim() ? new Map() : null;
  state.matched = found;
  Object.assign($("matches"), { textContent: "", className: "why" });
  let total = 0;
  for (let start = 0; found && start !== null; ) {
    await state.queue;
    const answer = await ask(`api/search?${new URLSearchParams({ pattern, start })}`).catch((error) => ({
      mistake: error.message,
    }));
    if (state.matched !== found) return;
    if (answer.mistake) {
      Object.assign($("matches"), { textContent: answer.mistake, className: "mistake" });
      state.matched = null;
      break;
    }
    for (const { index, matches, predicates } of answer.pairs) {
      found.set(index, predicates);
      total += matches;
    }
    start = answer.next;
    const progress = start === null ? "" : `; searching, ${start} of ${state.pairs.length}`;
    $("matches").textContent = `${total} ${total === 1 ? "match" : "matches"} in ${found.size} of the pairs${progress}`;
    for (const warning of answer.warnings)
      $("matches").append(make("div", { className: "unmet" }, `Warning: ${warning}`));
    filterPairs();
  }
  filterPairs();
  markMatches();
  if (state.matched?.size && !state.matched.has(state.view.index) && !state.selected) showFirstListed();
}

export function showFirstListed() {
  inTurn(() => {
    const first = state.pairs.find((pair) => !pair.item.hidden);
    return first ? show(first.index) : say("No pair is listed.");
  });
}

export function step(by) {
  inTurn(() => {
    const shown = state.pairs.filter((pair) => !pair.item.hidden);
    const next = shown[shown.findIndex((pair) => pair.index === state.view.index) + by];
    return next ? show(next.index) : say(by > 0 ? "This is the last pair." : "This is the first pair.");
  });
}

// The server aligns a few pairs anew at a time, and the user's own steps go first.
export async function catchUp() {
  if (state.isLearning) return;
  document.body.dataset.learning = state.isLearning = true;
  try {
    for (let remaining = 1; remaining; ) {
      await state.queue;
      const answer = await ask("api/learn", {});
      for (const [index, changes] of Object.entries(answer.changes)) {
        if (+index !== state.view.index) state.learned.set(+index, [...(state.learned.get(+index) ?? []), ...changes]);
      }
      answer.pairs.filter((pair) => pair.index !== state.view.index).forEach(listPair);
      const count = state.learned.size;
      $("learned").textContent = count ? `↻ ${count} other ${count > 1 ? "pairs have" : "pair has"} changed` : "";
      remaining = answer.remaining;
    }
  } catch (error) {
    say(error.message, true);
  }
  document.body.dataset.learning = state.isLearning = false;
}

// The least certain link that has not been visited yet: of the whole treebank, or of the pair on show.
export async function goToDoubt(inThisPair) {
  const isNew = ({ index, id }) => !state.visitedDoubts.has(`${index} ${id}`);
  for (;;) {
    const doubts = inThisPair
      ? allRows(state.view)
          .filter((row) => row.certainty !== null)
          .map(({ id, certainty }) => ({ index: state.view.index, id, certainty }))
      : await ask(`api/doubts?limit=${state.visitedDoubts.size + 1}`);
    const doubt = doubts.sort((a, b) => a.certainty - b.certainty).find(isNew);
    if (!doubt) {
      for (const { index, id } of doubts) state.visitedDoubts.delete(`${index} ${id}`);
      return say(doubts.length ? "You have seen every open link. The key starts over now." : "No link is open.");
    }
    state.visitedDoubts.add(`${doubt.index} ${doubt.id}`);
    await show(doubt.index, 1, doubt.id);
    const row = selectedRow();
    if (row?.id === doubt.id && row.certainty !== null) {
      // or else the pair has learned better meanwhile
      revealInPicture(row);
      return say(
        `Least certain (${row.certainty.toFixed(2)}): ${row.name}. Keep it with p, or take a rival by its number.`,
      );
    }
  }
}

$("search").addEventListener("input", filterPairs);
$("pattern").addEventListener("input", () => $("pattern").value || searchPattern());
$("filter").addEventListener("change", () => {
  filterPairs();
  $("filter").blur();
  showFirstListed();
});
