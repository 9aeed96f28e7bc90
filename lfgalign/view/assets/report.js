document.addEventListener("DOMContentLoaded", () => {
  const pairs = [...document.querySelectorAll(".pair")];
  if (pairs.length) pairs[0].open = true;
  document.getElementById("find").addEventListener("input", (event) => {
    const wanted = event.target.value.trim().toLowerCase();
    for (const pair of pairs) pair.hidden = !pair.firstElementChild.textContent.toLowerCase().includes(wanted);
  });
});
