// Ties the filters, the tabs and the views together.

let view;
let shownAddress;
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

// The address names what is shown: #/order, #/merges/A/B or #/finding/KEY. So it can be shared, and Back works.
// Without the first slash, the browser would scroll to the element of that name.
function partsOfAddress() {
  try {
    return location.hash.slice(2).split("/").map(decodeURIComponent);
  } catch {
    return [];
  }
}

function navigate(...parts) {
  shownAddress = `#/${parts.map(encodeURIComponent).join("/")}`;
  location.hash = shownAddress;
  showAddress();
}

function showAddress() {
  const [name, ...rest] = partsOfAddress();
  const first = data.forecast ? "order" : pairCount === 0 ? "timeline" : "merges";
  openTab(tabs.find((tab) => tab.id === (name === "finding" ? "findings-tab" : `${name}-tab`)) ?? byId(`${first}-tab`));
  const [a, b] = rest.map((label) => versions.findIndex((version) => version.label === label));
  if (name === "merges" && a >= 0 && b >= 0 && !matrix.selectPair(a, b)) drawDetails(view, a, b);
  if (name === "finding") drawFindings(view, goTo, rest[0]);
}

function goTo(a, b) {
  navigate("merges", labelOf(a), labelOf(b));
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
  if (data.forecast) drawLanes(view, goTo);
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
  tab.addEventListener("click", () => navigate(tab.getAttribute("aria-controls")));
  tab.addEventListener("keydown", ({ key }) => {
    const step = { ArrowLeft: tabs.length - 1, ArrowRight: 1 }[key];
    if (!step) return;
    const next = tabs[(index + step) % tabs.length];
    next.click();
    next.focus();
  });
});
byId("details").addEventListener("keydown", ({ key }) => key === "Escape" && matrix.grid.focus());
document.onkeydown = (event) => {
  if (event.key !== "/" || event.target.type === "search") return;
  event.preventDefault();
  byId("text").focus();
};

window.onhashchange = () => {
  if (location.hash !== shownAddress) {
    showAddress();
    document.querySelector("#findings:not([hidden]) .linked")?.focus();
  }
  shownAddress = undefined;
};

openTab(byId("merges-tab"));
refresh();
window.onhashchange();
