// The table of links, a layer at a time: the selected row with its rivals, and the dialogue for a new link.
import { $, make, SIDES, say } from "./dom.js";
import { actNow, actOnShown, inTurn } from "./pair.js";
import { idIn, markInPicture, redrawPicture, revealInPicture } from "./picture.js";
import { state } from "./state.js";

export const allRows = (shown) => [...shown.links, ...shown.other_rows];
const isLink = (row) => row.source.length > 0 && row.target.length > 0;
const endsOf = ({ layer, source, target }) => ({ layer, source, target });
export const rowId = (link) =>
  `${link.layer ?? state.view.level}:${[...link.source].sort().join(" ")}:${[...link.target].sort().join(" ")}`;
const rowsOnShow = () => allRows(state.view).filter((row) => row.layer === state.layer);
export const selectedRow = () => rowsOnShow().find((row) => row.id === state.selected);
const layersOnShow = () => ["predicates", "constituents", "words"].filter((name) => name in state.view.ends_by_layer);

// The links that an action has made or unmade: at the method's level, or else in the layer on show.
// Another reading has other ids, so there a link is known by its name.
export function changesBetween(before, after) {
  const isSameReading = JSON.stringify(before.candidate?.readings) === JSON.stringify(after.candidate?.readings);
  const identity = (row) => (isSameReading || row.layer === "words" ? row.id : `${row.layer} ${row.name}`);
  const only = (shown, other, name) => {
    const known = new Set(allRows(other).map(identity));
    return allRows(shown).filter((row) => row.layer === name && isLink(row) && !known.has(identity(row)));
  };
  const inLayer = (name) => [
    ...only(after, before, name).map((row) => `+ ${row.name}`),
    ...only(before, after, name).map((row) => `− ${row.name}`),
  ];
  return [after.level, state.layer, "words", "constituents"].map(inLayer).find((lines) => lines.length) ?? [];
}

export function button(text, className, onclick, isPressed) {
  const element = make("button", { className, onclick, tabIndex: -1 }, text);
  if (isPressed !== undefined) element.setAttribute("aria-pressed", isPressed);
  return element;
}

// What each key does to a row, as an action with its details.
const ROW_ACTIONS = {
  pin: (row) => [
    isLink(row) ? (row.pinned ? "unpin" : "pin") : row.pinned ? "allow" : "alone",
    { ...endsOf(row), ...(row.possible && { verdict: "possible" }) },
  ],
  mark: (row) => isLink(row) && ["pin", { ...endsOf(row), verdict: row.possible ? "sure" : "possible" }],
  forbid: (row) => isLink(row) && ["forbid", endsOf(row)],
  alone: (row) => row.layer === state.view.level && ["alone", endsOf(row)],
};

function tableRow(row, isNew) {
  const element = make("tr", { innerHTML: row.cells ?? "", tabIndex: -1, className: isNew ? "added" : "" });
  if (!row.cells) {
    const [source, target] = row.names.map((name) =>
      name ? make("bdi", {}, name) : make("span", { className: "faint" }, "no partner"),
    );
    const remark = make("div", { className: "why" }, row.remark ?? "");
    element.append(
      make("td"),
      make("td", {}, source),
      make("td"),
      make("td", {}, target),
      make("td", { className: "number" }, row.certainty?.toFixed(2) ?? ""),
      make("td", {}, remark),
    );
  }
  Object.assign(element.dataset, { row: row.id, ...(row.key && { k: row.key }) });
  const does = (name) => () => actOnShown(...ROW_ACTIONS[name](row));
  const buttons = isLink(row)
    ? [
        button(row.pinned ? "Pinned" : "Pin", "pin", does("pin"), row.pinned),
        button("Possible", "possible", does("mark"), row.possible),
        button(row.layer === state.view.level ? "Forbid" : "Remove", "forbid", does("forbid")),
      ]
    : [button("No partner", "alone", does("pin"), row.pinned)];
  element.append(make("td", {}, ...buttons));
  element.onclick = (event) => event.target.closest("button") || inTurn(() => selectRow(row.id));
  return element;
}

