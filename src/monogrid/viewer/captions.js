// The text around the map: a vertex's details, the legend and the scale bar.

const placeInTree = (v) => [
  ["parent", parentOf[v] < 0 ? "" : nameOf(parentOf[v])],
  ["descendants", subtreeSize[v] - 1 || ""],
];

function showDetails(v, x, y) {
  const box = element("details");
  box.hidden = v < 0;
  if (v < 0) return;
  const rows = [
    ["id", data.ids[v]],
    ["grid point", `(${data.x[v]}, ${data.y[v]})`],
    ...(data.hasHierarchy ? placeInTree(v) : [["neighbours", degreeOf(v)]]),
    ...data.details.map(([name, column]) => [name, column[v]]),
  ].filter(([, value]) => value !== "" && value !== data.names[v]);
  const list = make("dl");
  for (const [name, value] of rows.slice(0, 14)) list.append(make("dt", name), make("dd", String(value).slice(0, 120)));
  box.replaceChildren(make("strong", nameOf(v)), list);
  box.style.left = `${x + box.offsetWidth + 24 < viewWidth ? x + 16 : Math.max(0, x - box.offsetWidth - 16)}px`;
  box.style.top = `${clamp(y + 16, 0, viewHeight - box.offsetHeight - 8)}px`;
}

function showLegend(colors) {
  const entries = data.legend.map(([color, name]) => {
    const [entry, swatch] = [make("span", name), make("i")];
    swatch.style.background = colors.groups[data.colors.indexOf(color)];
    entry.prepend(swatch);
    return entry;
  });
  element("legend").replaceChildren(make("strong", data.legendTitle ?? ""), ...entries);
  element("key-before").hidden = !data.before;
  element("key-cuts").hidden = !cuts.size;
}

function showScale(view) {
  element("scale").hidden = !data.unit;
  if (!data.unit) return;
  const [bar, label] = element("scale").children;
  const length = Number((120 / (data.unit * view.scale)).toPrecision(1));
  bar.style.width = `${length * data.unit * view.scale}px`;
  label.textContent = length;
}
