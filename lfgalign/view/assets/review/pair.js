// The pair on show: fetching it, changing it, and drawing all that is not its picture or its table.
import { drawActions, nameOfRow } from "./actions.js";
import { $, bdi, button, counted, make, SIDES, say } from "./dom.js";
import { catchUp, listShownPair } from "./list.js";
import { searchAgain } from "./pattern.js";
import { drawPicture, markInPicture, reveal } from "./picture.js";
import { allRows, isLink, rowWithEnds, select, selectedRow, thingsOf } from "./selection.js";
import { ask, inTurn } from "./server.js";
import { nothingSelected, state } from "./state.js";
import { drawTable, markInTable } from "./table.js";

function look(rank = 1) {
  const around = (state.isNarrowed && state.view && selectedRow()?.id) || "";
  return { rank, unfolded: +state.isUnfolded, around, tab: state.tab };
}

export async function show(index, rank = 1) {
  await saveNote();
  const isAnother = state.view?.index !== index;
  const answer = await ask(`pairs/${index}`, { ...look(rank), ...(isAnother && { around: "" }) });
  const changes = (isAnother && state.learned.get(index)) || [];
  state.learned.delete(index);
  draw(answer, changes);
  say("");
}

// Only the picture is taken from the answer, so it must be of the links that are on show.
export async function redrawPicture() {
  const answer = await ask(`pairs/${state.view.index}`, look(state.view.rank || 1));
  const links = (view) => JSON.stringify([view.version, view.candidate]);
  if (links(answer) !== links(state.view)) {
    draw(answer, changesBetween(state.view, answer));
    return say("This pair was changed elsewhere.", true);
  }
  drawPicture(answer.picture, true);
  markInPicture();
  reveal();
}

// Every change goes through here, with the version and the links that the user saw. While the page is about to show
// something else, none is made: it would be made on what the user has not seen.
export function change(action, details = {}) {
  if (state.redraws) {
    state.hasDropped = true;
    return;
  }
  const before = state.view;
  const seen = { pair: before.pair, version: before.version, tab: state.tab, ...before.candidate };
  const stays = ["keep", "release"].includes(action) && selectedRow()?.id;
  const query = look();
  select({ row: stays || null }, false);
  const selection = state.selection;
  inTurn(async () => {
    await saveNote();
    const answer = await ask(`pairs/${before.index}`, query, { action, ...seen, ...details });
    draw(answer, changesBetween(before, answer));
    say(answer.message, answer.refused);
    const made = action === "link" && !answer.refused && state.selection === selection && rowWithEnds(details.things);
    if (made) select({ row: made.id });
    await searchAgain([answer.index]);
  });
}

export function accept() {
  const rows = allRows(state.view).filter((row) => row.mismatch);
  const pending = state.selection.things;
  if (pending.every((side) => side.length) && !selectedRow()) {
    return say("Not accepted: what you have selected is not linked yet. Choose Link, or Clear.", true);
  }
  if (state.redraws || !rows.length) return change("accept");
  const lines = rows.map((row) => make("li", {}, make("b", {}, bdi(row.name)), `: ${row.mismatch}`));
  $("mismatches")
    .querySelector("ul")
    .replaceChildren(...lines);
  $("mismatches").onsubmit = ({ submitter }) =>
    submitter.value === "accept" ? change("accept") : select({ row: rows[0].id });
  $("mismatches").showModal();
}

// The links that have come and gone, in the first layer that has any, and word links that contradict the predicates.
// Another reading has other ids, so there a link is known by its name.
function changesBetween(before, after) {
  const isSameReading = JSON.stringify(before.candidate?.readings) === JSON.stringify(after.candidate?.readings);
  const identity = (row) => (isSameReading || row.layer === "words" ? row.id : `${row.layer} ${row.name}`);
  const only = (shown, other) => {
    const known = new Set(allRows(other).map(identity));
    return allRows(shown).filter((row) => isLink(row) && !known.has(identity(row)));
  };
  const [come, gone] = [only(after, before), only(before, after)];
  const hasChanged = (layer) => [...come, ...gone].some((row) => row.layer === layer);
  const layer = [after.level, "words", "constituents"].find(hasChanged);
  const lines = (rows, sign) =>
    rows.filter((row) => row.layer === layer || row.mismatch).map((row) => `${sign} ${row.name}`);
  return [...lines(come, "+"), ...lines(gone, "−")];
}

