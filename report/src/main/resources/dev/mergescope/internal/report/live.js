// Asks the watch for news, draws each new report in place of the last, and says how fresh it is.

const POLL_MILLIS = 500;
const PATIENCE_MILLIS = 4000;
// With this header, Neo4j refuses a wrong password without making the browser ask for another.
const WITHOUT_PROMPT = { "X-Ajax-Browser-Auth": "true" };
const FILTERS = ["text", "rule", "level"];
const STATES = {
  current: ["note", "Current"],
  updating: ["warning", "Updating"],
  checking: ["filtered", "Checking"],
  failed: ["breaks", "Out of date"],
  refused: ["breaks", "Logged out"],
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
const symbol = create("input", { id: "symbol", type: "search", placeholder: "Cart.total, or Cart.java:10", required: true });
const uses = create("pre", { id: "uses", role: "status" });
const usesBox = create("form", { id: "uses-box" });
usesBox.append(create("label", { htmlFor: "symbol", textContent: "Who uses" }), symbol, create("button", { textContent: "Ask" }), uses);
document.body.prepend(bar, usesBox, report);

// An address with the login in it would be refused, so this one starts from the origin.
const ask = (question, signal) =>
  fetch(`${location.origin}${location.pathname.replace(/\/$/, "")}/${question}`, { cache: "no-store", headers: WITHOUT_PROMPT, signal });

symbol.addEventListener("input", () => (uses.textContent = ""));
usesBox.addEventListener("submit", async (event) => {
  event.preventDefault();
  const asked = symbol.value;
  uses.textContent = "Looking …";
  const answer = await ask(`uses?symbol=${encodeURIComponent(asked)}`)
    .then((response) => (response.ok ? response.text() : `The watch gave no answer (${response.status}); mergescope uses tells why.`))
    .catch(() => "mergescope watch does not answer; start it again.");
  if (symbol.value === asked) uses.textContent = answer;
});

let views;
let shown = { stamp: "", title: "" };

const all = (selector) => [...report.querySelectorAll(selector)];

// What tells a control from the others, in this report and in the next.
const signatureOf = (control) =>
  control.id || [control.closest("[id]")?.id, control.tagName, control.dataset.branch ?? control.getAttribute("href") ?? control.textContent].join("\n");

// The reader keeps the tab, the filters, the selected pair, what is unfolded, the focus and each scroll position.
function readersPlace() {
  const [filters, onlyAffected] = [FILTERS.map((id) => find(id).value), find("only-affected").checked];
  const pair = [views.matrix.rows[views.matrix.row], views.matrix.columns[views.matrix.column]].map((version) => shown.labels[version]);
  const lengths = ["findings", "details"].map((id) => [id, all(`#${id} .list > li`).length]);
  const unfolded = all("details[open] > summary").map(signatureOf);
  const focus = signatureOf(document.activeElement);
  const { selectionStart, selectionEnd } = find("text");
  const scrolled = [document.scrollingElement, find("details"), find("matrix")].map(({ id, scrollLeft, scrollTop }) => [id, scrollLeft, scrollTop]);
  return (labels) => {
    FILTERS.forEach((id, index) => (find(id).value = filters[index]));
    if (find("rule").selectedIndex < 0) find("rule").value = "";
    find("only-affected").checked = onlyAffected;
    views.refresh();
    views.showAddress();
    if (pair.every((label) => labels.includes(label))) views.matrix.selectPair(...pair.map((label) => labels.indexOf(label)));
    for (const [id, length] of lengths) {
      while (all(`#${id} .list > li`).length < length && all(`#${id} .more:not([hidden])`).length > 0) all(`#${id} .more`)[0].click();
    }
    all("summary").forEach((summary) => (summary.parentElement.open = unfolded.includes(signatureOf(summary))));
    if (!usesBox.contains(document.activeElement)) document.activeElement.blur();
    all("a, button, input, select, summary, [tabindex]").find((control) => signatureOf(control) === focus)?.focus({ preventScroll: true });
    if (focus === "text") find("text").setSelectionRange(selectionStart, selectionEnd);
    scrolled.forEach(([id, left, top]) => (find(id) ?? document.scrollingElement).scrollTo(left, top));
  };
}

function redraw(data) {
  const restore = views && readersPlace();
  const labels = data.versions.map((version) => version.label);
  report.replaceChildren(...blank.map((part) => part.cloneNode(true)));
  find("data").textContent = JSON.stringify(data);
  views = drawReport();
  restore?.(labels);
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
    const response = await ask(`news?have=${shown.stamp}`, AbortSignal.timeout(PATIENCE_MILLIS));
    if (response.status === 401) return show("refused", `The watch has another password now. Load this page again, and log in with the one that it printed. ${ofWhen()}`);
    if (!response.ok) throw new Error(response.statusText);
    take(await response.json());
  } catch {
    show("lost", `mergescope watch does not answer; start it again. ${ofWhen()}`);
  }
  setTimeout(poll, POLL_MILLIS);
}

// A browser all but stops the timers of a page that is hidden.
document.addEventListener("visibilitychange", () => document.hidden || report.dataset.state === "refused" || show("checking", ofWhen()));
show("checking", ofWhen());
poll();
