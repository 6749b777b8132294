// Ties the filters, the tabs and the views together.

let view;
// A forecast has an order, and checks no version by itself.
byId(data.forecast ? "timeline-tab" : "order-tab").remove();
const tabs = [...document.querySelectorAll("[role=tab]")];
const matrix = new Matrix((a, b) => drawDetails(view, a, b));

function openTab(chosen) {
  for (const tab of tabs) {
    tab.setAttribute("aria-selected", tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(tab.getAttribute("aria-controls")).hidden = tab !== chosen;
  }
}

function goTo(a, b) {
  openTab(byId("merges-tab"));
  if (!matrix.selectPair(a, b)) drawDetails(view, a, b);
  byId("details").focus();
}

function refresh() {
  view = new View({ text: byId("text").value, rule: byId("rule").value, level: byId("level").value });
  byId("findings-tab").lastChild.textContent = number(view.shown.length);
  if (!data.forecast) byId("timeline-tab").lastChild.textContent = number(view.shown.filter((entry) => entry.finding.versions).length);
  byId("status").textContent = `${counted(view.shown.length, "finding")} shown`;
  drawLegend(view);
  matrix.show(view, byId("only-affected").checked);
  drawFindings(view, goTo);
  drawTimeline(view);
}

byId("total").textContent = data.total;
byId("looked-at").textContent = data.lookedAt.join(" ");
document.title = `mergescope: ${data.total}`;
byId("rule").append(...[...new Set(findings.map((finding) => finding.rule))].sort().map((rule) => new Option(rule, rule)));

// Typing on does not wait for each letter's result.
let pending;
byId("text").addEventListener("input", () => {
  clearTimeout(pending);
  pending = setTimeout(refresh, 80);
});
for (const id of ["rule", "level", "only-affected"]) byId(id).addEventListener("change", refresh);

tabs.forEach((tab, index) => {
  tab.addEventListener("click", () => openTab(tab));
  tab.addEventListener("keydown", ({ key }) => {
    const step = { ArrowLeft: tabs.length - 1, ArrowRight: 1 }[key];
    if (!step) return;
    const next = tabs[(index + step) % tabs.length];
    openTab(next);
    next.focus();
  });
});
byId("details").addEventListener("keydown", ({ key }) => key === "Escape" && matrix.grid.focus());
document.onkeydown = (event) => {
  if (event.key !== "/" || event.target === byId("text")) return;
  event.preventDefault();
  byId("text").focus();
};

openTab(byId("merges-tab"));
refresh();
if (data.forecast) {
  drawLane(data.forecast, goTo);
  openTab(byId("order-tab"));
} else if (pairCount === 0) {
  openTab(byId("timeline-tab"));
}
