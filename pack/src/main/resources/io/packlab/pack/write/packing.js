"use strict";
// Steps through a packing, one arrival at a time.
const COLOURS = [...PALETTE.slice(0, 6), "#f0e442", "#332288", "#88ccaa", "#882255", "#999933"];
const DARK = new Set(["#0072b2", "#d55e00", "#009e73", "#332288", "#882255", "#333333"]);
const colour = (sizeClass) => (sizeClass === 0 ? "#333333" : COLOURS[(sizeClass - 1) % COLOURS.length]);
const items = data.items;
const MOST_HELD = 300;
// Steps count arrivals. After a failure the items are the latest ones, so the first step is not 0.
const [start, end] = items.length ? [items[0].number - 1, items.at(-1).number] : [0, 0];
const slider = Object.assign(byId("step"), { min: start, max: end });
const jump = Object.assign(byId("jump"), { min: start, max: end });
let timer = null;

function className(sizeClass) {
  if (sizeClass === 0) return "oversize";
  if (data.classified) return `class ${sizeClass}`;
  return sizeClass === 1 ? "large: over half a bin" : "small";
}

function drawItem(item, latest) {
  const label = item.share >= 0.08 && item.size.length <= 6 ? item.size : "";
  const node = element("div", { className: latest ? "item latest" : "item", title: `${item.label} (${className(item.size_class)})` }, label);
  const background = colour(item.size_class);
  Object.assign(node.style, { height: `${100 * item.share}%`, background, color: DARK.has(background) ? "#fff" : "#000" });
  return node;
}

function drawBin(number, contents, closed, latest) {
  const earlier = data.bins[number].earlier;
  const block = element("div", { className: "item earlier", title: "earlier items" });
  block.style.height = `${100 * earlier}%`;
  const free = Math.max(0, 1 - contents.reduce((sum, item) => sum + item.share, earlier));
  return element("div", { className: closed ? "bin closed" : "bin open" },
    element("div", { className: "walls" }, earlier ? block : "", ...contents.map((item) => drawItem(item, item === latest))),
    element("div", { className: "name" }, `#${number}`), element("div", { className: "quiet" }, `${fixed(100 * free, 0)}%`));
}

function show(step) {
  slider.value = step;
  const arrived = Number(slider.value);
  if (document.activeElement !== jump) jump.value = arrived;
  const here = items.slice(0, arrived - start);
  const latest = here.at(-1);
  const isHeld = (item) => !item.bin || item.after > arrived;
  const held = here.filter(isHeld).sort((a, b) => b.share - a.share);
  byId("shelf").replaceChildren(...held.slice(0, MOST_HELD).map((item) => element("div", { className: "slot" }, drawItem(item, item === latest))),
    held.length > MOST_HELD ? `and ${held.length - MOST_HELD} smaller` : "");
  const bins = new Map(Object.keys(data.bins).filter((bin) => data.bins[bin].earlier).map((bin) => [Number(bin), []]));
  for (const item of here.filter((each) => !isHeld(each))) {
    if (!bins.has(item.bin)) bins.set(item.bin, []);
    bins.get(item.bin).push(item);
  }
  const isClosed = (bin) => data.bins[bin].closed_after > 0 && data.bins[bin].closed_after <= arrived;
  const numbers = [...bins.keys()].sort((a, b) => a - b);
  byId("bins").replaceChildren(...numbers.filter((bin) => !(byId("open-only").checked && isClosed(bin)))
    .map((bin) => drawBin(bin, bins.get(bin), isClosed(bin), latest)));
  const closed = numbers.filter(isClosed).length;
  const failed = data.failure && arrived === end;
  const fate = failed ? "is where it failed" : latest && isHeld(latest) ? "is held" : `went to bin ${latest?.bin}`;
  byId("status").textContent = latest
    ? `Item ${arrived} of ${end}, of size ${latest.size}, ${fate}. Bins: ${bins.size - closed} open` + (start ? "." : `, ${closed} closed.`) +
      (held.length > (failed ? 1 : 0) ? ` Held: ${held.length}.` : "")
    : start ? `After item ${start}.` : "No item has arrived.";
  if (arrived === end) pause();
}

function pause() {
  clearInterval(timer);
  timer = null;
  byId("play").textContent = "Play";
}

function play() {
  if (Number(slider.value) === end) show(start);
  timer = setInterval(() => move(1), 350);
  byId("play").textContent = "Pause";
}

const move = (by) => show(Number(slider.value) + by);
const key = (text, style, background = "") => {
  const swatch = element("span", { className: `swatch ${style}` });
  swatch.style.backgroundColor = background;
  return element("span", {}, swatch, text);
};

if (data.failure) {
  Object.assign(byId("totals"), { className: "warning", textContent: `Failed: ${data.failure}. The capacity is ${data.capacity}.` });
  Object.assign(byId("partial"), { hidden: !start, className: "quiet", textContent: `This page shows the last ${items.length} items. Earlier ones are grey.` });
  byId("open-only").checked = true;
} else if (data.shopping) {
  byId("totals").textContent = `${data.total_items} pieces from ${data.total_bins} bars; ${data.bounds}.`;
} else {
  byId("totals").textContent = `${data.total_items} items in ${data.total_bins} bins of capacity ${data.capacity}; ${data.bounds}.` +
    (data.model === "offline" ? " The algorithm is offline: it saw all the items first." : data.model === "online" ? "" : ` The algorithm is ${data.model}.`);
  Object.assign(byId("partial"), { hidden: items.length === data.total_items,
    textContent: `The steps show only the start of the stream: the first ${items.length} of ${data.total_items} items.` });
}
byId("held").hidden = !data.model.startsWith("buffered") && !data.failure;
byId("legend").append(
  ...distinct(items.map((item) => item.size_class)).sort((a, b) => a - b).map((c) => key(className(c), "", colour(c))),
  key("open", "open"), key("closed; hatched is waste", "closed"), "Under each bin: its number and its free share.");
byId("first").onclick = () => show(start);
byId("back").onclick = () => move(-1);
byId("next").onclick = () => move(1);
byId("last").onclick = () => show(end);
byId("play").onclick = () => (timer ? pause() : play());
slider.oninput = byId("open-only").onchange = () => move(0);
jump.oninput = () => jump.value && show(jump.value);
addEventListener("keydown", (event) => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (by && event.target !== slider && event.target !== jump) move(by);
});
show(end);
