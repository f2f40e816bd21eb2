"use strict";
// Steps through a packing, one arrival at a time.
const COLOURS = [...PALETTE.slice(0, 6), "#f0e442", "#332288", "#88ccaa", "#882255", "#999933"];
const DARK = new Set(["#0072b2", "#d55e00", "#009e73", "#332288", "#882255", "#333333"]);
const colour = (sizeClass) => (sizeClass === 0 ? "#333333" : COLOURS[(sizeClass - 1) % COLOURS.length]);
const items = data.items.map((item, index) => ({ ...item, ...data.places[index] }));
const MOST_HELD = 300;
const slider = Object.assign(byId("step"), { max: items.length });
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

function show(step) {
  slider.value = step;
  const arrived = Number(slider.value);
  const latest = items[arrived - 1];
  const bins = new Map();
  const isHeld = (item) => item.after > arrived;
  const held = items.slice(0, arrived).filter(isHeld).sort((a, b) => b.share - a.share);
  byId("shelf").replaceChildren(...held.slice(0, MOST_HELD).map((item) => element("div", { className: "slot" }, drawItem(item, item === latest))),
    held.length > MOST_HELD ? `and ${held.length - MOST_HELD} smaller` : "");
  for (const item of items.slice(0, arrived).filter((each) => !isHeld(each))) {
    if (!bins.has(item.bin)) bins.set(item.bin, []);
    bins.get(item.bin).push(item);
  }
  const isClosed = (bin) => data.closed_after[bin] <= arrived;
  const numbers = [...bins.keys()].sort((a, b) => a - b);
  byId("bins").replaceChildren(...numbers.map((bin) => {
    const free = Math.max(0, 1 - bins.get(bin).reduce((sum, item) => sum + item.share, 0));
    return element("div", { className: isClosed(bin) ? "bin closed" : "bin open" },
      element("div", { className: "walls" }, ...bins.get(bin).map((item) => drawItem(item, item === latest))),
      element("div", { className: "name" }, `#${bin}`), element("div", { className: "quiet" }, `${fixed(100 * free, 0)}%`));
  }));
  const closed = numbers.filter(isClosed).length;
  byId("status").textContent = latest
    ? `Item ${arrived} of ${items.length}, of size ${latest.size}, ${isHeld(latest) ? "is held" : `went to bin ${latest.bin}`}. Bins: ${bins.size - closed} open, ${closed} closed.` +
      (held.length ? ` Held: ${held.length}.` : "")
    : "No item has arrived.";
  if (arrived === items.length) pause();
}

function pause() {
  clearInterval(timer);
  timer = null;
  byId("play").textContent = "Play";
}

function play() {
  if (Number(slider.value) === items.length) show(0);
  timer = setInterval(() => move(1), 350);
  byId("play").textContent = "Pause";
}

const move = (by) => show(Number(slider.value) + by);
const key = (text, style, background = "") => {
  const swatch = element("span", { className: `swatch ${style}` });
  swatch.style.backgroundColor = background;
  return element("span", {}, swatch, text);
};

byId("totals").textContent = `${data.total_items} items in ${data.total_bins} bins of capacity ${data.capacity}; ${data.bounds}.` +
  (data.model === "offline" ? " The algorithm is offline: it saw all the items first, and they are shown here in input order."
    : data.model === "online" ? "" : ` The algorithm is ${data.model}.`);
byId("held").hidden = !data.model.startsWith("buffered");
Object.assign(byId("partial"), { hidden: items.length === data.total_items,
  textContent: `This page shows only the start of the stream: the first ${items.length} of ${data.total_items} items.` });
byId("legend").append(
  ...distinct(items.map((item) => item.size_class)).sort((a, b) => a - b).map((c) => key(className(c), "", colour(c))),
  key("open", "open"), key("closed; hatched is waste", "closed"), "Under each bin: its number and its free share.");
byId("first").onclick = () => show(0);
byId("back").onclick = () => move(-1);
byId("next").onclick = () => move(1);
byId("last").onclick = () => show(items.length);
byId("play").onclick = () => (timer ? pause() : play());
slider.oninput = () => move(0);
addEventListener("keydown", (event) => {
  const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (by && event.target !== slider) move(by);
});
show(items.length);
