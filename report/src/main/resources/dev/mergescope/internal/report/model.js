// The report's data, and what the filters leave of it.

const data = JSON.parse(document.getElementById("data").textContent);
const versions = data.versions.map(({ details, ...names }) => ({ commit: "", author: "", date: "", subject: "", ...details, ...names }));
const pairCount = data.pairs.length / 3;
const bothMergeAnalyses = data.analyses.includes("conflicts") && data.analyses.includes("merges");

// From best to worst. Each has a sign of its own, so that none depends on colour.
const VERDICTS = [
  { id: "safe", sign: "✓", name: bothMergeAnalyses ? "Safe" : "No findings" },
  { id: "filtered", sign: "…", name: "Filtered out" },
  { id: "note", sign: "i", name: "Notes" },
  { id: "accepted", sign: "○", name: "In the baseline" },
  { id: "unchecked", sign: "~", name: "Not fully checked" },
  { id: "unjudged", sign: "?", name: "Not judged" },
  { id: "involved", sign: "+", name: "Part of another finding" },
  { id: "warning", sign: "!", name: "May break" },
  { id: "text_conflict", sign: "≠", name: "Text conflict" },
  { id: "breaks", sign: "✕", name: "Breaks" },
];
const RANK = Object.fromEntries(VERDICTS.map((verdict, rank) => [verdict.id, rank]));

const leftOf = (pair) => data.pairs[3 * pair];
const rightOf = (pair) => data.pairs[3 * pair + 1];
const baseOf = (pair) => data.pairs[3 * pair + 2];
const labelOf = (version) => versions[version].label;
const isTrunk = (version) => (data.forecast ? data.forecast.trunks.includes(version) : /^(origin\/)?(main|master|trunk)$/.test(labelOf(version)));
const sidesOf = (pair) => (isTrunk(leftOf(pair)) ? [rightOf(pair), leftOf(pair)] : [leftOf(pair), rightOf(pair)]);

const pairKey = (a, b) => (Math.max(a, b) * (Math.max(a, b) + 1)) / 2 + Math.min(a, b);
const pairNumbers = new Map();
for (let pair = 0; pair < pairCount; pair++) pairNumbers.set(pairKey(leftOf(pair), rightOf(pair)), pair);
const pairOf = (a, b) => pairNumbers.get(pairKey(a, b));

// A set of numbers is a list of runs: first, last, first, last, …
function* members(runs) {
  for (let i = 0; i < runs.length; i += 2) for (let n = runs[i]; n <= runs[i + 1]; n++) yield n;
}
const sizeOf = (runs) => runs.reduce((size, n, i) => (i % 2 ? size + n + 1 : size - n), 0);
const includes = (runs, n) => runs.some((first, i) => i % 2 === 0 && first <= n && n <= runs[i + 1]);

const fillIn = (text, pair) => text.replace(/[\x01\x02]/g, (gap) => labelOf(gap === "\x01" ? leftOf(pair) : rightOf(pair)));

const findings = data.findings;
for (const finding of findings) {
  finding.rank = RANK[finding.verdict];
  finding.words = [
    finding.rule,
    finding.message ?? finding.sentences.map((sentence) => sentence.text).join("\n"),
    ...finding.elements,
    ...finding.places.flatMap((place) => [`${place.path}:${place.line}`, place.source, place.madeBy]),
  ].join("\n").toLowerCase();
}
findings.sort((a, b) => b.rank - a.rank);
const namesOf = versions.map((version) => [version.label, ...version.refs, version.commit, ...(data.forecast ? [version.author, version.subject] : [])].join("\n").toLowerCase());

// What the filters let through. Each word of the text must be in the finding, or in a name of one of its versions.
class View {
  constructor({ text, rule, level }) {
    this.words = text.toLowerCase().split(/\s+/).filter(Boolean);
    this.passes = (finding) => (!rule || finding.rule === rule) && (!level || finding.level === level);
    this.onlyText = !rule && !level;
    this.filtered = Boolean(this.words.length || rule || level);
    this.pairRanks = new Uint8Array(pairCount);
    this.versionRanks = new Uint8Array(versions.length);
    for (const { verdict, pairs } of data.remarks) {
      for (const pair of members(pairs)) this.pairRanks[pair] = Math.max(this.pairRanks[pair], RANK[verdict]);
    }
    this.shown = findings.map((finding) => this.mark(finding)).filter((entry) => entry.count > 0);
  }

  // Null if the finding is filtered out, else a test for each of its pairs or versions.
  testFor(finding) {
    if (!this.passes(finding)) return null;
    const open = this.words.filter((word) => !finding.words.includes(word));
    return (a, b) => open.every((word) => namesOf[a].includes(word) || namesOf[b].includes(word));
  }

  // A pair whose findings are all filtered out must not pass for safe.
  mark(finding) {
    const test = this.testFor(finding);
    const entry = { finding, count: 0, first: [] };
    const note = (ranks, n, shown) => {
      ranks[n] = Math.max(ranks[n], shown ? finding.rank : RANK.filtered);
      if (shown && entry.count++ < 6) entry.first.push(n);
    };
    for (const version of members(finding.versions ?? [])) note(this.versionRanks, version, test?.(version, version));
    for (const sentence of finding.sentences ?? []) {
      for (const pair of members(sentence.pairs)) note(this.pairRanks, pair, test?.(leftOf(pair), rightOf(pair)));
    }
    return entry;
  }
}

function sentenceFor(finding, pair) {
  const sentence = finding.sentences?.find((candidate) => includes(candidate.pairs, pair));
  return sentence && fillIn(sentence.text, pair);
}

