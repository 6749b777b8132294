// Asks the watch for news, draws each new report in place of the last, and says how fresh it is.

const POLL_MILLIS = 500;
const PATIENCE_MILLIS = 4000;
const FILTERS = ["text", "rule", "level"];
const STATES = {
  current: ["note", "Current"],
  updating: ["warning", "Updating"],
  checking: ["filtered", "Checking"],
  failed: ["breaks", "Out of date"],
  lost: ["breaks", "Not connected"],
};

const find = (id) => document.getElementById(id);
const create = (tag, properties) => Object.assign(document.createElement(tag), properties);
const blank = [...document.querySelectorAll("body > header, body > .toolbar, body > main")];
const report = create("div", { id: "report" });
const heading = create("strong", { role: "status" });
const detail = create("span");
const bar = create("p", { id: "freshness" });
blank.forEach((part) => part.remove());
bar.append(heading, detail);
document.body.prepend(bar, report);

let views;
let shown = { stamp: "", title: "" };

// The reader keeps the tab, the filters, the selected pair and the place on the page.
function redraw(data) {
  const before = views && {
    tab: document.querySelector("[role=tab][aria-selected=true]").id,
    filters: FILTERS.map((id) => find(id).value),
    onlyAffected: find("only-affected").checked,
    pair: [views.matrix.rows[views.matrix.row], views.matrix.columns[views.matrix.column]].map((version) => shown.labels[version]),
    focus: document.activeElement.id,
    scroll: [scrollX, scrollY],
  };
  const labels = data.versions.map((version) => version.label);
  report.replaceChildren(...blank.map((part) => part.cloneNode(true)));
  find("data").textContent = JSON.stringify(data);
  views = drawReport();
  if (before) {
    FILTERS.forEach((id, index) => (find(id).value = before.filters[index]));
    if (find("rule").selectedIndex < 0) find("rule").value = "";
    find("only-affected").checked = before.onlyAffected;
    views.openTab(find(before.tab));
    views.refresh();
    const pair = before.pair.map((label) => labels.indexOf(label));
    if (!pair.includes(-1)) views.matrix.selectPair(...pair);
    find(before.focus)?.focus({ preventScroll: true });
    scrollTo(...before.scroll);
  }
  return labels;
}

function show(state, text) {
  const [style, word] = STATES[state];
  bar.className = style;
  report.dataset.state = state;
  if (heading.textContent !== word) heading.textContent = word;
  detail.textContent = text;
  document.title = state === "current" ? shown.title : `mergescope: ${word.toLowerCase()}`;
}

const ofWhen = () => (shown.stamp ? `This is the forecast of ${new Date(shown.madeAt).toLocaleString()}.` : "There is no forecast yet.");

function take(news) {
  if (news.report) {
    shown = { stamp: news.stamp, labels: redraw(news.report), title: `mergescope: ${news.report.total}` };
  }
  shown.madeAt = news.madeAt;
  if (news.state === "current") {
    show("current", `Checked ${Math.round(news.checkedMillisAgo / 1000)} s ago; last changed at ${new Date(news.madeAt).toLocaleTimeString()}.`);
  } else {
    show(news.state, `${news.problem} ${ofWhen()}`);
  }
}

async function poll() {
  try {
    // An address with the login in it would be refused, so this one starts from the origin.
    const address = `${location.origin}${location.pathname.replace(/\/$/, "")}/news?have=${shown.stamp}`;
    const response = await fetch(address, { cache: "no-store", signal: AbortSignal.timeout(PATIENCE_MILLIS) });
    if (!response.ok) throw new Error(response.statusText);
    take(await response.json());
  } catch {
    show("lost", `mergescope watch does not answer; start it again. ${ofWhen()}`);
  }
  setTimeout(poll, POLL_MILLIS);
}

// A browser all but stops the timers of a page that is hidden.
document.addEventListener("visibilitychange", () => document.hidden || show("checking", ofWhen()));
show("checking", ofWhen());
poll();
