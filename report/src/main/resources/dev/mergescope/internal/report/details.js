// The panel beside the matrix: one pair, or one version.

function drawDetails(view, a, b) {
  const parts = a === undefined ? [quiet("No version has a finding that the filters let through.")]
    : a === b ? versionDetails(view, a) : pairDetails(view, a, b);
  byId("details").replaceChildren(...parts.filter(Boolean));
  byId("details").scrollTop = 0;
}

function pairDetails(view, a, b) {
  const pair = pairOf(a, b);
  const title = `${labelOf(a)} × ${labelOf(b)}`;
  if (pair === undefined) {
    return [detailsHead(title), commits([a, b]),
      quiet("No merge was checked: one contains the other, they share no history, or the check left this pair out.")];
  }
  const all = findings.filter((finding) => sentenceFor(finding, pair) !== undefined);
  const shown = all.filter((finding) => view.testFor(finding)?.(a, b));
  const reasons = data.remarks.filter((remark) => includes(remark.pairs, pair));
  const base = baseOf(pair);
  return [
    detailsHead(title, view.pairRanks[pair]),
    commits([a, b], base),
    ...reasons.map(({ verdict, text }) => element("p", { class: "reason" }, sign(RANK[verdict]), text)),
    all.length + reasons.length === 0 && quiet("This merge has no findings."),
    paged(shown, (finding) => findingCard(finding, sentenceFor(finding, pair), [a, b, base])),
    hiddenCount(all, shown),
  ];
}

function versionDetails(view, version) {
  const all = findings.filter((finding) => finding.versions && includes(finding.versions, version));
  const shown = all.filter((finding) => view.testFor(finding)?.(version, version));
  const checked = data.analyses.includes("violations") && version < data.checkedVersions;
  return [
    detailsHead(`${labelOf(version)} by itself`),
    commits([version]),
    all.length === 0 && quiet(checked ? "This version violates no rule." : "This version was not checked by itself."),
    paged(shown, (finding) => findingCard(finding, finding.message, [version])),
    hiddenCount(all, shown),
  ];
}

function hiddenCount(all, shown) {
  return all.length > shown.length && quiet(`The filters hide ${counted(all.length - shown.length, "finding")}.`);
}

function detailsHead(title, rank) {
  return element("div", { class: "details-head" },
    element("h2", {}, title),
    rank !== undefined && element("p", { class: "verdict" }, sign(rank), VERDICTS[rank].name));
}

function commits(sides, base) {
  const row = (role, { commit, subject, author, date, label, refs }) => [
    element("dt", {}, role),
    element("dd", {},
      commit ? element("code", {}, commit.slice(0, 7)) : role === "base" && label, " ", subject, " ",
      element("span", { class: "quiet" }, [author, date.slice(0, 10), refs.length > 1 && `also ${refs.slice(1).join(", ")}`].filter(Boolean).join(" · "))),
  ];
  return element("dl", { class: "commits" },
    sides.filter((side) => versions[side].commit).flatMap((side) => row(labelOf(side), versions[side])),
    base >= 0 ? row("base", versions[base]) : base < 0 && [element("dt", {}, "base"), element("dd", {}, "several")]);
}

// A finding of many merges has places in only some of them; those of another version are better than none.
function findingCard(finding, sentence, sides) {
  const own = finding.places.filter((place) => sides.includes(place.version));
  return [
    findingHead(finding),
    element("p", { class: "sentence" }, sentence),
    ...(own.length > 0 ? own : finding.places).slice(0, 8).map((place) => sourceLine(place, sides[2])),
    finding.places.length === 0 && elementIds(finding),
  ];
}

