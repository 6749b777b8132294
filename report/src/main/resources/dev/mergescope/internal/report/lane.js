// A forecast's landing order as a lane. A branch that has to wait stands beside the last one that it clashes with.

const RANK_OF_STATUS = { waits: RANK.warning, breaks: RANK.breaks, conflicts: RANK.text_conflict, unjudged: RANK.unjudged, ready: RANK.filtered };

// A branch passes the filters by a finding that does, or by its own words if they ask for no rule or level.
function drawLanes(view, goTo) {
  const inFindings = new Set(view.shown.flatMap(({ finding }) => finding.branches));
  const wordsOf = (branch) => [branch.name, ...branch.otherNames, namesOf[branch.version], branch.status, branch.why, ...branch.gaps].join("\n").toLowerCase();
  const passes = (branch) => !view.filtered || inFindings.has(branch.name) || (view.onlyText && view.words.every((word) => wordsOf(branch).includes(word)));
  const open = data.forecast.branches.filter((branch) => branch.status in RANK_OF_STATUS);
  const hidden = open.filter((branch) => !passes(branch)).length;
  byId("order").replaceChildren(
    ...data.forecast.trunks.map((trunk) => lane(open.filter((branch) => branch.trunk === trunk), trunk, passes, goTo)),
    hidden > 0 ? quiet(`The filters hide ${hidden} of ${number(open.length)} open branches.`) : "");
}

function lane(branches, trunk, passes, goTo) {
  const positionOf = new Map(branches.map((branch) => [branch.name, branch.position]));
  const stopOf = (branch) => Math.max(0, ...branch.blockedBy.map((name) => positionOf.get(name) ?? 0));
  const beside = Map.groupBy(branches.filter((branch) => !branch.position && passes(branch)), stopOf);
  const order = branches.filter((branch) => branch.position && (passes(branch) || beside.has(branch.position)));

  const names = ({ name, otherNames = [] }) => [
    element("strong", {}, name),
    otherNames.length > 0 && element("span", { class: "quiet" }, `also ${otherNames.join(", ")}`),
  ];
  const byline = ({ version }) => element("span", { class: "quiet byline" }, [versions[version]?.subject, versions[version]?.author].filter(Boolean).join(" · "));
  const caveat = (rank, text) => element("span", { class: "caveat" }, sign(rank), text);
  const caveats = ({ gaps, warnings }) => [
    ...warnings.slice(0, 1).map((text) => caveat(RANK.warning, `May break: ${text}${warnings.length > 1 ? ` (and ${warnings.length - 1} more)` : ""}`)),
    ...gaps.map((text) => caveat(RANK.unchecked, text)),
  ];
  const blocked = (branch, partner) => {
    const content = [
      element("span", { class: "blocked-head" }, sign(RANK_OF_STATUS[branch.status]), names(branch), element("span", { class: "quiet" }, branch.status)),
      element("span", { class: "why" }, byline(branch)),
      element("span", { class: "why" }, branch.why),
      ...caveats(branch),
    ];
    const style = `blocked ${VERDICTS[RANK_OF_STATUS[branch.status]].id}`;
    return element("li", {}, branch.version < 0
      ? element("div", { class: style }, content)
      : element("button", { class: style, "data-branch": branch.name, onclick: () => goTo(branch.version, partner) }, content));
  };
  const heldUp = (position, name, version) =>
    element("ul", { class: "beside", "aria-label": `Held up by ${name}` }, beside.get(position).map((branch) => blocked(branch, version)));
  // Green is for a branch of which all was checked and found sound.
  const styleOf = ({ gaps, warnings }) => (warnings.length > 0 ? "warning" : gaps.length > 0 ? "unchecked" : "safe");
  const stop = (branch) =>
    element("li", { class: branch.position ? "stop" : "stop trunk" },
      element("span", { class: `position ${branch.position ? styleOf(branch) : ""}` }, branch.position || "●"),
      element("div", { class: "landing" }, element("p", {}, names(branch), byline(branch)), branch.position > 0 && caveats(branch)),
      branch.position > 0 && beside.has(branch.position) && heldUp(branch.position, branch.name, branch.version));
  return element("div", { class: "trunk-lane" },
    element("ol", { class: "lane", "aria-label": `Landing order for ${labelOf(trunk)}` }, stop({ name: labelOf(trunk), version: trunk }), order.map(stop)),
    beside.has(0) && element("aside", {}, element("h2", {}, `Not in the order for ${labelOf(trunk)}`), heldUp(0, labelOf(trunk), trunk)));
}
