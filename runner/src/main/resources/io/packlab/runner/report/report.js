"use strict";
// Lays out the report, and redraws its figures when a control or the window's width changes.
const number = (title, value, text) => ({ title, value, text, style: "number" });
const withInterval = (estimate, format) =>
  estimate ? format(estimate.mean, 5) + (estimate.ci95 == null ? "" : ` ± ${fixed(estimate.ci95, 5)}`) : "";
const NAMING = [
  { title: "workload", value: (line) => line.workload.name },
  { title: "algorithm", value: (line) => line.series },
  number("k", (line) => line.limit, (line) => limitText(line.limit)),
];

function verdict(contest) {
  if (contest.runner_up == null) return "the only one at this k";
  if (contest.significant) return "significant";
  if (contest.lead.mean === 0) return "tied";
  return contest.lead.ci95 == null ? "one trial, so no interval" : "not significant";
}

function headline(contests) {
  const wins = contests.filter((contest) => contest.significant);
  const sentences = distinct(wins.map((contest) => lines[contest.best].series)).map((name) => {
    const own = wins.filter((contest) => lines[contest.best].series === name);
    const savings = own.map((contest) => contest.lead.mean / lines[contest.runner_up].figures.ratio.mean);
    const span = distinct([percent(Math.min(...savings)), percent(Math.max(...savings))]).join(" to ");
    return `${name} is best at k = ${own.map((c) => limitText(lines[c.best].limit)).join(", ")}, with ${span} fewer bins than the runner-up.`;
  });
  if (sentences.length) return sentences.join(" ");
  const least = contests.map((contest) => lines[contest.best]).reduce((a, b) => (b.waste < a.waste ? b : a));
  return `No algorithm is significantly ahead of the others at its k. The least waste is ${percent(least.waste)}, by ${least.series} at k = ${limitText(least.limit)}.`;
}

function answer(workload) {
  const contests = data.contests.filter((contest) => lines[contest.best].workload === workload);
  const title = element("h3", {}, workload.name);
  if (!contests.length) return [title, element("p", {}, "No online algorithm has complete results.")];
  const best = (contest) => lines[contest.best];
  const table = sortableTable([
    number("k", (c) => best(c).limit, (c) => limitText(best(c).limit)),
    { title: "lowest ratio", value: (c) => best(c).series },
    number("ratio", (c) => best(c).waste, (c) => fixed(best(c).figures.ratio.mean, 4)),
    { title: "runner-up", value: (c) => lines[c.runner_up]?.series },
    number("lead, paired", (c) => c.lead?.mean, (c) => withInterval(c.lead, fixed)),
    { title: "verdict", value: verdict },
  ], contests, (contest) => (contest.significant ? "winner" : ""));
  return [title, element("p", {}, headline(contests)),
    element("details", { open: data.workloads.length <= 3 }, element("summary", { className: "quiet" }, "At each k"), table)];
}

function cellTable() {
  const ratio = (key) => number(key, (line) => line.figures.ratio[key], (line) => fixed(line.figures.ratio[key], 5));
  const excess = (bound) => {
    const value = (line) => (line.figures[bound] ? line.figures.bins / line.figures[bound] - 1 : null);
    return number(`over ${bound.toUpperCase()}`, value, (line) => (value(line) == null ? "" : `${fixed(100 * value(line), 2)}%`));
  };
  const offReference = (line) => (line.cell.reference?.mean == null ? null : line.figures.ratio.mean - line.cell.reference.mean);
  const baseline = lines[measured.find((line) => line.difference)?.cell.baseline];
  const columns = [
    ...NAMING,
    number("mean ratio", (line) => line.waste, (line) => withInterval(line.figures.ratio, fixed)),
    ratio("min"),
    ratio("max"),
    number(`less ${baseline?.cell.algorithm}`, (line) => line.difference?.mean, (line) => withInterval(line.difference, signed)),
    number("reference", (line) => line.cell.reference?.mean, (line) => fixed(line.cell.reference?.mean, 4)),
    number("less reference", offReference, (line) => signed(offReference(line), 5)),
    excess("l1"),
    excess("l2"),
    number("bins", (line) => line.figures.bins),
    number("best known", (line) => line.figures.best_known),
    number("peak open", (line) => line.figures.peak_open),
    number("trials", (line) => line.figures.trials),
  ];
  return sortableTable(columns.filter((column) => measured.some((line) => column.value(line) != null)),
    measured, (line) => (line.winner ? "winner" : ""));
}