// For the name of each link in the table, the shorter one that it has by its words.
function shortNames() {
  const links = allRows(state.view).filter(isLink);
  return links.map((row) => [row.name, nameOfRow(row)]);
}

// Links go by their words, to keep the line short; but in full where two would read alike.
function drawChanges(lead, changes, shortName) {
  const short = (text) => shortName.get(text.slice(2)) ?? text.slice(2);
  const chip = (text) => {
    const hasNamesake = changes.some((other) => other !== text && short(other) === short(text));
    const className = text.startsWith("+") ? "added" : "removed";
    return make("bdi", { className }, hasNamesake ? text : `${text[0]} ${short(text)}`);
  };
  $("changes").replaceChildren(...(changes.length ? [lead] : []), ...changes.map(chip));
}

function draw(view, changes) {
  const before = state.view;
  const isSamePair = before?.index === view.index;
  const isSameReading =
    isSamePair && JSON.stringify(before.candidate?.readings) === JSON.stringify(view.candidate?.readings);
  if (!isSamePair || $("note").value === state.savedNote) {
    $("note").value = view.note;
    state.savedNote = view.note;
  }
  const formerNames = isSamePair ? shortNames() : [];
  state.view = view;
  if (!isSameReading) state.selection = nothingSelected();
  if (!isSamePair) state.tablePlace = -1;
  history.replaceState(null, "", `#${view.index}`);

  const sentence = (id, side) => make("div", {}, make("span", { className: "id" }, `${id} `), bdi(view.written[side]));
  $("sentences").replaceChildren(...view.ids.map(sentence));
  const lead = isSamePair ? "Changed:" : "Learned from other pairs:";
  drawChanges(lead, changes, new Map([...formerNames, ...shortNames()]));
  drawTools(view);
  drawNotices(view);
  drawQuestions(view);
  drawOpinions(view);
  drawTable(isSamePair, changes);
  drawPicture(view.picture, isSamePair);
  drawSelection();
  listShownPair(isSamePair);
  if (view.remaining) catchUp();
}

export function drawSelection() {
  drawActions();
  markInTable();
  markInPicture();
  for (const line of $("opinions").querySelectorAll("li")) {
    line.classList.toggle("selected", line.dataset.key === state.selection.difference);
  }
  $("opinions").querySelector(".selected")?.scrollIntoView({ block: "nearest" });
}

// No button takes the place of another, so that a click too many does no harm.
function drawTools(view) {
  const isAccepted = view.state === "accepted";
  $("rank").textContent = view.title;
  $("accept").disabled = isAccepted || !view.rank || Boolean(view.stale);
  $("accept").firstChild.textContent = isAccepted ? "Accepted ✓ " : "Accept pair ";
  $("next").classList.toggle("main", isAccepted);
  $("reopen").hidden = !isAccepted && view.state !== "imported";
  $("reopen").firstChild.textContent = isAccepted ? "Reopen " : "Let lfgalign add ";
  $("better").disabled = view.rank <= 1;
  $("worse").disabled = !view.has_next;
  $("undo").disabled = !view.can_undo;
}

// The items of a list in a notice run on under its sentences, and fold away to leave room for the picture.
function noticeOf(text) {
  const lines = text.split("\n");
  const sentences = lines.filter((line) => !line.startsWith("• ")).join(" ");
  const items = lines.filter((line) => line.startsWith("• ")).join(" ");
  if (!items) return make("p", { className: "notice" }, sentences);
  return make("details", { className: "notice", open: true }, make("summary", {}, sentences), make("small", {}, items));
}

