"use strict";
// Fills the report's verdicts and tables.
const lines = data.lines.map((line, index) => ({
  ...line,
  workload: data.workloads[line.cell.workload],
  series: data.series[index],
  limit: line.cell.limit ?? Infinity,
  nanos: line.least_nanos,
  waste: line.figures ? line.figures.ratio.mean - 1 : null,
}));
const measured = lines.filter((line) => line.figures);
const limitText = (limit) => (limit === Infinity ? "unbounded" : String(limit));
const number = (title, value, text) => ({ title, value, text, style: "number" });
const withInterval = (estimate, format) =>
  estimate ? format(estimate.mean, 5) + (estimate.ci95 == null ? "" : ` ± ${fixed(estimate.ci95, 5)}`) : "";
const NAMING = [
  { title: "workload", value: (line) => line.workload.name },
  { title: "algorithm", value: (line) => line.series },
  number("k", (line) => line.limit, (line) => limitText(line.limit)),
];

// With as many decimals as it takes to tell a lead from its interval.
function lead({ mean, ci95 }) {
  let decimals = 5;
  while (ci95 && mean !== ci95 && decimals < 12 && fixed(mean, decimals) === fixed(ci95, decimals)) decimals++;
  return fixed(mean, decimals) + (ci95 == null ? "" : ` ± ${fixed(ci95, decimals)}`);
}

function verdict(contest) {
  if (contest.significant) return "significant";
  const rival = lines[contest.rival].series;
  if (contest.lead.mean === 0) return `tied with ${rival}`;
  return contest.lead.ci95 == null ? "one trial, so no interval" : `not significant: ${rival} blocks it`;
}

function contestTable(contests) {
  const best = (contest) => lines[contest.best];
  return sortableTable([
    { title: "workload", value: (c) => best(c).workload.name },
    number("k", (c) => best(c).limit, (c) => limitText(best(c).limit)),
    { title: "lowest ratio", value: (c) => best(c).series },
    number("ratio", (c) => best(c).waste, (c) => fixed(best(c).figures.ratio.mean, 4)),
    number("settings", (c) => c.settings),
    { title: "rival", value: (c) => lines[c.rival].series },
    number("lead ± margin", (c) => c.lead.mean, (c) => lead(c.lead)),
    { title: "verdict", value: verdict, style: "wrap" },
  ], contests, (contest) => (contest.significant ? "winner" : ""));
}

function toOptimum(line) {
  const optimum = line.figures.optimum;
  const open = line.figures.trials - optimum?.proved;
  return optimum ? (open ? "≤ " : "") + fixed(optimum.ratio.mean, 5) + (open ? ` (${open} not proved)` : "") : "";
}

// A long table starts folded.
function fold(id, count, noun, ...content) {
  byId(id).open = count <= 12;
  byId(id).firstChild.textContent = `${count} ${noun}${count === 1 ? "" : "s"}`;
  byId(id).append(...content);
}

