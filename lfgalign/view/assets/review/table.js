// The table of links, with every layer in it, and the divider that shares the height between it and the picture.
import { $, bdi, button, make } from "./dom.js";
import { change } from "./pair.js";
import { allRows, isLink, select, selectedRow } from "./selection.js";
import { state } from "./state.js";

const tableRows = () => [...$("links").querySelectorAll("[data-row]")];
const capitalised = (name) => name[0].toUpperCase() + name.slice(1);

export function drawTable(isSamePair, changes) {
  const { view } = state;
  const lines = [];
  for (const layer of new Set([view.level, "words", "constituents"])) {
    const rows = allRows(view).filter((row) => row.layer === layer);
    const heading = make("th", { colSpan: 6 }, `${capitalised(layer)}: ${rows.filter(isLink).length} linked`);
    if (rows.length) lines.push(make("tr", {}, heading));
    for (const row of rows) {
      const line = make("tr", { innerHTML: row.cells, className: changes.includes(`+ ${row.name}`) ? "added" : "" });
      Object.assign(line.dataset, { row: row.id, ...(row.key && { k: row.key }) });
      line.onclick = () => select({ row: row.id });
      lines.push(line);
    }
  }
  $("links").replaceChildren(...lines);

  const ban = ({ layer, source, target, name }) => {
    const allow = button("Allow again", () => change("release", { layer, source, target }), { className: "allow" });
    return make("li", {}, `Removed by you (${layer}): `, bdi(name), " ", allow);
  };
  $("forbidden").replaceChildren(...view.forbidden.map(ban));
  if (!isSamePair) $("dock").scrollTop = 0;
}

export function markInTable() {
  const id = selectedRow()?.id;
  for (const [place, line] of tableRows().entries()) {
    line.classList.toggle("selected", line.dataset.row === id);
    if (line.dataset.row !== id) continue;
    state.tablePlace = place;
    line.scrollIntoView({ block: "nearest" });
  }
}

// After a link has been removed, the next one is in its place.
export function moveInTable(by) {
  const rows = tableRows();
  const step = selectedRow() || by < 0 ? by : 0;
  const row = rows[Math.max(0, Math.min(rows.length - 1, state.tablePlace + step))];
  if (row) select({ row: row.dataset.row });
}

export function moveToNextLayer() {
  const rows = tableRows();
  const startsLayer = (row) => !row.previousElementSibling.dataset.row;
  const row = rows.slice(Math.max(state.tablePlace, 0) + 1).find(startsLayer) ?? rows[0];
  if (row) select({ row: row.dataset.row });
}

function shareHeight(pixels) {
  $("stage").style.flex = pixels === null ? "" : `0 1 ${pixels}px`;
  $("dock").style.flex = pixels === null ? "" : "1 0 24px";
}

$("divider").addEventListener("pointerdown", (event) => $("divider").setPointerCapture(event.pointerId));
$("divider").addEventListener("pointermove", (event) => {
  if ($("divider").hasPointerCapture(event.pointerId))
    shareHeight(event.clientY - $("stage").getBoundingClientRect().top);
});
$("divider").addEventListener("dblclick", () => shareHeight(null));
