// All that the review page remembers. The decisions themselves are the server's.

// `things` has what was clicked on each side, each as [layer, id]. Or else a whole link is selected: a `row` of the
// table by its id, or a `difference` from another alignment by its key.
export const nothingSelected = () => ({ things: [[], []], row: null, difference: null });

// Undo takes back this tab's actions. A reloaded tab is the same tab, and a duplicated one is not.
const isReloaded = performance.getEntriesByType("navigation")[0]?.type === "reload";
sessionStorage.tab = (isReloaded && sessionStorage.tab) || crypto.randomUUID();

export const state = {
  tab: sessionStorage.tab,
  view: null, // the server's latest answer about the pair on show
  selection: nothingSelected(),
  tablePlace: -1, // where in the table the latest selected link was
  savedNote: "",
  noteTimer: null,

  queue: Promise.resolve(), // the steps that wait for the server
  steps: 0,
  redraws: 0, // how many of those steps may change what is on show
  hasDropped: false, // whether an action was asked for meanwhile

  isUnfolded: false,
  isNarrowed: false,
  zoom: null, // null fits each panel to the page's width
  drag: null,

  pairs: new Map(), // by index, in the order of the list
  learned: new Map(), // for a pair that has changed since it was last on show, how
  isLearning: false,
  visitedDoubts: new Set(),
  pattern: null, // the search by pattern: its `text`, and the `matches` of each pair that fits
};