function cellTable() {
  const ratio = (key) => number(key, (line) => line.figures.ratio[key], (line) => fixed(line.figures.ratio[key], 5));
  const excess = (bound) => {
    const value = (line) => (line.figures[bound] ? line.figures.bins / line.figures[bound] - 1 : null);
    return number(`over ${bound.toUpperCase()}`, value, (line) => (value(line) == null ? "" : `${fixed(100 * value(line), 2)}%`));
  };
  const measure = (name) => {
    const text = (value) => String(Number(value.toPrecision(5)));
    return number(name.replace(/^metric_/, ""), (line) => line.figures.measures[name]?.mean, (line) => {
      const { mean, ci95 } = line.figures.measures[name] ?? {};
      return mean == null ? "" : text(mean) + (typeof ci95 === "number" ? ` ± ${text(ci95)}` : "");
    });
  };
  const offReference = (line) => (line.cell.reference?.mean == null ? null : line.figures.ratio.mean - line.cell.reference.mean);
  const baseline = lines[measured.find((line) => line.difference)?.cell.baseline];
  const columns = [
    ...NAMING,
    number("mean ratio", (line) => line.waste, (line) => withInterval(line.figures.ratio, fixed)),
    number("to the optimum", (line) => line.figures.optimum?.ratio.mean, toOptimum),
    ratio("min"),
    ratio("max"),
    number(`less ${baseline?.cell.algorithm}`, (line) => line.difference?.mean, (line) => withInterval(line.difference, signed)),
    number("wins / ties / losses", (line) => line.tally && line.tally.wins - line.tally.losses,
      ({ tally }) => (tally ? `${tally.wins} / ${tally.ties} / ${tally.losses}` : "")),
    ...[...new Set(measured.flatMap((line) => Object.keys(line.figures.measures)))].sort().map(measure),
    number("reference", (line) => line.cell.reference?.mean, (line) => fixed(line.cell.reference?.mean, 4)),
    number("less reference", offReference, (line) => signed(offReference(line), 5)),
    excess("l1"),
    excess("l2"),
    number("bins", (line) => line.figures.bins),
    number("best known", (line) => line.figures.best_known),
    number("peak open", (line) => line.figures.peak_open),
    number("trials", (line) => line.figures.trials),
    number("ns an item", (line) => line.nanos, (line) => fixed(line.nanos, 1)),
  ];
  return sortableTable(columns.filter((column) => measured.some((line) => column.value(line) != null)),
    measured, (line) => (line.led?.significant ? "winner" : ""));
}

function fillPage() {
  const contests = data.contests.filter((contest) => contest.rival != null);
  byId("answers").textContent = data.verdicts.join(" ");
  fold("contests", contests.length, "contest", contests.length ? contestTable(contests) : "");
  fold("cells", measured.length, "cell", element("p", { className: "quiet" }, "Bold beats every other algorithm at its k. Click a heading to sort."), cellTable());
  const missing = lines.filter((line) => line.status !== "ok");
  byId("missing").append(missing.length
    ? sortableTable([...NAMING, { title: "status", value: (line) => line.status }, { title: "reason", value: (line) => line.note, style: "wrap" }], missing)
    : element("p", {}, "None."));
  const troubled = missing.filter((line) => line.status !== "invalid").length;
  Object.assign(byId("trouble"), { hidden: !troubled,
    textContent: `Cells that failed or are incomplete: ${troubled}. They take no part in the verdicts, and are listed at the end.` });
  Object.assign(byId("untimed"), { hidden: !data.untimed,
    textContent: `Cells that were too short to time: ${data.untimed}. For their times, give the plan more items or more trials.` });
  byId("version").textContent = `Run this plan with packlab ${data.version}, and the files below.`;
  byId("plan").textContent = data.plan;
  byId("files").append(sortableTable([{ title: "file", value: (file) => file.file },
    { title: "version", value: (file) => file.version }, { title: "SHA-256", value: (file) => file.sha256 }], data.files));
  byId("markdown").onclick = () => download("tables.md", "text/markdown", data.markdown);
  byId("latex").onclick = () => download("tables.tex", "application/x-tex", data.latex);
}

fillPage();

// The table that a paper prints.
{
  const MOST_ROWS = 300;
  const { title, header, rows, notes, text_columns: names } = data.table;
  const side = (column) => (column < names ? "" : "number");
  const cell = ({ text, marked }, column) => {
    const [value, interval] = column < names ? [text] : text.split(/(?=±)/);
    return element("td", { className: side(column) + (marked ? " winner" : "") }, value, interval ? element("small", {}, interval) : "");
  };
  byId("table").className = header.length - names > 7 ? "dense" : "";
  byId("table").append(
    element("h3", {}, title),
    element("div", { className: "scroll" }, element("table", {},
      element("tr", {}, ...header.map((text, column) => element("th", { className: side(column) }, element("span", {}, text)))),
      ...rows.slice(0, MOST_ROWS).map((row) => element("tr", {}, ...row.map(cell))))),
    element("p", { className: "quiet" }, notes.join(" ") + (rows.length > MOST_ROWS ? ` These are the first ${MOST_ROWS} of ${rows.length} rows.` : "")));
}
