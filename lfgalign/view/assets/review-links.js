// The table of links, a layer at a time: the selected row with its rivals, and the dialogue for a new link.
let layer = null, selected = null;

const allRows = (shown) => [...shown.links, ...shown.other_rows];
const isLink = (row) => row.source.length > 0 && row.target.length > 0;
const endsOf = ({ layer, source, target }) => ({ layer, source, target });
const rowId = (link) => `${link.layer ?? view.level}:${[...link.source].sort().join(" ")}:${[...link.target].sort().join(" ")}`;
const rowsOnShow = () => allRows(view).filter((row) => row.layer === layer);
const selectedRow = () => rowsOnShow().find((row) => row.id === selected);
const layersOnShow = () => ["predicates", "constituents", "words"].filter((name) => name in view.ends_by_layer);

// The links that an action has made or unmade: at the method's level, or else in the layer on show.
// Another reading has other ids, so there a link is known by its name.
function changesBetween(before, after) {
  const isSameReading = JSON.stringify(before.candidate?.readings) === JSON.stringify(after.candidate?.readings);
  const identity = (row) => isSameReading || row.layer === "words" ? row.id : `${row.layer} ${row.name}`;
  const only = (shown, other, name) => {
    const known = new Set(allRows(other).map(identity));
    return allRows(shown).filter((row) => row.layer === name && isLink(row) && !known.has(identity(row)));
  };
  const inLayer = (name) => [...only(after, before, name).map((row) => `+ ${row.name}`), ...only(before, after, name).map((row) => `− ${row.name}`)];
  return [after.level, layer, "words", "constituents"].map(inLayer).find((lines) => lines.length) ?? [];
}

function button(text, className, onclick, isPressed) {
  const element = make("button", { className, onclick, tabIndex: -1 }, text);
  if (isPressed !== undefined) element.setAttribute("aria-pressed", isPressed);
  return element;
}

// What each key does to a row, as an action with its details.
const ROW_ACTIONS = {
  pin: (row) => [isLink(row) ? (row.pinned ? "unpin" : "pin") : (row.pinned ? "allow" : "alone"),
    { ...endsOf(row), ...(row.possible && { verdict: "possible" }) }],
  mark: (row) => isLink(row) && ["pin", { ...endsOf(row), verdict: row.possible ? "sure" : "possible" }],
  forbid: (row) => isLink(row) && ["forbid", endsOf(row)],
  alone: (row) => row.layer === view.level && ["alone", endsOf(row)],
};

function tableRow(row, isNew) {
  const element = make("tr", { innerHTML: row.cells ?? "", tabIndex: -1, className: isNew ? "added" : "" });
  if (!row.cells) {
    const [source, target] = row.names.map((name) => name ? make("bdi", {}, name) : make("span", { className: "faint" }, "no partner"));
    const remark = make("div", { className: "why" }, row.remark ?? "");
    element.append(make("td"), make("td", {}, source), make("td"), make("td", {}, target),
      make("td", { className: "number" }, row.certainty?.toFixed(2) ?? ""), make("td", {}, remark));
  }
  Object.assign(element.dataset, { row: row.id, ...(row.key && { k: row.key }) });
  const does = (name) => () => actOnShown(...ROW_ACTIONS[name](row));
  const buttons = isLink(row)
    ? [button(row.pinned ? "Pinned" : "Pin", "pin", does("pin"), row.pinned), button("Possible", "possible", does("mark"), row.possible),
      button(row.layer === view.level ? "Forbid" : "Remove", "forbid", does("forbid"))]
    : [button("No partner", "alone", does("pin"), row.pinned)];
  element.append(make("td", {}, ...buttons));
  element.onclick = (event) => event.target.closest("button") || inTurn(() => selectRow(row.id));
  return element;
}

