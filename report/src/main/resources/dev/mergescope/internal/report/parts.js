// Small pieces that the views share. Text reaches the page only as text nodes and attribute values.

const byId = (id) => document.getElementById(id);

function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "style") Object.assign(made.style, value);
    else if (name === "onclick") made.addEventListener("click", value);
    else made.setAttribute(name, value);
  }
  made.append(...children.flat().filter((child) => child || child === 0));
  return made;
}

const number = (n) => n.toLocaleString("en");
const counted = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;
const quiet = (...text) => element("p", { class: "quiet" }, ...text);

function sign(rank) {
  return element("span", { class: `sign ${VERDICTS[rank].id}`, "aria-hidden": "true" }, VERDICTS[rank].sign);
}

function findingHead(finding) {
  return element("p", { class: "finding-head" },
    sign(finding.rank),
    element("strong", {}, finding.level),
    element("code", {}, finding.rule),
    finding.own && element("span", { class: "quiet" }, "the branch has this by itself"),
    finding.verdict === "accepted" && element("span", { class: "quiet" }, "in the baseline"),
    element("a", { class: "permalink", href: `#/finding/${finding.key}`, "aria-label": "Link to this finding" }, "link"));
}

function sourceLine(place, base) {
  const folderEnd = place.path.lastIndexOf("/") + 1;
  return element("figure", { class: "source" },
    element("figcaption", {},
      element("strong", {}, place.version === base ? "base" : labelOf(place.version)),
      element("span", {}, element("span", { class: "quiet" }, place.path.slice(0, folderEnd)), `${place.path.slice(folderEnd)}:${place.line}`),
      place.madeBy && element("span", { class: "quiet" }, place.madeBy)),
    place.source && element("pre", {}, element("span", { class: "line-number" }, place.line), element("code", {}, place.source)));
}

function elementIds(finding) {
  return finding.elements.length > 0 && element("details", { class: "ids" },
    element("summary", {}, counted(finding.elements.length, "element")),
    element("ul", {}, finding.elements.map((id) => element("li", {}, element("code", {}, id)))));
}

// Draws a long list a page at a time, and at first up to the item with the index `needed`.
function paged(items, draw, needed = 0, pageSize = 50) {
  const list = element("ul", { class: "list" });
  const more = element("button", { class: "more", onclick: () => addPage().focus() });
  function addPage() {
    const start = list.childElementCount;
    const page = items.slice(start, start + pageSize).map((item) => element("li", { tabindex: -1 }, draw(item)));
    list.append(...page);
    const left = items.length - list.childElementCount;
    more.textContent = `Show more (${number(left)} left)`;
    more.hidden = left === 0;
    return page[0];
  }
  do addPage(); while (list.childElementCount <= needed && !more.hidden);
  return element("div", {}, list, more);
}

