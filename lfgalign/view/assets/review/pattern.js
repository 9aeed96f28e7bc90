// Finding pairs by a pattern of lfgalign query, in the links as they stand now.
import { $, counted, make } from "./dom.js";
import { filterPairs, showFirstListed } from "./list.js";
import { markMatches } from "./picture.js";
import { ask } from "./server.js";
import { state } from "./state.js";

function drawCount(progress = "") {
  const { matches, warnings } = state.pattern;
  const total = [...matches.values()].reduce((sum, pair) => sum + pair.matches, 0);
  $("matches").replaceChildren(
    `${counted(total, "match", "matches")} in ${matches.size} of the pairs${progress}`,
    ...warnings.map((warning) => make("div", { className: "unmet" }, `Warning: ${warning}`)),
  );
  filterPairs();
}

// The server's message ends with a line of the pattern and a caret under it. Here the place is marked, so it can wrap.
function drawMistake(message) {
  const [, cause, line, indent] = message.match(/^(.*)\n(.*)\n( *)\^+\s*$/s) ?? [null, message];
  const at = indent?.length;
  const place = line
    ? [make("pre", {}, line.slice(0, at).trimStart(), make("mark", {}, line[at] ?? " "), line.slice(at + 1))]
    : [];
  $("matches").replaceChildren(make("div", { className: "mistake" }, cause, ...place));
}

// The server searches a few pairs at a time. A later pattern ends the search for an earlier one.
export async function searchPattern() {
  const text = $("pattern").value;
  const pattern = text.trim() ? { text, matches: new Map(), warnings: [] } : null;
  state.pattern = pattern;
  sessionStorage.pattern = text;
  $("matches").replaceChildren();
  for (let start = 0; pattern && start !== null; ) {
    await state.queue;
    const answer = await ask("search", { pattern: text, start }).catch((error) => ({ mistake: error.message }));
    if (state.pattern !== pattern) return;
    if (answer.mistake) {
      state.pattern = null;
      drawMistake(answer.mistake);
      break;
    }
    for (const pair of answer.pairs) pattern.matches.set(pair.index, pair);
    pattern.warnings = answer.warnings;
    start = answer.next;
    drawCount(start === null ? "" : `; searching, ${start} of ${state.pairs.size}`);
  }
  filterPairs();
  markMatches(true);
  const isInUse = state.selection.row || state.selection.things.flat().length;
  if (state.pattern?.matches.size && !state.pattern.matches.has(state.view.index) && !isInUse) showFirstListed();
}

// For pairs whose links have changed.
export async function searchAgain(indexes) {
  const { pattern } = state;
  if (!pattern || !indexes.length) return;
  for (const index of indexes) {
    const { pairs } = await ask("search", { pattern: pattern.text, start: index, stop: index + 1 });
    if (state.pattern !== pattern) return;
    if (pairs.length) pattern.matches.set(index, pairs[0]);
    else pattern.matches.delete(index);
  }
  drawCount();
  markMatches(false);
}

export function setPattern(text) {
  $("pattern").value = text;
  searchPattern();
}

$("find").onclick = searchPattern;
$("forget").onclick = () => setPattern("");
$("pattern").addEventListener("input", () => $("pattern").value || searchPattern());
for (const example of $("examples").querySelectorAll("button")) {
  example.onclick = () => setPattern(example.firstElementChild.textContent);
}
