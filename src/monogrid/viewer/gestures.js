// Mouse, touch and wheel on the map, reduced to moving, tapping and hovering.

function setUpGestures(surface, { pan, zoom, tap, hover }) {
  const pointers = new Map();
  let travelled = 0;

  function centreAndSpread() {
    const [one, other = one] = pointers.values();
    return [(one.x + other.x) / 2, (one.y + other.y) / 2, Math.hypot(one.x - other.x, one.y - other.y)];
  }

  surface.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    surface.setPointerCapture(event.pointerId);
    travelled = pointers.size ? Infinity : 0;
    pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
  });
  surface.addEventListener("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return hover(event.clientX, event.clientY);
    const [oldX, oldY, oldSpread] = centreAndSpread();
    pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
    const [x, y, spread] = centreAndSpread();
    travelled += Math.hypot(x - oldX, y - oldY);
    pan(x - oldX, y - oldY);
    if (spread && oldSpread) zoom(spread / oldSpread, x, y);
  });
  surface.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled < 8) tap(event.clientX, event.clientY);
  });
  surface.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  surface.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && hover(NaN, NaN));
  surface.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      // A trackpad's pinch arrives as small wheel steps with Ctrl held.
      zoom(Math.exp(-clamp(pixels * (event.ctrlKey ? 5 : 1), -300, 300) / 400), event.clientX, event.clientY);
    },
    { passive: false },
  );
}