function drawNotices(view) {
  $("notices").replaceChildren(...view.notices.map(noticeOf));
  $("stale").hidden = !view.stale;
  $("stale").firstElementChild.textContent = view.stale ?? "";
  $("differences").hidden = !view.differences.length;
  const [first, ...clauses] = view.differences;
  const lead = `${first} ${clauses.map((clause) => clause.replace("• ", "")).join("; ")}.`;
  $("differences").textContent = `${lead} Accept it or correct it to keep it.`;
}

// A reading is chosen by its discriminants.
function drawQuestions(view) {
  const lines = [];
  for (const [side, name] of SIDES.entries()) {
    for (const { about, answers } of view.questions[side]) {
      const buttons = answers.map(({ text, discriminant, readings, shown, chosen }) => {
        const choose = () => change(chosen ? "withdraw" : "affirm", { side, discriminant });
        const title = chosen ? "Your choice; click to withdraw it" : `Choose this: ${counted(readings, "reading")}`;
        return button(bdi(text), choose, { className: shown ? "shown" : "", title, ariaPressed: chosen });
      });
      lines.push(
        make("div", {}, make("span", { className: "id" }, `Ambiguous ${name}:`), make("i", {}, bdi(about)), ...buttons),
      );
    }
  }
  if (view.fixed_reading === "links") {
    const text = "Your links hold the pair to the reading in bold, until you choose another.";
    lines.at(-1)?.append(make("span", { className: "why" }, text)); // a line of its own would move the words
  } else if (view.fixed_reading) {
    const free = button("Leave it to lfgalign", () => change("free"));
    lines.push(make("div", { className: "why" }, "The pair is held to the reading in bold.", free));
  }
  $("readings").replaceChildren(...lines);
}

// Take one link as another alignment has it. Its words come along with a predicate link, and nothing with any other.
export function follow({ layer, source, target, verdict }) {
  const only = layer === "predicates" ? {} : { only: layer };
  if (verdict === "wrong") change("remove", { layer, source, target, ...only });
  else change("link", { things: thingsOf({ layer, source, target }), verdict, ...only });
}

// Where lfgalign, another person or another file would link otherwise.
function drawOpinions(view) {
  const settle = (differences) => () => change("settle", { differences });
  const line = (link) => {
    const buttons = [button("Take theirs", () => follow(link)), button("Keep mine", settle([link.key]))];
    const element = make("li", {}, ...buttons, make("span", { className: "id" }, ` ${link.layer} `), bdi(link.text));
    element.dataset.key = link.key;
    element.onclick = (event) => event.target.closest("button") || select({ difference: link.key });
    return element;
  };
  const notice = ({ who, remark, links, keys, settled }) => {
    const facts = [
      links.length ? `differs in ${counted(links.length, "link")}` : !settled && "has the same links",
      settled && `${links.length ? "" : "differs, but "}you have kept yours in ${counted(settled, "link")}`,
      remark,
    ];
    const all = keys.length > 1 || keys.length > links.length ? [button("Keep all mine", settle(keys))] : [];
    const heading = [make("b", {}, who), ` ${facts.filter(Boolean).join("; ")} `, ...all];
    return make("div", { className: "notice" }, ...heading, make("ul", {}, ...links.map(line)));
  };
  $("opinions").replaceChildren(...view.opinions.map(notice));
}

async function saveNote() {
  clearTimeout(state.noteTimer);
  const { view, tab, savedNote: previous } = state;
  const text = $("note").value;
  if (!view || text === previous) return;
  const answer = await ask(`pairs/${view.index}`, { tab }, { action: "note", pair: view.pair, tab, text, previous });
  if (answer.refused) throw new Error(answer.message);
  state.savedNote = answer.note;
  if (answer.note !== text) $("note").value = answer.note + $("note").value.slice(text.length); // another tab wrote too
  $("undo").disabled = false;
  say(answer.message);
}

$("note").addEventListener("blur", () => inTurn(saveNote, false));
$("note").addEventListener("input", () => {
  say("");
  clearTimeout(state.noteTimer);
  state.noteTimer = setTimeout(() => inTurn(saveNote, false), 700);
});
window.addEventListener("beforeunload", (event) => {
  if (state.view && $("note").value !== state.savedNote) event.preventDefault();
});
