// The list of pairs: its filters, what the pairs learn from each other, and the way to the least certain link.
let pairs = [], isLearning = false;
const byIndex = new Map();
const learned = new Map(); // for a pair that has changed since it was last on show, how
let matched = null; // with a pattern: for each pair that fits it, the ids of the predicates in its matches
const visitedDoubts = new Set();

const FILTERS = {
  all: () => true,
  open: (pair) => !["accepted", "failed"].includes(pair.state),
  accepted: (pair) => pair.state === "accepted",
  differs: (pair) => pair.differs,
  learned: (pair) => learned.has(pair.index),
};

async function loadPairs() {
  pairs = await ask("api/pairs");
  for (const pair of pairs) {
    byIndex.set(pair.index, pair);
    pair.label = make("span");
    pair.item = make("li", { onclick: () => inTurn(() => show(pair.index)) },
      pair.label, make("div", { className: "id" }, [...new Set(pair.ids)].join(" – ")),
      ...pair.texts.map((text) => make("div", { dir: "auto", title: text }, text)));
    listPair(pair);
  }
  $("pairs").replaceChildren(...pairs.map((pair) => pair.item));
  const first = pairs.find((pair) => `#${pair.index}` === location.hash) ?? pairs.find(FILTERS.open);
  await show((first ?? pairs[0]).index);
}

function listPair({ index, state, confidence, differs }) {
  const pair = Object.assign(byIndex.get(index), { state, confidence, differs });
  const signs = `${differs ? "≠ " : ""}${learned.has(index) ? "↻ " : ""}`;
  Object.assign(pair.label, { className: `state ${state}`, textContent: signs + (state || confidence.toFixed(2)) });
}

function markCurrentPair(isSamePair) {
  listPair(view);
  Object.assign($("bar"), { max: pairs.length, value: view.accepted_pairs });
  $("progress").textContent = `${view.accepted_pairs} of ${pairs.length} accepted; least certain first`;
  if (isSamePair) return;
  $("pairs").querySelector('[aria-current="true"]')?.removeAttribute("aria-current");
  const { item } = byIndex.get(view.index);
  item.setAttribute("aria-current", true);
  item.scrollIntoView({ block: "nearest" });
}

function filterPairs() {
  const wanted = $("search").value.trim().toLowerCase(), passes = FILTERS[$("filter").value];
  for (const pair of pairs) {
    pair.item.hidden = !passes(pair) || matched?.has(pair.index) === false || ![...pair.ids, ...pair.texts, pair.state].join("\n").toLowerCase().includes(wanted);
  }
}

// The server searches a few pairs at a time. A later pattern ends the search for an earlier one.
async function searchPattern() {
  const pattern = $("pattern").value, found = matched = pattern.trim() ? new Map() : null;
  Object.assign($("matches"), { textContent: "", className: "why" });
  let total = 0;
  for (let start = 0; found && start !== null;) {
    await queue;
    const answer = await ask(`api/search?${new URLSearchParams({ pattern, start })}`).catch((error) => ({ mistake: error.message }));
    if (matched !== found) return;
    if (answer.mistake) {
      Object.assign($("matches"), { textContent: answer.mistake, className: "mistake" });
      matched = null;
      break;
    }
    for (const { index, matches, predicates } of answer.pairs) {
      found.set(index, predicates);
      total += matches;
    }
    start = answer.next;
    const progress = start === null ? "" : `; searching, ${start} of ${pairs.length}`;
    $("matches").textContent = `${total} ${total === 1 ? "match" : "matches"} in ${found.size} of the pairs${progress}`;
    for (const warning of answer.warnings) $("matches").append(make("div", { className: "unmet" }, `Warning: ${warning}`));
    filterPairs();
  }
  filterPairs();
  markMatches();
  if (matched?.size && !matched.has(view.index) && !selected) showFirstListed();
}

function showFirstListed() {
  inTurn(() => {
    const first = pairs.find((pair) => !pair.item.hidden);
    return first ? show(first.index) : say("No pair is listed.");
  });
}

function step(by) {
  inTurn(() => {
    const shown = pairs.filter((pair) => !pair.item.hidden);
    const next = shown[shown.findIndex((pair) => pair.index === view.index) + by];
    return next ? show(next.index) : say(by > 0 ? "This is the last pair." : "This is the first pair.");
  });
}

// The server aligns a few pairs anew at a time, and the user's own steps go first.
async function catchUp() {
  if (isLearning) return;
  document.body.dataset.learning = isLearning = true;
  try {
    for (let remaining = 1; remaining;) {
      await queue;
      const answer = await ask("api/learn", {});
      for (const [index, changes] of Object.entries(answer.changes)) {
        if (+index !== view.index) learned.set(+index, [...(learned.get(+index) ?? []), ...changes]);
      }
      answer.pairs.filter((pair) => pair.index !== view.index).forEach(listPair);
      const count = learned.size;
      $("learned").textContent = count ? `↻ ${count} other ${count > 1 ? "pairs have" : "pair has"} changed` : "";
      remaining = answer.remaining;
    }
  } catch (error) {
    say(error.message, true);
  }
  document.body.dataset.learning = isLearning = false;
}

// The least certain link that has not been visited yet: of the whole treebank, or of the pair on show.
async function goToDoubt(inThisPair) {
  const isNew = ({ index, id }) => !visitedDoubts.has(`${index} ${id}`);
  for (;;) {
    const doubts = inThisPair
      ? allRows(view).filter((row) => row.certainty !== null).map(({ id, certainty }) => ({ index: view.index, id, certainty }))
      : await ask(`api/doubts?limit=${visitedDoubts.size + 1}`);
    const doubt = doubts.sort((a, b) => a.certainty - b.certainty).find(isNew);
    if (!doubt) {
      for (const { index, id } of doubts) visitedDoubts.delete(`${index} ${id}`);
      return say(doubts.length ? "You have seen every open link. The key starts over now." : "No link is open.");
    }
    visitedDoubts.add(`${doubt.index} ${doubt.id}`);
    await show(doubt.index, 1, doubt.id);
    const row = selectedRow();
    if (row?.id === doubt.id && row.certainty !== null) { // or else the pair has learned better meanwhile
      revealInPicture(row);
      return say(`Least certain (${row.certainty.toFixed(2)}): ${row.name}. Keep it with p, or take a rival by its number.`);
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
