// Talking to the server, one step after another.
import { say } from "./dom.js";
import { state } from "./state.js";

// Run a step when those before it are done. `redraws` says whether it may change what is on show.
export function inTurn(step, redraws = true) {
  const count = (by) => {
    state.steps += by;
    if (redraws) state.redraws += by;
    document.body.dataset.busy = state.steps;
  };
  count(1);
  state.queue = state.queue
    .then(step)
    .catch((error) => say(error.message, true))
    .finally(() => {
      count(-1);
      if (state.redraws || !state.hasDropped) return;
      state.hasDropped = false;
      const before = document.getElementById("message").textContent;
      say(`${before} What you asked for while the page was busy was not done.`, true);
    });
}

export async function ask(path, query = {}, body = undefined) {
  const post = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`api/${path}?${new URLSearchParams(query)}`, body && post).catch(() => {
    throw new Error(
      `${body?.action ? "Not saved: t" : "T"}he server does not answer. Is lfgalign review still running?`,
    );
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(`${body?.action ? "Not saved: " : ""}${answer.error}`);
  return answer;
}
