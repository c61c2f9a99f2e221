// Labels for the current view: as many as fit, the most important first.

const paintLabels = (() => {
  const CELL = 6;
  const MOST_SHOWN = 350;
  const MOST_TRIED = 6000;
  const canvas = element("labels");
  const controls = document.querySelectorAll("#panel, #tools, footer > *");
  const widths = new Float32Array(count);
  const isLeaf = (v) => subtreeSize[v] === 1;
  const wanted = { all: () => true, leaves: isLeaf, inner: (v) => !isLeaf(v), none: () => false }[data.labels];
  // Leaves come in a scattered order, so that those that fit are spread out.
  const importance = Float64Array.from(everyVertex, (v) =>
    isLeaf(v) ? 3 + ((v * 0.6180339887) % 1) : subtreeSize[v] >= count / 30 ? subtreeSize[v] + 4 : 2 - 1 / subtreeSize[v],
  );
  const candidates = everyVertex.filter((v) => data.names[v] && wanted(v)).sort((u, v) => importance[v] - importance[u]);

  function shortName(v) {
    const name = nameOf(v).replace(/\s+/g, " ");
    return name.length > 48 ? `${[...name].slice(0, 47).join("")}…` : name;
  }

  return (screenX, screenY, colors, route) => {
    const context = freshContext(canvas);
    const columns = Math.ceil(viewWidth / CELL) + 2;
    const taken = new Uint8Array(columns * (Math.ceil(viewHeight / CELL) + 2));
    const crowd = new Uint32Array(taken.length);
    const inSight = (x, y) => x >= 0 && y >= 0 && x < viewWidth && y < viewHeight;
    const cellAt = (x, y) => Math.floor(y / CELL) * columns + Math.floor(x / CELL);
    for (let v = 0; v < count; v++) {
      if (inSight(screenX[v], screenY[v])) crowd[cellAt(screenX[v], screenY[v])]++;
    }
    for (const { left, top, right, bottom } of [...controls].map((control) => control.getBoundingClientRect())) {
      for (let y = Math.max(top, 0); y < bottom; y += CELL) taken.fill(1, cellAt(left, y), cellAt(right, y));
    }
    Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round", lineWidth: 3.5 });
    context.strokeStyle = colors.paper;

    // Sets a label from (x, y) in the direction (dx, dy), unless it would cover too much.
    function tryAt(v, x, y, dx, dy, width, mostCovered) {
      const cells = [];
      let covered = 0;
      for (let along = 2; along < width + 2; along += CELL - 2) {
        for (let across = -5; across <= 5; across += 5) {
          const [px, py] = [x + dx * along - dy * across, y + dy * along + dx * across];
          const cell = cellAt(px, py);
          if (!inSight(px, py) || taken[cell]) return false;
          if (along > CELL && (covered += crowd[cell]) > mostCovered) return false;
          cells.push(cell);
        }
      }
      for (const cell of cells) taken[cell] = 1;
      context.save();
      context.translate(x + (dx * width) / 2, y + (dy * width) / 2);
      context.rotate(dx < 0 ? Math.atan2(-dy, -dx) : Math.atan2(dy, dx));
      context.strokeText(shortName(v), 0, 0);
      context.fillText(shortName(v), 0, 0);
      context.restore();
      return true;
    }

    function level(v, width, mostCovered) {
      const [x, y] = [screenX[v], screenY[v]];
      const spots = [[-width / 2, -15], [-width / 2, 16], [10, 0], [-width - 10, 0]];
      return spots.some(([dx, dy]) => tryAt(v, x + dx, y + dy, 1, 0, width, mostCovered));
    }

    function alongRay(v, width) {
      const above = parentOf[v];
      const [dx, dy] = above < 0 ? [1, 0] : [screenX[v] - screenX[above], screenY[v] - screenY[above]];
      const length = Math.hypot(dx, dy);
      const [ux, uy] = [dx / length, dy / length];
      return tryAt(v, screenX[v] + 7 * ux, screenY[v] + 7 * uy, ux, uy, width, 0);
    }

    Object.assign(context, { font: "bold 13px system-ui, sans-serif", fillStyle: colors.ink });
    const ends = new Set(route.length ? [route[0], route.at(-1)] : []);
    const onRoute = new Set([...ends, ...route.slice(0, MOST_SHOWN).filter((v) => data.names[v])]);
    for (const v of onRoute) level(v, context.measureText(shortName(v)).width, Infinity);

    context.font = "12px system-ui, sans-serif";
    let shown = 0;
    let tried = 0;
    for (const v of candidates) {
      if (!inSight(screenX[v], screenY[v]) || onRoute.has(v)) continue;
      if (shown >= MOST_SHOWN || ++tried > MOST_TRIED) break;
      // Text is slow to measure, so first see whether even a short label could fit.
      if (!widths[v] && count > MOST_TRIED && parentOf[v] >= 0 && crowd[cellAt(screenX[v], screenY[v])] > 3) continue;
      widths[v] ||= context.measureText(shortName(v)).width;
      context.fillStyle = isLeaf(v) && !route.length ? colors.ink : colors.soft;
      shown += isLeaf(v) ? alongRay(v, widths[v]) : level(v, widths[v], parentOf[v] < 0 ? Infinity : 3);
    }
    canvas.dataset.shown = shown;
  };
})();
