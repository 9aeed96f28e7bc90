// The report: unpacking a pair when it is opened, one candidate at a time, and Find.
function inflated(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).text();
}

// The reverse of _packed in html.py.
async function unpack(place) {
  const [text, numbers] = await Promise.all([place.dataset.text, place.dataset.numbers].map(inflated));
  const inOrder = numbers.split(" ").values();
  place.outerHTML = text.replaceAll("0", () => inOrder.next().value);
}

function opened({ target }) {
  if (!target.open) return;
  const packed = target.querySelector("[data-numbers]");
  if (packed) unpack(packed);
  const others = target.matches(".candidate") ? target.parentElement.querySelectorAll(".candidate[open]") : [];
  for (const other of [...others].filter((candidate) => candidate !== target)) {
    other.open = false;
    target.firstElementChild.scrollIntoView({ block: "nearest" });
  }
}
document.addEventListener("toggle", opened, true);

document.addEventListener("DOMContentLoaded", () => {
  const plain = (text) => text.normalize("NFKC").toLowerCase().replace(/[’‘ʼ]/g, "'").replace(/\s+/g, " ");
  const pairs = [...document.querySelectorAll(".pair")];
  if (pairs.length) pairs[0].open = true;
  document.getElementById("find").addEventListener("input", (event) => {
    const wanted = plain(event.target.value.trim());
    for (const pair of pairs) pair.hidden = !plain(pair.firstElementChild.textContent).includes(wanted);
    const count = pairs.filter((pair) => !pair.hidden).length;
    document.getElementById("found").textContent = wanted && `${count} of ${pairs.length} pairs`;
  });
});
