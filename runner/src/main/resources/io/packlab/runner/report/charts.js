"use strict";
// Each function turns the results into one chart for drawFigure.
const lines = data.lines.map((line, index) => ({
  ...line,
  workload: data.workloads[line.cell.workload],
  series: data.series[index],
  limit: line.cell.limit ?? Infinity,
  waste: line.figures ? line.figures.ratio.mean - 1 : null,
}));
const measured = lines.filter((line) => line.figures);
const allSeries = distinct(lines.map((line) => line.series));
const limitText = (limit) => (limit === Infinity ? "unbounded" : String(limit));
const WASTE = "waste (ratio − 1)";
const MOST_SERIES = 40;

function tip(line) {
  const { mean, ci95 } = line.figures.ratio;
  return `${line.series}, k = ${limitText(line.limit)}, ${line.workload.name}: ` +
    fixed(mean, 5) + (ci95 == null ? "" : ` ± ${fixed(ci95, 5)}`);
}

// Small wastes span decades. A waste of 0 has no logarithm, so it brings a linear axis.
function wasteAxis(values) {
  return values.every((value) => value > 0)
    ? logAxis(WASTE, values, percent, { nameGap: 50 })
    : axis(WASTE, { nameGap: 50, axisLabel: { formatter: percent } });
}

// What can go on the x axis for a workload: k, other parameters that vary, and the workload's axes.
function sweptAxes(workload) {
  const own = measured.filter((line) => line.workload === workload);
  const parameters = distinct(own.flatMap((line) => Object.keys(line.cell.parameters)))
    .filter((key) => key !== "k" && distinct(own.map((l) => l.cell.parameters[key]).filter(Boolean)).length > 1);
  const without = (values, key) => Object.entries(values).filter(([name]) => name !== key);
  const label = (line, key) =>
    [line.cell.algorithm, ...without(line.cell.parameters, key).map((pair) => pair.join("="))].join(" ");
  const sibling = (other, key) => other.family === workload.family && key in other.axes &&
    without(other.axes, key).every(([name, value]) => workload.axes[name] === value);
  return [
    { name: "k", isK: true, lines: own, x: (line) => line.limit, group: (line) => line.series },
    ...parameters.map((key) => ({ name: key, lines: own.filter((line) => key in line.cell.parameters),
      x: (line) => line.cell.parameters[key], group: (line) => label(line, key) })),
    ...Object.keys(workload.axes).map((key) => ({ name: `${key} (workload)`, title: workload.family,
      lines: measured.filter((line) => sibling(line.workload, key)),
      x: (line) => line.workload.axes[key], group: (line) => label(line, null) })),
  ];
}

// Returns the x axis and where a value goes on it. Unbounded stands one step past the largest k.
function horizontal(sweep) {
  const values = distinct(sweep.lines.map(sweep.x));
  if (!sweep.isK && values.some((value) => Number.isNaN(Number(value)))) {
    return { at: (value) => values.indexOf(value), axis: axis(sweep.name, { type: "category", data: values }) };
  }
  const finite = values.map(Number).filter(Number.isFinite);
  const beyond = 3 * Math.max(1, ...finite);
  const at = (value) => (value === Infinity ? beyond : Number(value));
  const places = values.map(at).sort((a, b) => a - b);
  const [low, high] = [places[0], places.at(-1)];
  if (!sweep.isK && (low <= 0 || high / low < 20)) return { at, axis: axis(sweep.name, { scale: true }) };
  const ticks = [high];
  for (const place of places.toReversed()) {
    if (Math.log(ticks.at(-1) / place) > Math.log(high / low) / 16) ticks.push(place);
  }
  const name = sweep.isK ? "k, the most open bins" : sweep.name;
  return { at, axis: ruledAxis(name, low / 1.2, high * 1.2, ticks, (x) => (x === beyond ? "∞" : String(x))) };
}

function errorBars(name, color, points) {
  return { name, type: "custom", silent: true, clip: true, encode: { x: 0, y: [1, 2] }, data: points,
    renderItem: (_, api) => {
      const [x, low] = api.coord([api.value(0), api.value(1)]);
      const high = api.coord([api.value(0), api.value(2)])[1];
      const bar = (x1, y1, x2, y2) => ({ type: "line", shape: { x1, y1, x2, y2 }, style: { stroke: color } });
      return { type: "group", children: [bar(x, low, x, high), bar(x - 4, low, x + 4, low), bar(x - 4, high, x + 4, high)] };
    } };
}

// No bounded-space algorithm wastes less than this on the paper's workload.
function boundCurve(low, high) {
  const ks = low === high ? [low / 1.1, low * 1.1] : Array.from({ length: 25 }, (_, i) => low * (high / low) ** (i / 24));
  return ks.map((k) => ({ value: [k, 1 / (4 * (k + 1))] }));
}

