// Draws the shapes of modes and of buckling, in the view of the main drawing.

const shapeFigures = (model.shapes ?? []).map((shape) => {
  const figure = $(shape.in).appendChild(document.createElement("figure"));
  const canvas = figure.appendChild(document.createElement("canvas"));
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", shape.caption);
  figure.appendChild(document.createElement("figcaption")).textContent = shape.caption;
  return { shape, canvas };
});

// curve returns points along a bar, from evenly spaced ones. Four of those give a cubic.
function curve(points) {
  if (points.length < 4) return points;
  const last = points.length - 1, steps = 4 * last;
  return Array.from({ length: steps + 1 }, (_, i) => {
    const t = i * last / steps, first = Math.max(0, Math.min(last - 3, Math.floor(t) - 1)), s = t - first;
    const weights = [-(s - 1) * (s - 2) * (s - 3) / 6, s * (s - 2) * (s - 3) / 2, -s * (s - 1) * (s - 3) / 2, s * (s - 1) * (s - 2) / 6];
    return [0, 1].map((k) => weights.reduce((sum, w, j) => sum + w * points[first + j][k], 0));
  });
}

function drawShape({ shape, canvas }, view) {
  const width = canvas.clientWidth, height = canvas.clientHeight;
  const { g, place } = frame(canvas, width, height, Math.max(2, devicePixelRatio), view, height / 7);
  const size = (shape.size ?? 0.12) * 2 ** view.magnify, marked = new Set(shape.marked);
  const move = (at, motion) => place(at.map((c, k) => c + size * motion[k]));
  const points = model.nodes.map((n, i) => move(n.at, shape.motions[i]));
  const stroke = (i) => {
    const [a, b] = model.bars[i].ends, inner = shape.bends?.[i] ?? [], from = model.nodes[a].at, to = model.nodes[b].at;
    const between = inner.map((motion, k) => move(from.map((c, axis) => c + (to[axis] - c) * (k + 1) / (inner.length + 1)), motion));
    g.beginPath();
    for (const [x, y] of curve([points[a], ...between, points[b]])) g.lineTo(x, y);
    g.stroke();
  };
  drawOutline(g, model.nodes.map((n) => place(n.at)));
  Object.assign(g, { strokeStyle: marked.size > 0 && model.bars.length > 500 ? "#8fb8d0" : "#0072b2", lineWidth: model.bars.length > 500 ? 0.5 : 1.6, lineJoin: "round" });
  model.bars.forEach((_, i) => marked.has(i) || stroke(i));
  Object.assign(g, { strokeStyle: model.overLimit, lineWidth: 3 });
  marked.forEach(stroke);
  if (!shape.bends) drawMasses(g, points, 5);
}
