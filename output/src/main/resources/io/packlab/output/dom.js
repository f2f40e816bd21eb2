"use strict";
// What both pages share. Text only ever becomes text nodes, never markup.
const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);

// Okabe and Ito's colours, which stay distinct under the common forms of colour blindness.
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333"];

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const fixed = (value, decimals) => (value == null ? "" : value.toFixed(decimals));
const signed = (value, decimals) => (value > 0 ? "+" : "") + fixed(value, decimals);
const distinct = (values) => [...new Set(values)];

function download(name, type, text) {
  const url = URL.createObjectURL(new Blob([text], { type }));
  element("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 10000);
}

// A column is { title, value, text?, style? }. Its value sorts it, and is shown if it has no text.
function sortableTable(columns, rows, rowStyle = () => "") {
  const MOST_ROWS = 2000;
  const body = element("tbody");
  const cell = (column, row) => {
    const node = element("td", { className: column.style ?? "" }, (column.text ?? column.value)(row) ?? "");
    node.dataset.title = column.title;
    return node;
  };
  const fill = (sorted) =>
    body.replaceChildren(
      ...sorted.slice(0, MOST_ROWS).map((row) =>
        element("tr", { className: rowStyle(row) }, ...columns.map((column) => cell(column, row)))));
  const heads = columns.map((column) => {
    const head = element("th", { className: column.style ?? "" });
    const sort = () => {
      const direction = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      heads.forEach((other) => other.removeAttribute("aria-sort"));
      head.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
      fill([...rows].sort((a, b) => {
        const [x, y] = [column.value(a), column.value(b)];
        if (x == null || y == null) return (x == null) - (y == null);
        return direction * (x < y ? -1 : x > y ? 1 : 0);
      }));
    };
    head.append(element("button", { onclick: sort }, column.title));
    return head;
  });
  fill(rows);
  const cut = `The first ${MOST_ROWS} of ${rows.length} rows in this order; summary.csv has all.`;
  return element("div", { className: "scroll" },
    element("table", {}, element("thead", {}, element("tr", {}, ...heads)), body),
    rows.length > MOST_ROWS ? element("p", { className: "quiet" }, cut) : "");
}
