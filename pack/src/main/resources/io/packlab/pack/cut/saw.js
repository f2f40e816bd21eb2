"use strict";
// Draws the plan for the saw. A piece has a letter, so that no caption is longer than its piece is wide.
const MOST_TICKS = 100;
const MOST_DRAWN = 40;
const MOST_LABELS = 5000;

const letter = (index) => (index < 26 ? "" : letter(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
const percent = (share) => `${100 * share}%`;
const row = (tag, cells, numbers) =>
  element("tr", {}, ...cells.map((cell, column) => element(tag, { className: numbers(column) ? "number" : "" }, cell)));

function drawBar(bars) {
  const bar = element("div", { className: "bar" });
  bar.style.width = percent(bars.share);
  bars.groups[0].pieces.forEach((piece) => {
    const [copies, each] = piece.count > MOST_DRAWN ? [1, piece.count] : [piece.count, 1];
    const short = (each > 1 ? `${each} × ` : "") + letter(piece.letter);
    const full = `${short}: ${piece.size}`;
    for (let copy = 0; copy < copies; copy++) {
      const roomy = piece.share * each * bars.share > 0.0135 * full.length;
      const node = element("div", { className: "piece", title: piece.size }, element("span", {}, roomy ? full : short));
      Object.assign(node.style, { width: percent(piece.share * each + bars.kerf * (each - 1)), marginRight: percent(bars.kerf) });
      bar.append(node);
    }
  });
  bar.firstChild.style.marginLeft = percent(bars.trim);
  return bar;
}

// One box stands for one bar, or for several if there are very many.
function drawTicks(count) {
  const step = Math.ceil(count / MOST_TICKS);
  const boxes = Array.from({ length: Math.ceil(count / step) }, (_, box) => element("span", {}, step > 1 ? "" : String(box + 1)));
  return element("div", { className: "ticks" }, ...boxes, step > 1 ? `one box for ${step} bars` : "");
}

// Where the bars of a pattern give pieces of different rows, the table says which bars give which.
function drawPattern(bars, index) {
  const named = bars.groups.some((group) => group.pieces.some((piece) => piece.label));
  const several = bars.groups.length > 1;
  const cells = (which, key, count, size, label, details) => [...(several ? [which] : []), key, count, size, ...(named ? [label] : []), ...details];
  const numbers = (column) => [1, 2].includes(column - several);
  const table = element("table", {}, row("th", cells("bar", "", "each bar", "length", "mark", data.details), numbers));
  let before = 0;
  for (const group of bars.groups) {
    const which = group.count > 1 ? `${before + 1} to ${before + group.count}` : String(before + 1);
    group.pieces.forEach((piece, at) =>
      table.append(row("td", cells(at ? "" : which, letter(piece.letter), `${piece.count} ×`, piece.size, piece.label, piece.details), numbers)));
    before += group.count;
  }
  return element("div", { className: "bars" },
    element("h3", {}, `Pattern ${index + 1}: ${bars.count} × ${bars.stock}; offcut ${bars.offcut}${bars.fate}`),
    drawTicks(bars.count), drawBar(bars), table);
}

const drawLabel = (name, size, details, place) =>
  element("div", {}, element("div", { className: "head" }, element("b", { className: "name" }, name), element("b", {}, size)),
    element("div", { className: "details" }, details.filter(Boolean).join("; ")), element("div", { className: "quiet" }, place));

// In the order in which the pieces leave the saw.
function* labels() {
  for (const [index, bars] of data.patterns.entries()) {
    let bar = 0;
    for (const group of bars.groups) {
      for (const last = bar + group.count; bar < last; ) {
        const place = `pattern ${index + 1}, bar ${++bar}`;
        for (const piece of group.pieces) {
          const details = piece.details.map((value, column) => value.trim() && `${data.details[column]} ${value}`);
          for (let copy = 0; copy < piece.count; copy++) yield drawLabel(piece.label, piece.size, [bars.material, ...details], place);
        }
        if (bars.kept) yield drawLabel("Offcut", bars.offcut, [bars.material, `from ${bars.stock}`], place);
      }
    }
  }
}

{
  const { title, header, rows, text_columns: names } = data.shopping;
  const numbers = (column) => column >= names;
  byId("totals").textContent = data.totals;
  byId("waste").textContent = data.waste.join("\n");
  Object.assign(byId("uncut"), { hidden: !data.uncut.length, textContent: `Not cut: ${data.uncut.join("; ")}` });
  // A line must not break at the hyphens of an option.
  const keepOptionsWhole = (text) => text.split(/(--[a-z-]+)/).map((part, at) => (at % 2 ? element("span", {}, part) : part));
  byId("checks").append(...data.checks.map((check) => element("p", { className: "warning" }, ...keepOptionsWhole(check))));
  byId("shopping").hidden = byId("sheet").hidden = !data.patterns.length;
  byId("shopping").append(element("h2", {}, title),
    element("table", {}, row("th", header, numbers), ...rows.map((cells) => row("td", cells.map((cell) => cell.text), numbers))));
  data.patterns.forEach((bars, index) => {
    if (bars.material !== data.patterns[index - 1]?.material) byId("patterns").append(element("h2", {}, bars.material || "Patterns"));
    byId("patterns").append(drawPattern(bars, index));
  });
  let count = 0;
  for (const label of labels()) {
    if (++count > MOST_LABELS) {
      Object.assign(byId("more"), { hidden: false, textContent: `These are the first ${MOST_LABELS} labels. The CSV has every piece.` });
      break;
    }
    byId("labels").append(label);
  }
}
