// Every finding once, with the way to its pairs and versions.

function drawFindings(view, goTo, linkedKey) {
  const nothing = view.filtered ? "The filters let no finding through." : "There are no findings.";
  const linked = view.shown.findIndex((entry) => entry.finding.key === linkedKey);
  byId("findings").replaceChildren(
    linkedKey && linked < 0 && !view.filtered ? element("p", { class: "reason" }, "The linked finding is not in this report.") : "",
    view.shown.length === 0 ? quiet(nothing) : paged(view.shown, (entry) => findingRow(entry, goTo), linked));
  byId("findings").querySelectorAll(".list > li")[linked]?.classList.add("linked");
}

function findingRow({ finding, count, first }, goTo) {
  const link = (text, a, b) => element("button", { class: "chip", onclick: () => goTo(a, b) }, text);
  const links = first.map((n) => (finding.versions ? link(labelOf(n), n, n) : link(sidesOf(n).map(labelOf).join(" × "), ...sidesOf(n))));
  const rest = count - first.length;
  return [
    findingHead(finding),
    element("p", { class: "sentence" }, finding.message ?? sentenceFor(finding, first[0])),
    ...(data.forecast ? finding.places.slice(0, 4).map((place) => sourceLine(place)) : []),
    element("p", { class: "chips" }, links,
      rest > 0 && element("span", { class: "quiet" }, `and ${counted(rest, finding.versions ? "more version" : "more pair")}`)),
  ];
}