function wasteChart(workload, sweep) {
  if (!sweep.lines.length) return { caption: "No cell of this workload has results." };
  const x = horizontal(sweep);
  const at = (line) => x.at(sweep.x(line));
  const groups = distinct(sweep.lines.map(sweep.group));
  const names = groups.slice(0, MOST_SERIES);
  const wastes = [];
  const series = names.flatMap((name, index) => {
    const points = sweep.lines.filter((line) => sweep.group(line) === name).sort((a, b) => at(a) - at(b));
    const style = look(sweep.isK ? allSeries.indexOf(name) : index);
    const bars = points.filter((line) => line.figures.ratio.ci95 > 0).map((line) =>
      [at(line), Math.max(line.waste - line.figures.ratio.ci95, line.waste / 10), line.waste + line.figures.ratio.ci95]);
    wastes.push(...points.map((line) => line.waste), ...bars.flatMap((bar) => bar.slice(1)));
    return [
      { name, type: "line", symbolSize: points.length > 1 ? 8 : 14, showAllSymbol: true, ...style, emphasis: { focus: "series" },
        data: points.map((line) => ({ value: [at(line), line.waste], tip: tip(line) })) },
      errorBars(name, style.itemStyle.color, bars),
    ];
  });
  const extra = (name, options, points) => {
    if (!points.length) return;
    names.push(name);
    wastes.push(...points.map((point) => point.value[1]));
    series.push({ name, data: points, ...options });
  };
  extra("reference values", { type: "scatter", symbolSize: 15, itemStyle: { color: "transparent", borderColor: "#555e68", borderWidth: 1 } },
    sweep.lines.filter((line) => line.cell.reference?.mean != null).map((line) =>
      ({ value: [at(line), line.cell.reference.mean - 1], tip: `${line.series}, reference: ${line.cell.reference.mean}` })));
  const limits = sweep.isK && workload.paper_uniform ? distinct(sweep.lines.map(sweep.x)).filter(Number.isFinite) : [];
  extra("bound 1 + 1/(4(k+1))", { type: "line", symbol: "none", itemStyle: { opacity: 0 }, lineStyle: { color: "#777", type: "dotted", width: 2 } },
    limits.length ? boundCurve(Math.min(...limits), Math.max(...limits)) : []);
  return {
    title: `Waste against ${sweep.name}: ${sweep.title ?? workload.name}`,
    caption: "Lower is better. Bars are 95% intervals, and are often smaller than the symbols." +
      (groups.length > MOST_SERIES ? ` It shows the first ${MOST_SERIES} of ${groups.length} lines.` : ""),
    legend: names,
    option: { xAxis: x.axis, yAxis: wasteAxis(wastes), series },
  };
}

// For each algorithm, its cell on this workload with the most open bins within the limit.
function within(workload, limit) {
  const chosen = new Map();
  for (const line of measured) {
    if (line.workload === workload && line.limit <= limit && !(chosen.get(line.series)?.limit > line.limit)) {
      chosen.set(line.series, line);
    }
  }
  return [...chosen.values()];
}

const atMost = (limit) => (limit === Infinity ? "any k" : `k ≤ ${limit}`);

function tradeOffChart(workload, limit) {
  const candidates = within(workload, limit);
  const points = candidates.filter((line) => line.cell.guarantee != null).slice(0, MOST_SERIES);
  if (!points.length) return { caption: "No algorithm within this limit declares a worst-case guarantee." };
  const absent = candidates.filter((line) => line.cell.guarantee == null).map((line) => line.series);
  const ratios = points.map((line) => line.cell.guarantee);
  const name = (line) => `${line.series} (k = ${limitText(line.limit)})`;
  const onRight = (line) => line.cell.guarantee > (Math.min(...ratios) + Math.max(...ratios)) / 2;
  // Of points at nearly one height only the rightmost is labelled; the legend names them all.
  const crowded = (line) => points.some((other, i) => onRight(other) === onRight(line) &&
    Math.abs(Math.log(other.waste / line.waste)) < 0.1 &&
    (other.cell.guarantee - line.cell.guarantee || i - points.indexOf(line)) > 0);
  return {
    title: `Average against worst case: ${workload.name}, ${atMost(limit)}`,
    caption: "The lower left is better on both." + (absent.length ? ` No guarantee is declared for: ${absent.join(", ")}.` : ""),
    height: 380,
    legend: points.map(name),
    option: {
      xAxis: axis("guaranteed asymptotic ratio", { min: Math.floor(20 * Math.min(...ratios) - 0.1) / 20, max: Math.ceil(20 * Math.max(...ratios) + 0.1) / 20,
        interval: Math.max(...ratios) - Math.min(...ratios) < 0.5 ? 0.05 : undefined, axisLabel: { hideOverlap: true } }),
      yAxis: wasteAxis(points.map((line) => line.waste)),
      series: points.map((line) => ({
        name: name(line), type: "scatter", symbolSize: 13, ...look(allSeries.indexOf(line.series)),
        label: { show: !crowded(line), position: onRight(line) ? "left" : "right", formatter: () => line.series },
        data: [{ value: [line.cell.guarantee, line.waste], tip: `${tip(line)}; guarantee ${fixed(line.cell.guarantee, 4)}` }],
      })),
    },
  };
}

