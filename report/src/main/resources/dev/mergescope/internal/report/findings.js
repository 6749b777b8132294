// Every finding once, with the way to its pairs and versions.

function drawFindings(view, goTo) {
  const nothing = view.filtered ? "The filters let no finding through." : "There are no findings.";
  byId("findings").replaceChildren(view.shown.length === 0 ? quiet(nothing) : paged(view.shown, (entry) => findingRow(entry, goTo)));
}

function findingRow({ finding, count, first }, goTo) {
  const link = (text, a, b) => element("button", { class: "chip", onclick: () => goTo(a, b) }, text);
  const links = first.map((n) => (finding.versions ? link(labelOf(n), n, n) : link(sidesOf(n).map(labelOf).join(" × "), ...sidesOf(n))));
  const rest = count - first.length;
  return [
    findingHead(finding),
    element("p", { class: "sentence" }, finding.message ?? sentenceFor(finding, first[0])),
    element("p", { class: "chips" }, links,
      rest > 0 && element("span", { class: "quiet" }, `and ${counted(rest, finding.versions ? "more version" : "more pair")}`)),
  ];
}

