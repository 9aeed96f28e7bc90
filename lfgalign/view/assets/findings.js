// A sentence pair's picture is in the page once, and so is an example that several lists have. Each gets a copy when
// it is first opened.
function copyOf(id) {
  return document.getElementById(id).content.cloneNode(true);
}

function showPicture(example) {
  example.append(copyOf(example.dataset.picture));
  const marks = JSON.parse(example.dataset.marks);
  for (const thing of example.querySelectorAll("svg [data-side]")) {
    const { side, word, id } = thing.dataset;
    if (word ? marks[side].word.includes(word) : marks[side].id.includes(id)) thing.classList.add("asked");
  }
}

document.addEventListener(
  "toggle",
  ({ target }) => {
    if (!target.open || target.dataset.filled) return;
    target.dataset.filled = "yes";
    if (target.dataset.picture) showPicture(target);
    for (const number of target.dataset.examples?.match(/\d+/g) ?? []) {
      target.querySelector("ol").append(copyOf(`x${number}`));
    }
  },
  true,
);

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && document.querySelector(".examples:target")) location.hash = "closed";
});