function drawLinks(isSamePair = true, changes = []) {
  const place = [...$("links").children].findIndex((element) => element.classList.contains("selected"));
  const row = allRows(view).find((other) => other.id === selected);
  layer = row?.layer ?? (isSamePair && layer in view.ends_by_layer ? layer : view.level);
  const rows = rowsOnShow();
  if (selected && !row) selected = isSamePair && place >= 0 ? rows[Math.min(place, rows.length - 1)]?.id ?? null : null;

  $("layers").replaceChildren(...layersOnShow().map((name) => {
    const count = allRows(view).filter((other) => other.layer === name && isLink(other)).length;
    return button(`${name} ${count}`, name, () => inTurn(() => chooseLayer(name)), name === layer);
  }));
  $("links").className = layer;
  $("links").replaceChildren(...rows.map((other) => tableRow(other, changes.includes(`+ ${other.name}`))));
  $("forbidden").replaceChildren(...view.forbidden.filter((ban) => ban.layer === layer).map((ban) =>
    make("li", {}, isLink(ban) ? "Ruled out: " : "", make("bdi", {}, ban.name), " ", button("Allow", "allow", () => actOnShown("allow", endsOf(ban))))));
  drawSelection();
}

function drawSelection() {
  const row = selectedRow();
  for (const element of $("links").children) {
    element.classList.toggle("selected", element.dataset.row === selected);
    if (element.dataset.row === selected) element.scrollIntoView({ block: "nearest" });
  }
  const rivals = (row?.rivals ?? []).map((rival, place) => make("button", { onclick: () => inTurn(() => takeRival(place)) },
    make("kbd", {}, `${place + 1}`), " ", make("bdi", {}, rival.name), make("span", { className: "faint" }, ` ${rival.score.toFixed(2)}`)));
  if (row && row.certainty !== null && row.layer === view.level) {
    rivals.push(make("button", { onclick: () => inTurn(() => actOnRow("alone")) }, make("kbd", {}, "0"), " no partner"));
  }
  $("rivals").replaceChildren(...rivals);
  markInPicture(row);
}

async function selectRow(id) {
  selected = id;
  drawLinks();
  if (isNarrowed) await redrawPicture();
  if (selectedRow()) revealInPicture(selectedRow());
}

function chooseLayer(name) {
  layer = name;
  return selectRow(null);
}

function nextLayer() {
  const layers = layersOnShow();
  return chooseLayer(layers[(layers.indexOf(layer) + 1) % layers.length]);
}

function moveInLinks(by) {
  const rows = rowsOnShow(), at = rows.findIndex((row) => row.id === selected);
  if (rows.length) return selectRow(rows[Math.max(0, Math.min(rows.length - 1, at + by))].id);
}

function actOnRow(name) {
  const row = selectedRow();
  if (!row) return say("Choose a link with j or k first.");
  const action = ROW_ACTIONS[name](row);
  return action ? actNow(...action) : say(isLink(row) ? "Remove this link with x." : "This has no link yet. Take a rival, or click its partner.");
}

async function takeRival(place) {
  const row = selectedRow(), rival = row?.rivals[place];
  if (!rival) return say(row ? "There is no such rival." : "Choose a link with d, j or k first.");
  if (row.layer !== view.level) await actNow("forbid", endsOf(row)); // a word link displaces no other
  await actNow("pin", endsOf(rival));
}

function openLinker() {
  if (!view.candidate) return say("There is nothing to link here.");
  SIDES.forEach((side, number) => $(`pick-${side}`).replaceChildren(...view.ends_by_layer[layer][number].map(([value, text]) =>
    make("option", { value, selected: picked[side].some((thing) => idIn(layer, thing) === value) }, text))));
  $("linker").querySelector("h2").textContent = `Link ${layer}`;
  $("linker").querySelector('[value="alone"]').hidden = layer !== view.level;
  $("linker").showModal();
}

$("linker").addEventListener("submit", (event) => {
  const [source, target] = SIDES.map((side) => [...$(`pick-${side}`).selectedOptions].map((option) => option.value));
  const { value } = event.submitter;
  if (value === "possible") actOnShown("pin", { layer, source, target, verdict: value });
  else if (value) actOnShown(value, { layer, source, target });
});
$("linker").addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.target.tagName !== "SELECT") return;
  event.preventDefault();
  if ($("pick-target").value) $("linker").querySelector("button").click();
  else $("pick-target").focus();
});
