// Draws one load case on a canvas. Positions are within a radius of 1.

const $ = (id) => document.getElementById(id);
const number = (v, digits = 5) => {
  const size = Math.abs(v), rounded = Number(v.toPrecision(digits));
  return size !== 0 && (size < 1e-3 || size >= 1e7) ? rounded.toExponential() : String(rounded);
};
const ratioText = (r) => r.toFixed(r > 1 && r < 1.0001 ? 10 : 4);
const largestOf = (values) => values.reduce((a, b) => Math.max(a, b), 0);

// project returns [right, up, away from the eye].
function project([x, y, z], view) {
  if (model.dim === 2) return [x, y, 0];
  const sy = Math.sin(view.yaw), cy = Math.cos(view.yaw), sp = Math.sin(view.pitch), cp = Math.cos(view.pitch);
  const away = y * cy - x * sy;
  return [x * cy + y * sy, z * cp + away * sp, away * cp - z * sp];
}

// magnification is a round factor that makes the largest motion visible.
function magnification(loadCase, view) {
  const largest = largestOf(loadCase.motions.map((m) => Math.hypot(...m)));
  return largest > 0 ? Number((0.08 / largest * 2 ** view.magnify).toPrecision(2)) : 1;
}

const checksBars = (loadCase) => loadCase.limits[0] !== "none";
const largestArea = largestOf(model.bars.map((bar) => bar.area));
const worstRatios = model.bars.map((bar, i) => bar.worst?.ratio ?? model.cases.reduce((worst, c) => Math.max(worst, c.ratios[i]), 0));

const loaded = model.cases[0].name !== "";

function captionFor(loadCase, view) {
  if (!loaded) return "There is no load case, so no bar is stressed.";
  const motion = largestOf(loadCase.motions.map((m) => Math.hypot(...m))) * model.radius;
  const load = largestOf(loadCase.loads.map((l) => Math.hypot(...l.force)));
  const bars = checksBars(loadCase) ? `largest bar ratio ${ratioText(largestOf(loadCase.ratios))}` : "no strength case, so colours are each bar's worst";
  return `Load case ${loadCase.name}: ${bars}, ` +
    (load > 0 ? `largest load ${number(load, 4)} ${model.units.force}, ` : "") +
    (loadCase.gravity.some(Boolean) ? "self-weight, " : "") +
    `largest displacement ${number(motion, 4)} ${model.units.length}` +
    (view.deformed ? `, drawn ×${number(magnification(loadCase, view))}.` : ".");
}

// frame clears a canvas, and returns how to draw on it in CSS pixels.
function frame(canvas, width, height, density, view, margin) {
  canvas.width = Math.round(width * density);
  canvas.height = Math.round(height * density);
  const g = canvas.getContext("2d");
  g.scale(density, density);

  // Fit the first view, so that the truss keeps its size as it turns.
  const first = model.nodes.map((n) => n.at).concat((model.start ?? []).flat()).map((at) => project(at, model));
  const reach = (axis) => Math.max(1e-9, largestOf(first.map((p) => Math.abs(p[axis]))));
  const scale = Math.min((width / 2 - margin) / reach(0), (height / 2 - margin) / reach(1)) * 2 ** view.zoom;
  const place = (at) => {
    const [x, y, depth] = project(at, view);
    return [width / 2 + (x + view.pan[0]) * scale, height / 2 - (y + view.pan[1]) * scale, depth];
  };
  return { g, scale, place };
}

// draw returns where the nodes ended up, in CSS pixels.
function draw(canvas, width, height, density, loadCase, view) {
  const { g, scale, place } = frame(canvas, width, height, density, view, Math.min(62, height / 6));
  const points = model.nodes.map((n) => place(n.at));
  const heading = (direction) => {
    const [x, y] = project(direction, view);
    return Math.atan2(-y, x);
  };

  drawStart(g, (model.start ?? []).map((ends) => ends.map(place)));
  if (view.deformed) {
    const factor = magnification(loadCase, view);
    drawOutline(g, model.nodes.map((n, i) => place(n.at.map((c, k) => c + factor * loadCase.motions[i][k]))));
  }
  drawSupports(g, points, heading);
  drawBars(g, points, scale, loadCase);
  drawMasses(g, points, 9);
  drawLoads(g, points, heading, loadCase, width);
  if (view.labels) drawLabels(g, points, width, height);
  drawAxes(g, view, height);
  return { points, scale };
}

function drawStart(g, bars) {
  Object.assign(g, { strokeStyle: "#cdb99b", lineWidth: bars.length > 1000 ? 0.4 : 1.2 });
  g.setLineDash([2, 3]);
  for (const [from, to] of bars) g.stroke(new Path2D(`M${from[0]} ${from[1]}L${to[0]} ${to[1]}`));
  g.setLineDash([]);
}

