// The version-by-version matrix. Only the cells in sight exist, so that its size does not matter.

class Matrix {
  constructor(onSelect) {
    this.onSelect = onSelect;
    this.grid = byId("matrix");
    this.overview = byId("overview");
    this.sheet = this.grid.appendChild(element("div", { class: "sheet", role: "rowgroup" }));
    this.row = this.column = 0;
    this.grid.addEventListener("scroll", () => this.draw());
    this.grid.addEventListener("keydown", (event) => this.onKey(event));
    this.grid.addEventListener("click", ({ target }) => {
      if (target.dataset.row) this.select(Number(target.dataset.row), Number(target.dataset.column));
    });
    this.overview.addEventListener("click", ({ offsetX, offsetY }) => {
      const share = (offset, list) => Math.floor((offset / this.overview.clientWidth) * list.length);
      this.select(share(offsetY, this.rows), share(offsetX, this.columns));
      this.grid.focus();
    });
    new ResizeObserver(() => {
      if (!this.rows) return;
      this.measure();
      this.draw();
    }).observe(this.grid);
  }

  show(view, onlyAffected) {
    const selected = this.rows && [this.rows[this.row], this.columns[this.column]];
    this.view = view;
    this.arrange(onlyAffected);
    this.measure();
    this.drawOverview();
    if (!selected || !this.selectPair(...selected) || this.rankAt(this.row, this.column) <= RANK.filtered) this.selectWorst();
  }

  measure() {
    const longest = (list) => list.reduce((most, version) => Math.max(most, labelOf(version).length), 4);
    this.cell = this.rows.length <= 10 ? 44 : this.rows.length <= 16 ? 32 : 24;
    this.left = Math.min(240, innerWidth * 0.3, 24 + 7.4 * longest(this.rows));
    this.top = Math.min(170, 26 + 5.6 * longest(this.columns));
    this.grid.classList.toggle("tall", this.rows.length > 16);
    this.grid.style.setProperty("--cell", `${this.cell}px`);
    this.grid.style.setProperty("--left", `${this.left}px`);
    this.grid.style.setProperty("--top", `${this.top}px`);
    this.sheet.style.width = `${this.left + this.columns.length * this.cell + this.top * 0.75}px`;
    this.sheet.style.height = `${this.top + this.rows.length * this.cell + 4}px`;
    this.grid.setAttribute("aria-rowcount", this.rows.length + 1);
    this.grid.setAttribute("aria-colcount", this.columns.length + 1);
  }

  // The versions in the worst pairs come first, so that a large matrix opens on them.
  arrange(onlyAffected) {
    const pairsOf = new Uint32Array(versions.length);
    const trouble = Float64Array.from(this.view.versionRanks, (rank) => (rank > RANK.filtered ? 1 : 0));
    this.view.pairRanks.forEach((rank, pair) => {
      for (const side of [leftOf(pair), rightOf(pair)]) {
        pairsOf[side]++;
        if (rank > RANK.filtered) trouble[side] += 50 ** rank;
      }
    });
    const byName = new Intl.Collator("en", { numeric: true }).compare;
    const few = data.checkedVersions <= 24;
    this.rows = versions.map((_, version) => version)
      .filter((version) => (few ? version < data.checkedVersions || pairsOf[version] : pairsOf[version]))
      .filter((version) => !onlyAffected || trouble[version] > 0)
      .sort((a, b) => isTrunk(b) - isTrunk(a) || (few ? 0 : trouble[b] - trouble[a]) || byName(labelOf(a), labelOf(b)));
    // With --into, one version is in every pair, and the other columns would be empty.
    const hub = pairCount > 2 ? pairsOf.indexOf(pairCount) : -1;
    this.columns = hub < 0 ? this.rows : [hub];
  }

  // Undefined where there is no merge. The diagonal holds a version's own violations.
  rankAt(row, column) {
    const [a, b] = [this.rows[row], this.columns[column]];
    return a === b ? this.view.versionRanks[a] || undefined : this.view.pairRanks[pairOf(a, b)];
  }

  selectWorst() {
    let worst = { rank: -1, row: 0, column: 0 };
    const rowOf = new Map(this.rows.map((version, row) => [version, row]));
    const columnOf = new Map(this.columns.map((version, column) => [version, column]));
    const consider = (rank, a, b) => {
      const [row, column] = [rowOf.get(a), columnOf.get(b)];
      if (row === undefined || column === undefined) return;
      if ((rank - worst.rank || worst.column - column || worst.row - row) > 0) worst = { rank, row, column };
    };
    this.view.pairRanks.forEach((rank, pair) => {
      if (rank < worst.rank) return;
      consider(rank, leftOf(pair), rightOf(pair));
      consider(rank, rightOf(pair), leftOf(pair));
    });
    if (worst.rank <= RANK.filtered) this.view.versionRanks.forEach((rank, v) => rank > RANK.filtered && consider(rank, v, v));
    this.select(worst.row, worst.column);
  }

  selectPair(a, b) {
    if (!this.columns.includes(b)) [a, b] = [b, a];
    const [row, column] = [this.rows.indexOf(a), this.columns.indexOf(b)];
    if (row >= 0 && column >= 0) this.select(row, column);
    return row >= 0 && column >= 0;
  }