function heatMap(limit) {
  const workloads = data.workloads.slice(0, 200);
  const rows = workloads.map((workload) => within(workload, limit));
  const columns = distinct(rows.flat().map((line) => line.series)).slice(0, MOST_SERIES);
  if (!columns.length) return { caption: "No cell within this limit has results." };
  const cells = rows.flatMap((row, y) => {
    const best = Math.min(...row.map((line) => line.figures.ratio.mean));
    return row.filter((line) => columns.includes(line.series)).map((line) =>
      ({ value: [columns.indexOf(line.series), y, line.waste, line.figures.ratio.mean / best - 1], tip: tip(line) }));
  });
  const left = Math.min(230, 24 + 7 * Math.max(...workloads.map((workload) => workload.name.length)));
  const top = 60 + Math.min(120, 4.6 * Math.max(...columns.map((name) => name.length)));
  const labels = (names, options) => ({ type: "category", data: names, axisTick: { show: false }, axisLine: { show: false }, ...options });
  return {
    title: `Waste by workload and algorithm, ${atMost(limit)}`,
    caption: "Each figure is the waste. The shade shows how many more bins it took than the best in its row." +
      (data.workloads.length > workloads.length ? ` It shows the first ${workloads.length} workloads.` : ""),
    width: left + 100 + 56 * columns.length,
    height: top + 50 + 28 * rows.length,
    option: {
      grid: { left, right: 100, top, bottom: 50 },
      xAxis: labels(columns, { position: "top", axisLabel: { interval: 0, rotate: -40, width: 190, overflow: "truncate" } }),
      yAxis: labels(workloads.map((workload) => workload.name), { inverse: true, axisLabel: { interval: 0, width: left - 12, overflow: "truncate" } }),
      visualMap: { type: "piecewise", dimension: 3, seriesIndex: 0, orient: "horizontal", left: 0, bottom: 6, itemGap: 6, itemWidth: 14, textGap: 4,
        pieces: [{ lte: 0.001, label: "≤0.1%", color: "#f4f9fd" }, { gt: 0.001, lte: 0.01, label: "≤1%", color: "#cfe3f3" },
          { gt: 0.01, lte: 0.03, label: "≤3%", color: "#8fc0e0" }, { gt: 0.03, lte: 0.1, label: "≤10%", color: "#2f7ab8" },
          { gt: 0.1, label: "more", color: "#0a3d75" }] },
      series: [{ type: "heatmap", itemStyle: { borderColor: "#fff", borderWidth: 2 },
        label: { show: true, formatter: (cell) => `${fixed(100 * cell.value[2], 2)}%` },
        data: cells.map((cell) => ({ ...cell, label: { color: cell.value[3] > 0.03 ? "#fff" : "#1b1f23" } })) }],
    },
  };
}

function histogram(workload, counts) {
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (!total) return { caption: `${workload.name} has no trials yet.` };
  const slices = counts.length;
  return {
    title: workload.name,
    caption: `From ${total.toLocaleString("en")} items.`,
    height: 210,
    option: {
      xAxis: axis("size / capacity", { min: 0, max: 1, interval: 0.25 }),
      yAxis: axis("share of items", { nameGap: 46, splitNumber: 3, axisLabel: { formatter: percent } }),
      series: [{ type: "custom", encode: { x: 0, y: 1 },
        data: counts.map((count, i) => ({ value: [i / slices, count / total],
          tip: `${percent(i / slices)} to ${percent((i + 1) / slices)} of the capacity: ${count} items` })),
        renderItem: (_, api) => {
          const [x, y] = api.coord([api.value(0), api.value(1)]);
          const [right, floor] = api.coord([api.value(0) + 1 / slices, 0]);
          return { type: "rect", shape: { x, y, width: right - x - 0.5, height: floor - y }, style: { fill: PALETTE[0] } };
        } }],
    },
  };
}
