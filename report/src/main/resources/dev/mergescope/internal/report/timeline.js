// A row for each violation, filled at the versions that have it.

const SVG = "http://www.w3.org/2000/svg";
const fewVersions = data.checkedVersions <= 24;

function drawTimeline(view) {
  const violations = view.shown.map((entry) => entry.finding).filter((finding) => finding.versions);
  const nothing = !data.analyses.includes("violations") ? "Versions were not checked by themselves."
    : view.filtered ? "The filters let no violation through." : "No checked version violates a rule.";
  byId("timeline").replaceChildren(...(violations.length === 0 ? [quiet(nothing)] : [timeAxis(), paged(violations, lifeRow)]));
}

function timeAxis() {
  const count = data.checkedVersions;
  const ticks = fewVersions ? count : 12;
  const labels = Array.from({ length: ticks }, (_, tick) => {
    const version = Math.round((tick * (count - 1)) / Math.max(1, ticks - 1));
    const text = fewVersions ? labelOf(version) : versions[version].date.slice(0, 10) || labelOf(version);
    return element("span", { title: text, style: { left: `${((version + 0.5) / count) * 100}%` } }, text);
  });
  const longest = Math.max(...labels.map((label) => label.textContent.length));
  return element("div", { class: "life axis" },
    quiet(`${counted(count, "checked version")}, each after its parents`),
    element("div", { class: "ticks", "aria-hidden": "true", style: { height: `${Math.min(130, 20 + 5.4 * longest)}px` } }, labels));
}

function lifeRow(finding) {
  const runs = finding.versions;
  const branches = [...members(runs)].filter((version) => versions[version].refs.length > 0).map(labelOf);
  const shortened = (names, most) => names.slice(0, most).join(", ") + (names.length > most ? ` and ${number(names.length - most)} more` : "");
  const spans = runs.flatMap((first, i) => (i % 2 ? [] : [first === runs[i + 1] ? labelOf(first) : `${labelOf(first)} to ${labelOf(runs[i + 1])}`]));
  const where = `${counted(sizeOf(runs), "version")} · ${branches.length > 0 ? `on ${shortened(branches, 3)}` : `first in ${labelOf(runs[0])}`}`;
  return element("details", {},
    element("summary", { class: "life" },
      element("div", {}, findingHead(finding), element("p", { class: "sentence" }, finding.message)),
      element("div", {}, lifeBar(finding), quiet(where))),
    element("p", { class: "sentence" }, `In ${shortened(spans, 40)}.`),
    finding.places.slice(0, 8).map((place) => sourceLine(place)),
    elementIds(finding));
}

function lifeBar({ versions: runs, rank }) {
  const count = data.checkedVersions;
  const shape = (tag, attributes) => {
    const made = document.createElementNS(SVG, tag);
    Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
    return made;
  };
  const box = (from, width) => `M${from} 0h${width}v1h${-width}z`;
  const boxes = (set) => fewVersions
    ? [...members(set)].map((version) => box(version + 0.04, 0.92))
    : set.flatMap((first, i) => (i % 2 ? [] : [box(first, Math.max(set[i + 1] + 1 - first, count / 400))]));
  const bar = shape("svg", { viewBox: `0 0 ${count} 1`, preserveAspectRatio: "none", "aria-hidden": "true" });
  const tip = shape("title", {});
  bar.append(tip,
    shape("path", { class: "track", d: boxes([0, count - 1]).join("") }),
    shape("path", { class: `lived ${VERDICTS[rank].id}`, d: boxes(runs).join("") }));
  bar.addEventListener("mousemove", ({ clientX }) => {
    const { left, width } = bar.getBoundingClientRect();
    const version = Math.max(0, Math.min(count - 1, Math.floor(((clientX - left) / width) * count)));
    tip.textContent = `${labelOf(version)} ${versions[version].subject}`;
  });
  return bar;
}