  select(row, column) {
    const clamp = (n, low, high) => Math.max(low, Math.min(high, n));
    this.row = clamp(row, 0, this.rows.length - 1);
    this.column = clamp(column, 0, this.columns.length - 1);
    const { grid, cell } = this;
    grid.scrollTop = clamp(grid.scrollTop, (this.row + 1) * cell + this.top + 4 - grid.clientHeight, this.row * cell);
    grid.scrollLeft = clamp(grid.scrollLeft, (this.column + 1) * cell + this.left + 4 - grid.clientWidth, this.column * cell);
    this.draw();
    this.onSelect(this.rows[this.row], this.columns[this.column]);
  }

  selectNextFinding(step) {
    const width = this.columns.length;
    const size = this.rows.length * width;
    for (let distance = 1; distance <= size; distance++) {
      const at = (this.row * width + this.column + step * distance + size) % size;
      if (this.rankAt(Math.floor(at / width), at % width) > RANK.filtered) return this.select(Math.floor(at / width), at % width);
    }
  }

  onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const move = (rows, columns) => () => this.select(this.row + rows, this.column + columns);
    const action = {
      ArrowUp: move(-1, 0), ArrowDown: move(1, 0), ArrowLeft: move(0, -1), ArrowRight: move(0, 1),
      PageUp: move(-15, 0), PageDown: move(15, 0), Home: move(0, -Infinity), End: move(0, Infinity),
      n: () => this.selectNextFinding(1), N: () => this.selectNextFinding(-1),
      Enter: () => byId("details").focus(),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  draw() {
    const inSight = (list, scrolled, length, before) => {
      const first = Math.max(0, Math.floor(scrolled / this.cell) - before);
      const end = Math.min(list.length, Math.ceil((scrolled + length) / this.cell) + 2);
      return Array.from({ length: Math.max(0, end - first) }, (_, i) => first + i);
    };
    const columns = inSight(this.columns, this.grid.scrollLeft, this.grid.clientWidth, 2);
    const rows = inSight(this.rows, this.grid.scrollTop, this.grid.clientHeight, 2);
    const header = (role, version, current, attributes) =>
      element("div", { role, class: current ? "current" : "", title: labelOf(version), ...attributes }, element("span", {}, labelOf(version)));
    this.sheet.replaceChildren(
      element("div", { role: "row", class: "heads", "aria-rowindex": 1 },
        element("div", { class: "corner", role: "presentation" }),
        columns.map((column) => header("columnheader", this.columns[column], column === this.column, this.placed(column)))),
      ...rows.map((row) =>
        element("div", { role: "row", "aria-rowindex": row + 2, style: { top: `${this.top + row * this.cell}px` } },
          header("rowheader", this.rows[row], row === this.row, { "aria-colindex": 1 }),
          columns.map((column) => this.drawCell(row, column)))));
    this.grid.setAttribute("aria-activedescendant", `cell-${this.row}-${this.column}`);
  }

  placed(column) {
    return { "aria-colindex": column + 2, style: { left: `${this.left + column * this.cell}px` } };
  }

  drawCell(row, column) {
    const [a, b] = [this.rows[row], this.columns[column]];
    const verdict = VERDICTS[this.rankAt(row, column)];
    const title = a === b
      ? `${labelOf(a)} by itself${verdict ? ": has violations" : ""}`
      : `${labelOf(a)} × ${labelOf(b)}: ${verdict?.name ?? "no merge"}`;
    return element("div", {
      role: "gridcell", id: `cell-${row}-${column}`, title, "aria-label": title,
      class: `${verdict?.id ?? "none"}${a === b ? " self" : ""}`,
      "aria-selected": row === this.row && column === this.column,
      "data-row": row, "data-column": column, ...this.placed(column),
    }, verdict?.sign);
  }

  // A dot a pair, the worst on top, for a matrix that is too large to see at once.
  drawOverview() {
    this.overview.hidden = this.columns.length <= 24;
    if (this.overview.hidden) return;
    const size = (this.overview.width = this.overview.height = 320);
    const context = this.overview.getContext("2d");
    const scale = size / this.rows.length;
    const place = new Float32Array(versions.length).fill(NaN);
    this.rows.forEach((version, row) => (place[version] = row * scale));
    VERDICTS.forEach((verdict, rank) => {
      context.fillStyle = getComputedStyle(this.overview).getPropertyValue(`--${verdict.id}`);
      const dot = Math.max(scale, rank > RANK.filtered ? 3 : 1);
      this.view.pairRanks.forEach((pairRank, pair) => {
        if (pairRank !== rank) return;
        context.fillRect(place[leftOf(pair)], place[rightOf(pair)], dot, dot);
        context.fillRect(place[rightOf(pair)], place[leftOf(pair)], dot, dot);
      });
    });
  }
}

function drawLegend(view) {
  const counts = VERDICTS.map(() => 0);
  view.pairRanks.forEach((rank) => counts[rank]++);
  const entries = VERDICTS.map((verdict, rank) =>
    (counts[rank] > 0 || rank === RANK.safe || rank === RANK.breaks) &&
      element("li", {}, sign(rank), verdict.name, element("strong", {}, number(counts[rank]))));
  const violating = view.versionRanks.filter((rank) => rank > RANK.filtered);
  const own = violating.length > 0 &&
    element("li", { class: "own" }, sign(violating.reduce((a, b) => Math.max(a, b))), "Versions with violations", element("strong", {}, number(violating.length)));
  byId("legend").replaceChildren(...[own, ...entries].filter(Boolean).reverse());
}

