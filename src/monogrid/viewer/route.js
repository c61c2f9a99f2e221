// The traveller: the turn that makes a path run from left to right, and the path on the map.

// A monotone path's steps span less than a half turn, and their bisector leaves the widest margin.
function angleFor(path) {
  const step = (i) => [X[path[i + 1]] - X[path[i]], Y[path[i + 1]] - Y[path[i]]];
  const [firstX, firstY] = step(0);
  let [low, high] = [0, 0];
  for (let i = 1; i + 1 < path.length; i++) {
    const [x, y] = step(i);
    const turn = Math.atan2(firstX * y - firstY * x, firstX * x + firstY * y);
    low = Math.min(low, turn);
    high = Math.max(high, turn);
  }
  // Face from start to end if that keeps most of the margin, since it looks the most natural.
  const [wholeX, wholeY] = [X[path.at(-1)] - X[path[0]], Y[path.at(-1)] - Y[path[0]]];
  const straight = Math.atan2(firstX * wholeY - firstY * wholeX, firstX * wholeX + firstY * wholeY);
  const [middle, leeway] = [(low + high) / 2, (Math.PI - (high - low)) / 6];
  return -(Math.atan2(firstY, firstX) + clamp(straight, middle - leeway, middle + leeway));
}

function paintRoute(route, marked, screenX, screenY) {
  const points = route.map((v) => `${screenX[v]},${screenY[v]}`).join(" ");
  for (const id of ["route", "route-casing"]) element(id).setAttribute("points", points);
  const stops = route.length <= 200 ? route : [];
  const markers = [...stops, ...marked].map((v, i) => {
    const circle = document.createElementNS(element("overlay").namespaceURI, "circle");
    circle.setAttribute("cx", screenX[v]);
    circle.setAttribute("cy", screenY[v]);
    circle.setAttribute("r", i < stops.length ? 3 : 6);
    return circle;
  });
  element("markers").replaceChildren(...markers);
}
