// Pointing at a word, node, predicate or table row lights up its partners at every level.
function light(thing) {
  for (const old of document.querySelectorAll(".lit, .near")) old.classList.remove("lit", "near");
  const area = thing?.closest(".lit-area");
  if (!area) return;
  const keys = thing.dataset.k.split(" ");
  for (const other of area.querySelectorAll("[data-k], [data-r]")) {
    const own = `${other.dataset.k ?? ""} ${other.dataset.r ?? ""}`.split(" ");
    if (own.includes(keys[0])) other.classList.add("lit");
    else if (keys.some((key) => own.includes(key))) other.classList.add("near");
  }
}
for (const type of ["mouseover", "focusin"]) {
  document.addEventListener(type, (event) => light(event.target.closest?.("[data-k]")));
}
