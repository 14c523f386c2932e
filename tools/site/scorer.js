// The order of search results: chapters come before the library's reference.
var Scorer = {
  score: ([page, , , , score]) => score + (page.startsWith("notebooks/") ? 10 : 0),
  objNameMatch: 4,
  objPartialMatch: 1,
  objPrio: {},
  objPrioDefault: 0,
  title: 15,
  partialTitle: 7,
  term: 5,
  partialTerm: 2,
};
