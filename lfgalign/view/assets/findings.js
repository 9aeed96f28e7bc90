// A sentence pair's picture is in the page once. An example gets a copy when it is first opened.
document.addEventListener(
  "toggle",
  (event) => {
    const example = event.target;
    if (!example.open || !example.dataset.picture || example.querySelector(".lit-area")) return;
    example.append(document.getElementById(example.dataset.picture).content.cloneNode(true));
  },
  true,
);
