// All that the review page remembers. The decisions themselves are the server's.
export const state = {
  view: null, // the server's latest answer about the pair on show
  layer: null, // whose links the table lists
  selected: null, // the id of a row
  picked: { source: [], target: [] }, // the data of what was clicked: see Pick in boxes.py
  unfolded: false,
  isNarrowed: false,
  zoom: null, // null fits each panel to the page
  drag: null,
  savedNote: "",
  noteTimer: null,
  queue: Promise.resolve(), // the steps that wait for the server
  waiting: 0,
  pairs: [],
  byIndex: new Map(),
  learned: new Map(), // for a pair that has changed since it was last on show, how
  matched: null, // with a pattern: for each pair that fits it, the ids of the predicates in its matches
  visitedDoubts: new Set(),
  isLearning: false,
};
