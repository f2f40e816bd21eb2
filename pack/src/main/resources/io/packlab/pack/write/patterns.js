"use strict";
// Draws each distinct bin once, as a bar with its pieces.
const MOST_PIECES = 40;

// The name of each piece of one size. Names that the bars share unevenly are left to the caption.
function namesInBar(piece, bars) {
  const even = piece.names.every((name) => name.count % bars === 0);
  if (piece.count > MOST_PIECES || !even) return Array(Math.min(piece.count, MOST_PIECES)).fill(piece.names.map((name) => name.text).join(" / "));
  return piece.names.flatMap((name) => Array(name.count / bars).fill(name.text));
}

function drawBar(line, gap, colourOf) {
  const named = line.pieces.some((piece) => piece.names.length);
  const bar = element("div", { className: named ? "bar named" : "bar" });
  bar.style.width = `${100 * line.share}%`;
  for (const piece of line.pieces) {
    const [copies, each] = piece.count > MOST_PIECES ? [1, piece.count] : [piece.count, 1];
    const names = namesInBar(piece, line.count);
    for (let i = 0; i < copies; i++) {
      const size = each > 1 ? `${each} × ${piece.size}` : piece.size;
      const room = piece.share * each / size.length;
      const node = element("div", { className: room < 0.014 ? "piece narrow" : "piece", title: `${size} ${names[i] ?? ""}`.trim() },
        room < 0.009 ? "" : element("div", {}, size),
        piece.share * each < 0.05 ? "" : element("div", { className: "mark" }, names[i] ?? ""));
      Object.assign(node.style, {
        width: `${100 * (piece.share * each + gap * (each - 1)) / line.share}%`,
        marginRight: `${100 * gap / line.share}%`,
        background: colourOf(piece.size),
      });
      bar.append(node);
    }
  }
  return bar;
}

function describePiece(piece, bars) {
  const names = piece.names.map((name) => name.text + (name.count === bars * piece.count ? "" : ` (${name.count}${bars > 1 ? " in all" : ""})`));
  return `${piece.count} × ${piece.size} ${names.join(", ")}`.trim();
}

function drawPattern(line, gap, colourOf) {
  const text = line.pieces.map((piece) => describePiece(piece, line.count)).join(" + ");
  return element("div", { className: "pattern" },
    element("div", { className: "count" }, `${line.count} ×`),
    element("div", {}, drawBar(line, gap, colourOf),
      element("div", { className: "quiet" }, `${text}; ${line.offcut === "oversize" ? "" : "offcut "}${line.offcut}`)));
}

// A heading starts the patterns of each key and stock.
function drawSheet(sheet, colourOf) {
  const heading = (line) => [line?.key, line?.stock ? `stock ${line.stock}, ${line.length}` : null].filter((part) => part != null).join(": ");
  return [element("h2", {}, sheet.title), ...sheet.lines.flatMap((line, i) => [
    heading(line) === heading(sheet.lines[i - 1]) ? "" : element("h3", {}, heading(line)),
    drawPattern(line, sheet.gap, colourOf)])];
}

function drawShoppingList(rows) {
  const row = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, { className: "number" }, cell)));
  return [element("h2", {}, "Shopping list"), element("table", { id: "shopping" },
    row("th", ["Stock", "Length", "Bars", "Cost"]), ...rows.map((cells) => row("td", cells.map((cell) => cell.text))))];
}

{
  const TINTS = ["#a9cfe8", "#f6c9a5", "#a8dcc8", "#e8bfd6", "#f3e79a", "#c3bde6", "#d5d9de"];
  const sizes = new Map();
  const colourOf = (size) => TINTS[(sizes.get(size) ?? sizes.set(size, sizes.size).get(size)) % TINTS.length];
  if (data.shopping) byId("patterns").append(...drawShoppingList(data.shopping));
  data.sheets.flatMap((sheet) => drawSheet(sheet, colourOf)).forEach((node) => byId("patterns").append(node));
  if (data.patterns_first) byId("steps").before(byId("patterns"), data.shopping ? "" : element("h2", { className: "screen" }, "Item by item"));
  // The steps draw bins of one capacity.
  byId("steps").hidden = Boolean(data.shopping);
  document.body.classList.toggle("cut-list", Boolean(data.patterns_first));
}