export function drawLinks(isSamePair = true, changes = []) {
  const place = [...$("links").children].findIndex((element) => element.classList.contains("selected"));
  const row = allRows(state.view).find((other) => other.id === state.selected);
  state.layer = row?.layer ?? (isSamePair && state.layer in state.view.ends_by_layer ? state.layer : state.view.level);
  const rows = rowsOnShow();
  if (state.selected && !row)
    state.selected = isSamePair && place >= 0 ? (rows[Math.min(place, rows.length - 1)]?.id ?? null) : null;

  $("layers").replaceChildren(
    ...layersOnShow().map((name) => {
      const count = allRows(state.view).filter((other) => other.layer === name && isLink(other)).length;
      return button(`${name} ${count}`, name, () => inTurn(() => chooseLayer(name)), name === state.layer);
    }),
  );
  $("links").className = state.layer;
  $("links").replaceChildren(...rows.map((other) => tableRow(other, changes.includes(`+ ${other.name}`))));
  $("forbidden").replaceChildren(
    ...state.view.forbidden
      .filter((ban) => ban.layer === state.layer)
      .map((ban) =>
        make(
          "li",
          {},
          isLink(ban) ? "Ruled out: " : "",
          make("bdi", {}, ban.name),
          " ",
          button("Allow", "allow", () => actOnShown("allow", endsOf(ban))),
        ),
      ),
  );
  drawSelection();
}

function drawSelection() {
  const row = selectedRow();
  for (const element of $("links").children) {
    element.classList.toggle("selected", element.dataset.row === state.selected);
    if (element.dataset.row === state.selected) element.scrollIntoView({ block: "nearest" });
  }
  const rivals = (row?.rivals ?? []).map((rival, place) =>
    make(
      "button",
      { onclick: () => inTurn(() => takeRival(place)) },
      make("kbd", {}, `${place + 1}`),
      " ",
      make("bdi", {}, rival.name),
      make("span", { className: "faint" }, ` ${rival.score.toFixed(2)}`),
    ),
  );
  if (row && row.certainty !== null && row.layer === state.view.level) {
    rivals.push(
      make("button", { onclick: () => inTurn(() => actOnRow("alone")) }, make("kbd", {}, "0"), " no partner"),
    );
  }
  $("rivals").replaceChildren(...rivals);
  markInPicture(row);
}

export async function selectRow(id) {
  state.selected = id;
  drawLinks();
  if (state.isNarrowed) await redrawPicture();
  if (selectedRow()) revealInPicture(selectedRow());
}

function chooseLayer(name) {
  state.layer = name;
  return selectRow(null);
}

export function nextLayer() {
  const layers = layersOnShow();
  return chooseLayer(layers[(layers.indexOf(state.layer) + 1) % layers.length]);
}

export function moveInLinks(by) {
  const rows = rowsOnShow(),
    at = rows.findIndex((row) => row.id === state.selected);
  if (rows.length) return selectRow(rows[Math.max(0, Math.min(rows.length - 1, at + by))].id);
}

export function actOnRow(name) {
  const row = selectedRow();
  if (!row) return say("Choose a link with j or k first.");
  const action = ROW_ACTIONS[name](row);
  return action
    ? actNow(...action)
    : say(isLink(row) ? "Remove this link with x." : "This has no link yet. Take a rival, or click its partner.");
}

export async function takeRival(place) {
  const row = selectedRow(),
    rival = row?.rivals[place];
  if (!rival) return say(row ? "There is no such rival." : "Choose a link with d, j or k first.");
  if (row.layer !== state.view.level) await actNow("forbid", endsOf(row)); // a word link displaces no other
  await actNow("pin", endsOf(rival));
}

export function openLinker() {
  if (!state.view.candidate) return say("There is nothing to link here.");
  for (const [number, side] of SIDES.entries()) {
    $(`pick-${side}`).replaceChildren(
      ...state.view.ends_by_layer[state.layer][number].map(([value, text]) =>
        make(
          "option",
          { value, selected: state.picked[side].some((thing) => idIn(state.layer, thing) === value) },
          text,
        ),
      ),
    );
  }
  $("linker").querySelector("h2").textContent = `Link ${state.layer}`;
  $("linker").querySelector('[value="alone"]').hidden = state.layer !== state.view.level;
  $("linker").showModal();
}

$("linker").addEventListener("submit", (event) => {
  const [source, target] = SIDES.map((side) => [...$(`pick-${side}`).selectedOptions].map((option) => option.value));
  const { value } = event.submitter;
  if (value === "possible") actOnShown("pin", { layer: state.layer, source, target, verdict: value });
  else if (value) actOnShown(value, { layer: state.layer, source, target });
});
$("linker").addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.target.tagName !== "SELECT") return;
  event.preventDefault();
  if ($("pick-target").value) $("linker").querySelector("button").click();
  else $("pick-target").focus();
});