function drawOutline(g, points) {
  g.strokeStyle = "#b4bac1";
  g.lineWidth = model.bars.length > 1000 ? 0.5 : 1;
  for (const { ends: [a, b] } of model.bars) {
    g.beginPath();
    g.moveTo(points[a][0], points[a][1]);
    g.lineTo(points[b][0], points[b][1]);
    g.stroke();
  }
}

function drawBars(g, points, scale, loadCase) {
  const depths = model.bars.map(({ ends: [a, b] }) => points[a][2] + points[b][2]);
  const order = [...model.bars.keys()].sort((i, j) => depths[j] - depths[i] || model.bars[i].width - model.bars[j].width);
  for (const i of order) {
    const { ends: [a, b], width, area } = model.bars[i], ratio = checksBars(loadCase) ? loadCase.ratios[i] : worstRatios[i], over = ratio > 1;
    g.lineWidth = Math.max(0.7, width * scale);
    g.lineCap = over || g.lineWidth < 2 ? "butt" : "round";
    g.setLineDash(over ? [6 + g.lineWidth, 4] : []);
    g.strokeStyle = over ? model.overLimit : model.palette[Math.round((model.byArea ? area / largestArea : ratio) * (model.palette.length - 1))];
    g.beginPath();
    g.moveTo(points[a][0], points[a][1]);
    g.lineTo(points[b][0], points[b][1]);
    g.stroke();
  }
  g.setLineDash([]);
}

function stamp(g, [x, y], angle, size, path) {
  g.save();
  g.translate(x, y);
  g.rotate(angle);
  g.scale(size, size);
  const shape = new Path2D(path);
  g.fill(shape);
  g.stroke(shape);
  g.restore();
}

const arrow = (length) => `M0 0H${length}l-8 -3.5v7l8 -3.5`;
const crowding = (count) => Math.min(1, Math.max(0.4, 4 / Math.sqrt(count)));

function drawSupports(g, points, heading) {
  const size = 1.5 * crowding(model.nodes.filter((n) => n.blocked).length);
  g.strokeStyle = "#444";
  g.lineWidth = 1;
  model.nodes.forEach(({ blocked = [] }, i) => {
    const pin = blocked.length === model.dim;
    g.fillStyle = pin ? "#777" : "#fff";
    for (const direction of pin ? blocked.slice(-1) : blocked) stamp(g, points[i], heading(direction), size, "M0 0L-15 -9V9Z");
  });
}

function drawMasses(g, points, radius) {
  Object.assign(g, { fillStyle: "#1c2127", strokeStyle: "#fff", lineWidth: 0.15 });
  for (const node of model.masses ?? []) stamp(g, points[node], 0, radius * crowding(2 * model.masses.length), "M1 0A1 1 0 0 0 -1 0A1 1 0 0 0 1 0");
}

function drawLoads(g, points, heading, loadCase, width) {
  const largest = largestOf(loadCase.loads.map((l) => Math.hypot(...l.force)));
  g.font = "13px sans-serif";
  for (const [colour, lineWidth] of [["#fff", 4], ["#000", 1.5]]) { // a halo sets them off from dark bars
    Object.assign(g, { strokeStyle: colour, fillStyle: colour, lineWidth, lineJoin: "round" });
    for (const { node, force } of loadCase.loads) {
      const size = Math.hypot(...force);
      if (size > 0) stamp(g, points[node], heading(force), crowding(loadCase.loads.length / 2), arrow(16 + 32 * size / largest));
    }
  }
  if (loadCase.gravity.some(Boolean)) {
    stamp(g, [width - 44, 44], heading(loadCase.gravity), 1, arrow(30));
    g.fillText("g", width - 48, 36);
  }
}

// drawLabels names the nodes and bars in view, as many as do not collide.
function drawLabels(g, points, width, height) {
  const taken = new Set();
  g.font = "12px sans-serif";
  g.lineWidth = 3;
  g.strokeStyle = "#fff";
  const label = (text, x, y) => {
    const cell = `${Math.round(x / 24)} ${Math.round(y / 14)}`;
    if (x < 0 || y < 0 || x > width || y > height || taken.has(cell)) return;
    taken.add(cell);
    g.strokeText(text, x, y);
    g.fillText(text, x, y);
  };
  g.fillStyle = "#000";
  model.nodes.forEach((n, i) => label(n.id, points[i][0] + 9, points[i][1] - 9));
  g.fillStyle = "#005a8c";
  for (const { id, ends: [a, b] } of model.bars) {
    label(id, 0.62 * points[a][0] + 0.38 * points[b][0], 0.62 * points[a][1] + 0.38 * points[b][1]);
  }
}

function drawAxes(g, view, height) {
  g.strokeStyle = g.fillStyle = "#535c67";
  g.lineWidth = 1;
  g.font = "12px sans-serif";
  for (let axis = 0; axis < model.dim; axis++) {
    const [x, y] = project([0, 1, 2].map((k) => Number(k === axis)), view);
    g.stroke(new Path2D(`M42 ${height - 42}l${24 * x} ${-24 * y}`));
    g.fillText("xyz"[axis], 39 + 32 * x, height - 38 - 32 * y);
  }
}
