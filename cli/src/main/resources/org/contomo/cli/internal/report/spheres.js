// Bloch spheres: the figure that Spheres.java describes. They are projected here onto flat shapes,
// so that a saved SVG is a vector drawing.

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const TURN = Array.from({ length: 97 }, (unused, i) => 2 * Math.PI * i / 96);
const UNIT = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

/** A right-handed, orthographic view of the unit sphere, drawn around a pixel. */
function camera({ azimuth, elevation }, [x, y], radius) {
  const [cos, sin] = [Math.cos(azimuth), Math.sin(azimuth)];
  const right = [-sin, cos, 0];
  const up = [-Math.sin(elevation) * cos, -Math.sin(elevation) * sin, Math.cos(elevation)];
  const towards = [Math.cos(elevation) * cos, Math.cos(elevation) * sin, Math.sin(elevation)];
  const offset = v => [radius * dot(v, right), -radius * dot(v, up)];
  return { x, y, radius, offset, at: v => [x + offset(v)[0], y + offset(v)[1]], near: v => dot(v, towards) >= 0 };
}

function ring(centre, a, b) {
  return TURN.map(angle => centre.map((c, i) => c + a[i] * Math.cos(angle) + b[i] * Math.sin(angle)));
}

function stroke(view, points, style) {
  return { type: 'polyline', shape: { points: points.map(view.at) }, style: { fill: 'none', ...style } };
}

function globe(view) {
  const shapes = [{
    type: 'circle', shape: { cx: view.x, cy: view.y, r: view.radius }, style: { fill: '#f6f8fb', stroke: '#8792a2' },
  }];
  UNIT.forEach((axis, i) => {
    const runs = [];
    ring([0, 0, 0], axis, UNIT[(i + 1) % 3]).forEach(point => {
      runs.at(-1)?.points.push(point);
      if (runs.at(-1)?.near !== view.near(point)) {
        runs.push({ near: view.near(point), points: [point] });
      }
    });
    shapes.push(...runs.map(run =>
      stroke(view, run.points, run.near ? { stroke: '#aab3bf' } : { stroke: '#ccd3dc', lineDash: [3, 3] })));
    shapes.push(stroke(view, [axis.map(c => -c), axis], { stroke: '#aab3bf' }));
    const [dx, dy] = view.offset(axis);
    const length = Math.max(1, Math.hypot(dx, dy));
    const beyond = (length > 0.8 * view.radius ? view.radius + 13 : length + 15) / length;
    shapes.push({
      type: 'text', x: view.x + dx * beyond, y: view.y + dy * beyond,
      style: { text: ['X', 'Y', 'Z  |0⟩'][i], fill: INK, font: `13px ${FONT}`, align: 'center', verticalAlign: 'middle' },
    });
  });
  return shapes;
}

/** The outline of an ellipsoid is the ellipse of its projected covariance, from a Cholesky factor. */
function ellipsoid(view, centre, axes, colour) {
  const flat = axes.map(view.offset);
  const moment = (i, j) => flat.reduce((sum, axis) => sum + axis[i] * axis[j], 0);
  const a = Math.sqrt(moment(0, 0));
  const b = a > 0 ? moment(0, 1) / a : 0;
  const c = Math.sqrt(Math.max(0, moment(1, 1) - b * b));
  const [x, y] = view.at(centre);
  const outline = TURN.map(t => [x + a * Math.cos(t), y + b * Math.cos(t) + c * Math.sin(t)]);
  const rings = axes.map((axis, i) =>
    stroke(view, ring(centre, axis, axes[(i + 1) % 3]), { stroke: colour, opacity: 0.35, lineWidth: 0.7 }));
  // That of a barely determined state would cover the neighbouring spheres.
  const clipPath = { type: 'circle', shape: { cx: view.x, cy: view.y, r: view.radius + 20 } };
  return [{ type: 'group', clipPath, children: [polygon(outline, colour, true), ...rings] }];
}

function sphereItem(view, item) {
  const colour = colourOf(item);
  if (item.style === 'line' || item.style === 'dashed') {
    return [stroke(view, item.points, { stroke: colour, lineWidth: 1.3, lineDash: item.style === 'dashed' ? [6, 4] : null })];
  }
  const [point] = item.points;
  const foot = [point[0], point[1], 0];
  const [x, y] = view.at(point);
  const open = item.style === 'open';
  return [
    stroke(view, [[0, 0, 0], foot, point], { stroke: colour, opacity: 0.55, lineDash: [2, 3] }),
    stroke(view, [[0, 0, 0], point], { stroke: colour, lineWidth: item.style === 'mark' ? 0.8 : 1.8 }),
    ...(item.axes ? ellipsoid(view, point, item.axes, colour) : []),
    item.style === 'mark'
      ? { type: 'polygon', shape: { points: [[x - 6, y], [x, y - 6], [x + 6, y], [x, y + 6]] },
        style: { fill: 'none', stroke: colour, lineWidth: 1.3 } }
      : { type: 'circle', shape: { cx: x, cy: y, r: open ? 4 : 3 },
        style: { fill: open ? '#fff' : colour, stroke: colour, lineWidth: 1.5 } },
  ];
}

function drawSpheres(figure, width, angles) {
  const legend = legendOf(figure.spheres.flatMap(sphere => sphere.items), width);
  const count = figure.spheres.length;
  const cell = width / count;
  const radius = Math.min(165, cell / 2 - 30);
  const top = legend.height + (figure.spheres[0].title ? 22 : 0);
  const layer = (item, shapes) => ({
    type: 'custom', coordinateSystem: 'none', name: item.name, silent: true, data: [0],
    itemStyle: { color: colourOf(item) }, renderItem: () => ({ type: 'group', children: shapes }),
  });
  const option = { legend: legend.option, title: [], series: [] };
  figure.spheres.forEach((sphere, index) => {
    const view = camera(angles, [(index + 0.5) * cell, top + 26 + radius], radius);
    option.title.push(panelTitle(sphere.title, view.x, legend.height + 2, cell));
    option.series.push(layer({}, globe(view)), ...sphere.items.map(item => layer(item, sphereItem(view, item))));
  });
  return { height: top + 2 * radius + 46, option };
}

/** Lets the pointer turn the spheres of a figure. */
function turnByDragging(canvas, angles, redraw) {
  canvas.classList.add('turns');
  canvas.addEventListener('pointermove', event => {
    if (event.buttons === 1) {
      angles.azimuth -= event.movementX / 120;
      angles.elevation = Math.max(-1.5, Math.min(1.5, angles.elevation + event.movementY / 120));
      redraw();
    }
  });
}
