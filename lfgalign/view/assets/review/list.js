// The list of pairs: its filters, what the pairs learn from each other, and the way to the least certain link.
import { $, counted, make, say } from "./dom.js";
import { show } from "./pair.js";
import { searchAgain, setPattern } from "./pattern.js";
import { allRows, select } from "./selection.js";
import { ask, inTurn } from "./server.js";
import { state } from "./state.js";

const pairs = () => [...state.pairs.values()];
const isOpen = (pair) => !["accepted", "failed"].includes(pair.state);
const isWaiting = (pair) => pair.confidence === null;
const searchable = (text) => text.normalize("NFKC").toLowerCase().replace(/[’‘ʼ]/g, "'").replace(/\s+/g, " ");

// Each filter by its name in the menu. There is one for each other alignment that some pair differs from.
function filters() {
  const all = {
    "All pairs": () => true,
    "Not yet accepted": isOpen,
    Accepted: (pair) => pair.state === "accepted",
    "To check again": (pair) => ["changed", "stale"].includes(pair.state),
    "↻ Changed by learning": (pair) => state.learned.has(pair.index),
  };
  const chosen = sessionStorage.filter?.match(/^≠ (.*)/s)?.slice(1) ?? [];
  for (const who of [...pairs().flatMap((pair) => pair.differs_from), ...chosen]) {
    all[`≠ ${who}`] = (pair) => pair.differs_from.includes(who);
  }
  return all;
}

// Fetch the list. It keeps its order while the user works through it, unless it is to be `sorted` anew.
async function loadPairs(sorted) {
  const listed = await ask("pairs", { partial: 1 });
  listed.forEach(listPair);
  if (sorted) {
    state.pairs = new Map(listed.map(({ index }) => [index, state.pairs.get(index)]));
    $("pairs").replaceChildren(...pairs().map((pair) => pair.item));
    $("pairs").querySelector('[aria-current="true"]')?.scrollIntoView({ block: "nearest" });
  }
  filterPairs();
}

export async function start() {
  $("search").value = sessionStorage.search ?? "";
  await loadPairs(true);
  const asked = pairs().find((pair) => `#${pair.index}` === location.hash);
  await show((asked ?? pairs().find((pair) => isOpen(pair) && !pair.item.hidden) ?? pairs()[0]).index);
  if (!sessionStorage.pattern) return;
  $("by-pattern").open = true;
  setPattern(sessionStorage.pattern);
}

function listPair({ index, ids, texts, written, state: progress, confidence, differs_from }) {
  if (!state.pairs.has(index)) {
    const label = make("span");
    const lines = written.map((text) => make("div", { dir: "auto", title: text }, text));
    const name = make("div", { className: "id" }, [...new Set(ids)].join(" – "));
    const item = make("li", { onclick: () => inTurn(() => show(index)) }, label, name, ...lines);
    state.pairs.set(index, { index, item, label, text: searchable([...ids, ...written, ...texts].join("|")) });
  }
  const pair = Object.assign(state.pairs.get(index), { state: progress, confidence, differs_from });
  const signs = `${differs_from.length ? "≠ " : ""}${state.learned.has(index) ? "↻ " : ""}`;
  const certainty = confidence === null ? "" : `${Math.round(100 * confidence)}%`;
  const title = differs_from.length
    ? `Differs from ${differs_from.join(" and ")}`
    : "How much of the pair is linked with certainty";
  Object.assign(pair.label, { className: `state ${progress}`, textContent: signs + (progress || certainty), title });
}

export function listShownPair(isSamePair) {
  listPair(state.view);
  filterPairs();
  if (isSamePair) return;
  $("pairs").querySelector('[aria-current="true"]')?.removeAttribute("aria-current");
  const { item } = state.pairs.get(state.view.index);
  item.setAttribute("aria-current", true);
  item.scrollIntoView({ block: "nearest" });
}

// Bring the list, the menu and the counts in line with the pairs as they are now.
export function filterPairs() {
  const all = filters();
  const chosen = Object.hasOwn(all, sessionStorage.filter) ? sessionStorage.filter : "All pairs";
  const wanted = searchable($("search").value.trim());
  sessionStorage.search = $("search").value;
  for (const pair of pairs()) {
    const hasWords = pair.text.includes(wanted) || pair.state.includes(wanted);
    pair.item.hidden = !all[chosen](pair) || !hasWords || state.pattern?.matches.has(pair.index) === false;
  }
  const count = (test) => pairs().filter(test).length;
  const options = Object.entries(all)
    .map(([name, test]) => new Option(`${name} (${count(test)})`, name, false, name === chosen))
    .filter((option, place) => place < 3 || option.selected || count(all[option.value]));
  if (options.map((option) => option.text).join("") !== $("filter").textContent)
    $("filter").replaceChildren(...options);

  const [accepted, listed, waiting] = [count(all.Accepted), count((pair) => !pair.item.hidden), count(isWaiting)];
  Object.assign($("bar"), { max: state.pairs.size, value: accepted });
  const facts = [`${accepted} of ${state.pairs.size} accepted, ${count(isOpen)} to do.`];
  if (listed < state.pairs.size) facts.push(`${listed} listed.`);
  facts.push(waiting ? `${waiting} still being aligned.` : "Least certain first.");
  $("progress").textContent = facts.join(" ");
  $("learned").textContent = state.learned.size
    ? `↻ ${counted(state.learned.size, "other pair has", "other pairs have")} changed`
    : "";
}