function fillPage() {
  byId("answers").append(...data.workloads.slice(0, 200).flatMap(answer));
  byId("cells").append(cellTable(), element("p", { className: "quiet" }, "Bold: significantly the best at its k. Click a heading to sort."));
  const missing = lines.filter((line) => line.status !== "ok");
  byId("missing").append(missing.length
    ? sortableTable([...NAMING, { title: "status", value: (line) => line.status }, { title: "reason", value: (line) => line.note, style: "wrap" }], missing)
    : element("p", {}, "None."));
  const troubled = missing.filter((line) => line.status !== "invalid").length;
  Object.assign(byId("trouble"), { hidden: !troubled,
    textContent: `Cells that failed or are incomplete: ${troubled}. They take no part in the verdicts, and are listed at the end.` });
  byId("version").textContent = `Run this plan with packlab ${data.version}, and the files below.`;
  byId("plan").textContent = data.plan;
  byId("notices").textContent = data.notices.join("\n\n");
  byId("files").append(sortableTable([{ title: "file", value: (file) => file.file },
    { title: "version", value: (file) => file.version }, { title: "SHA-256", value: (file) => file.sha256 }], data.files));
  byId("markdown").onclick = () => download("tables.md", "text/markdown", data.markdown);
  byId("latex").onclick = () => download("tables.tex", "application/x-tex", data.latex);
}

const offer = (id, labels) => byId(id).replaceChildren(...labels.map((label) => element("option", {}, label)));
const chosenWorkload = () => data.workloads[byId("workload").selectedIndex];
const limits = distinct(measured.map((line) => line.limit)).sort((a, b) => a - b);

function drawFigures() {
  const workload = chosenWorkload();
  const limit = limits[byId("limit").selectedIndex] ?? Infinity;
  drawFigure(byId("waste"), "waste", wasteChart(workload, sweptAxes(workload)[byId("x-axis").selectedIndex]));
  drawFigure(byId("trade-off"), "trade-off", tradeOffChart(workload, limit));
  drawFigure(byId("heat-map"), "heat-map", heatMap(limit));
}

// With very many workloads it draws the page of them that holds the chosen one.
function drawHistograms() {
  const PAGE = 48;
  const first = PAGE * Math.floor(byId("workload").selectedIndex / PAGE);
  const shown = data.workloads.slice(first, first + PAGE);
  byId("histograms").querySelectorAll(".plot").forEach((plot) => echarts.dispose(plot));
  const holders = shown.map(() => element("figure"));
  byId("histograms").replaceChildren(...holders);
  shown.forEach((workload, i) => drawFigure(holders[i], `sizes-${first + i + 1}`, histogram(workload, data.histograms[first + i])));
}

function chooseWorkload() {
  const before = byId("x-axis").value;
  const names = sweptAxes(chosenWorkload()).map((sweep) => sweep.name);
  offer("x-axis", names);
  byId("x-axis").selectedIndex = Math.max(0, names.indexOf(before));
  drawFigures();
  drawHistograms();
}

fillPage();
offer("workload", data.workloads.map((workload) => workload.name));
offer("limit", limits.map(limitText));
// Start at the k that the most cells share.
const crowds = limits.map((limit) => measured.filter((line) => line.limit === limit).length);
byId("limit").selectedIndex = crowds.indexOf(Math.max(...crowds));
chooseWorkload();
byId("workload").onchange = chooseWorkload;
byId("x-axis").onchange = byId("limit").onchange = drawFigures;
let drawnWidth = byId("waste").clientWidth;
addEventListener("resize", () => {
  if (drawnWidth === byId("waste").clientWidth) return;
  drawnWidth = byId("waste").clientWidth;
  chooseWorkload();
});
