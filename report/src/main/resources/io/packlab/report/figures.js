"use strict";
// Shows the figures, which come drawn for a journal's column and for its page. A phone gets the first.
const narrow = matchMedia("(max-width: 640px)");
const parseSvg = (text) => new DOMParser().parseFromString(text, "image/svg+xml").documentElement;

function saveButton(figure, width, label) {
  const save = () => {
    const svg = parseSvg(figure[width]);
    svg.querySelectorAll("title").forEach((tip) => tip.remove());
    download(figure.file.replace(/\.svg$/, `-${width}.svg`), "image/svg+xml", new XMLSerializer().serializeToString(svg));
  };
  return element("button", { onclick: save }, label);
}

function showFigure(holder, figure) {
  if (!figure.page) {
    holder.replaceChildren(element("p", { className: "quiet" }, `The page has no room for this one. packlab report DIR --figures OUT writes it as ${figure.file}.`));
    return;
  }
  holder.replaceChildren(parseSvg(narrow.matches ? figure.column : figure.page),
    element("figcaption", {}, figure.caption, " ",
      element("span", { className: "saves" }, "Save as SVG: ", saveButton(figure, "column", "85 mm"), " ", saveButton(figure, "page", "178 mm"))));
}

for (const figure of data.figures.filter(({ kind }) => kind === "chosen")) {
  const holder = byId("chosen").appendChild(element("figure"));
  narrow.addEventListener("change", () => showFigure(holder, figure));
  showFigure(holder, figure);
}

for (const place of document.querySelectorAll("figure[id]")) {
  const figures = data.figures.filter((figure) => figure.kind === place.id);
  if (!figures.length) {
    (place.closest("section") ?? place).remove();
    continue;
  }
  const holder = element("div");
  const select = element("select", { ariaLabel: "Which figure" }, ...figures.map((figure) => element("option", {}, figure.choice)));
  const show = () => showFigure(holder, figures[select.selectedIndex]);
  select.onchange = show;
  narrow.addEventListener("change", show);
  place.append(figures.length > 1 ? element("div", { className: "controls" }, select) : "", holder);
  show();
}