export function showFirstListed() {
  inTurn(() => {
    const first = pairs().find((pair) => !pair.item.hidden);
    return first ? show(first.index) : say("No pair is listed.");
  });
}

// The pair on show may have left the list, as by being accepted.
export function step(by) {
  inTurn(() => {
    const ordered = by > 0 ? pairs() : pairs().reverse();
    const next = ordered
      .slice(ordered.findIndex(({ index }) => index === state.view.index) + 1)
      .find((pair) => !pair.item.hidden);
    return next ? show(next.index) : say(`This is the ${by > 0 ? "last" : "first"} pair in the list.`);
  });
}

// The server aligns a few pairs at a time, for the first time or after a decision. The user's own steps go first.
export async function catchUp() {
  if (state.isLearning) return;
  state.isLearning = true;
  document.body.dataset.learning = true;
  const wasUnsorted = pairs().some(isWaiting);
  try {
    for (let remaining = 1; remaining; ) {
      await state.queue;
      const answer = await ask("learn", {}, {});
      const changed = Object.keys(answer.changes)
        .map(Number)
        .filter((index) => index !== state.view.index);
      for (const index of changed)
        state.learned.set(index, [...(state.learned.get(index) ?? []), ...answer.changes[index]]);
      answer.pairs.filter((pair) => pair.index !== state.view.index).forEach(listPair);
      filterPairs();
      await searchAgain(changed);
      remaining = answer.remaining;
    }
    if (wasUnsorted) await loadPairs(true);
  } catch (error) {
    say(error.message, true);
  }
  state.isLearning = false;
  document.body.dataset.learning = false;
}

function doubtsInPair() {
  const { view } = state;
  const differences = view.opinions.flatMap((opinion) => opinion.links).map(({ id }) => ({ id, certainty: 0 }));
  const doubts = [...differences, ...allRows(view).filter((row) => row.certainty !== null)];
  return doubts
    .map(({ id, certainty }) => ({ index: view.index, id, certainty }))
    .sort((a, b) => a.certainty - b.certainty);
}

// The least certain link that has not been visited yet: of the whole treebank, or of the pair on show.
// A difference from another alignment comes before any.
export async function goToDoubt(inThisPair) {
  const name = ({ index, id }) => `${index} ${id}`;
  for (;;) {
    const doubts = inThisPair
      ? doubtsInPair()
      : await ask("doubts", { limit: state.visitedDoubts.size + 1, partial: 1 });
    const doubt = doubts.find((other) => !state.visitedDoubts.has(name(other)));
    if (!doubt) {
      for (const other of doubts) state.visitedDoubts.delete(name(other));
      const left = inThisPair
        ? ""
        : ` ${counted(pairs().filter(isOpen).length, "pair is", "pairs are")} not accepted yet.`;
      return say(
        doubts.length ? "You have seen every doubt. The next is the first again." : `No link is in doubt.${left}`,
      );
    }
    state.visitedDoubts.add(name(doubt));
    if (!inThisPair) await show(doubt.index);
    const difference = state.view.opinions.flatMap((opinion) => opinion.links).find(({ id }) => id === doubt.id);
    const row = allRows(state.view).find(({ id, certainty }) => id === doubt.id && certainty !== null);
    if (!difference && !row) continue; // the pair has learned better meanwhile
    select(difference ? { difference: difference.key } : { row: row.id });
    return say(
      difference ? "The alignments differ here." : `Least certain (${Math.round(100 * row.certainty)}%): ${row.name}`,
    );
  }
}

$("search").addEventListener("input", filterPairs);
$("filter").addEventListener("change", () => {
  sessionStorage.filter = $("filter").value;
  filterPairs();
  $("filter").blur();
  showFirstListed();
});
// Another tab may have accepted pairs. The pair on show stays as it is: an action on it would be refused.
window.addEventListener("focus", () => state.view && inTurn(() => loadPairs(false), false));
