// A forecast's landing order as a lane. A branch that has to wait stands beside the last one that it clashes with.

const RANK_OF_STATUS = { ready: RANK.safe, waits: RANK.warning, breaks: RANK.breaks, conflicts: RANK.text_conflict, unjudged: RANK.unjudged };

function drawLane({ branches, trunk }, goTo) {
  const order = branches.filter((branch) => branch.position);
  const positionOf = new Map(order.map((branch) => [branch.name, branch.position]));
  const stopOf = (branch) => Math.max(0, ...branch.blockedBy.map((name) => positionOf.get(name) ?? 0));
  const beside = Map.groupBy(branches.filter((branch) => !branch.position && branch.status in RANK_OF_STATUS), stopOf);

  const blocked = (branch, partner) => {
    const content = [
      element("span", { class: "blocked-head" }, sign(RANK_OF_STATUS[branch.status]), element("strong", {}, branch.name), element("span", { class: "quiet" }, branch.status)),
      element("span", { class: "why" }, branch.why),
    ];
    const style = `blocked ${VERDICTS[RANK_OF_STATUS[branch.status]].id}`;
    return element("li", {}, branch.version < 0
      ? element("div", { class: style }, content)
      : element("button", { class: style, onclick: () => goTo(branch.version, partner) }, content));
  };
  const heldUp = (position, name, version) =>
    element("ul", { class: "beside", "aria-label": `Held up by ${name}` }, beside.get(position).map((branch) => blocked(branch, version)));
  const stop = (position, name, version) =>
    element("li", { class: position ? "stop" : "stop trunk" },
      element("span", { class: "position" }, position || "●"),
      element("div", { class: "landing" }, element("strong", {}, name), element("span", { class: "quiet" }, versions[version].subject)),
      position > 0 && beside.has(position) && heldUp(position, name, version));

  byId("order").replaceChildren(
    element("ol", { class: "lane", "aria-label": "Landing order" }, stop(0, labelOf(trunk), trunk), order.map((branch) => stop(branch.position, branch.name, branch.version))),
    beside.has(0) ? element("aside", {}, element("h2", {}, `Cannot land on ${labelOf(trunk)}`), heldUp(0, labelOf(trunk), trunk)) : "");
}
