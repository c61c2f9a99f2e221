// The viewer's state, its frame loop and its controls.

const map = element("map");
const [screenX, screenY] = [new Float64Array(count), new Float64Array(count)];
const state = { view: fitted(everyVertex, 0), colors: null, flight: null, picks: [], route: [], hovered: -1 };
let drawn = {};
let frameRequested = false;

function frame(now) {
  frameRequested = false;
  if (state.flight) {
    const { from, to, duration } = state.flight;
    const part = (now - (state.flight.start ??= now)) / duration;
    state.view = part < 1 ? between(from, to, part) : to;
    if (!(part < 1)) state.flight = null;
  }
  const { view, colors, route, picks, hovered } = state;
  if (drawn.view !== view || drawn.colors !== colors || drawn.picks !== picks) {
    projectAll(view, screenX, screenY);
    paintLabels(screenX, screenY, colors, route.length ? route : picks);
    showScale(view);
    drawn = { view, colors, picks };
  }
  paintRoute(route, hovered < 0 ? picks : [...picks, hovered], screenX, screenY);
  const isBusy = !edgeLayer(view, colors, now) || state.flight !== null;
  if (isBusy) change({});
  else map.setAttribute("aria-busy", false);
}

function change(changes) {
  Object.assign(state, changes);
  map.setAttribute("aria-busy", true);
  if (!frameRequested) requestAnimationFrame(frame);
  frameRequested = true;
}

function moveTo(view) {
  showDetails(-1);
  change({ view, flight: null, hovered: -1 });
}

function flyTo(to, duration = 500) {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return moveTo(to);
  moveTo(state.view);
  change({ flight: { from: state.view, to, duration } });
}

function vertexNear(x, y, reach) {
  let [best, least] = [-1, reach * reach];
  for (let v = 0; v < count; v++) {
    const distance = (screenX[v] - x) ** 2 + (screenY[v] - y) ** 2;
    if (distance < least) [best, least] = [v, distance];
  }
  return best;
}

function setPicks(picks) {
  const [from, to] = picks.map(nameOf);
  const route = (picks.length === 2 && pathBetween(...picks)) || [];
  const steps = `${route.length - 1} step${route.length === 2 ? "" : "s"}`;
  element("status").textContent = [
    "Pick two vertices. The map will turn until the route between them runs from left to right.",
    `From ${from}. Now pick where to go.`,
    route.length ? `${from} to ${to}: ${steps}, each one to the right.` : `${from} and ${to} are not connected.`,
  ][picks.length];
  element("clear").hidden = !picks.length;
  map.classList.toggle("has-route", route.length > 0);
  change({ picks, route });
  if (route.length) flyTo(panned(fitted(route, angleFor(route), 0.2), 0, viewHeight / 14), 1200);
}

function pick(v) {
  const [from] = state.picks;
  setPicks(state.picks.length === 1 && from !== v ? [from, v] : [v]);
}

function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  change({ colors: themeColors() });
  showLegend(state.colors);
}

const pan = (dx, dy) => moveTo(panned(state.view, dx, dy));
const zoom = (factor, x, y) => moveTo(zoomed(state.view, factor, x, y));
const turn = (angle) => moveTo({ ...state.view, angle: state.view.angle + angle });
const buttons = {
  "zoom-in": () => zoom(1.5),
  "zoom-out": () => zoom(1 / 1.5),
  reset: () => flyTo(fitted(everyVertex, 0)),
  theme: () => setTheme(document.documentElement.dataset.theme !== "dark"),
  clear: () => setPicks([]),
};
const keys = {
  ArrowLeft: () => pan(50, 0),
  ArrowRight: () => pan(-50, 0),
  ArrowUp: () => pan(0, 50),
  ArrowDown: () => pan(0, -50),
  "+": buttons["zoom-in"],
  "=": buttons["zoom-in"],
  "-": buttons["zoom-out"],
  "[": () => turn(-Math.PI / 24),
  "]": () => turn(Math.PI / 24),
  0: buttons.reset,
  t: buttons.theme,
  Escape: buttons.clear,
  "/": () => element("search").focus(),
  Enter: () => pick(vertexNear(viewWidth / 2, viewHeight / 2, Infinity)),
};

for (const [id, action] of Object.entries(buttons)) element(id).addEventListener("click", action);
addEventListener("keydown", (event) => {
  const isOwnKey = event.target.matches(event.key === "Enter" ? "input, button" : "input");
  if (isOwnKey || event.ctrlKey || event.metaKey || !Object.hasOwn(keys, event.key)) return;
  event.preventDefault();
  keys[event.key]();
});
addEventListener("resize", () => {
  [viewWidth, viewHeight] = [innerWidth, innerHeight];
  moveTo({ ...state.view });
});

setUpGestures(map, {
  pan,
  zoom,
  tap(x, y) {
    const v = vertexNear(x, y, 20);
    showDetails(v, x, y);
    if (v >= 0) pick(v);
  },
  hover(x, y) {
    const hovered = vertexNear(x, y, 12);
    map.classList.toggle("over-vertex", hovered >= 0);
    showDetails(hovered, x, y);
    if (hovered !== state.hovered) change({ hovered });
  },
});
setUpSearch((v) => {
  pick(v);
  if (!state.route.length) flyTo({ ...state.view, x: X[v], y: Y[v] });
});

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
prefersDark.addEventListener("change", () => setTheme(prefersDark.matches));
setTheme(prefersDark.matches);
element("summary").textContent = data.summary;
setPicks([...new Set(data.picks)]);
