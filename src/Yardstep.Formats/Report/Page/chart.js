// Axes and lines for the two plots, and the plot of the solve's progress.

const CHART_HEIGHT = 250;

/** Round values that span the given ones; whole, if those are. */
function ticksFor(values, most) {
  const finest = values.every(Number.isInteger) ? 1 : 0;
  const low = Math.min(...values);
  const high = Math.max(...values);
  const rough = Math.max(finest, (high - low) / most || (Math.abs(high) || 1) / most);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find(multiple => unit * multiple >= rough);
  const first = Math.floor(low / step);
  const last = Math.max(first + 1, Math.ceil(high / step));
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
}

/** Draws axes of { title, values } into a host, and over them the marks that draw(x, y) returns. */
function drawChart(host, across, up, draw) {
  const width = drawingWidth(host);
  const label = value => number(value, 6);
  const xTicks = ticksFor(across.values, width / 90);
  const yTicks = ticksFor(up.values, 5);
  const longestLabel = Math.max(...yTicks.map(tick => label(tick).length));
  const frame = { left: 12 + 7 * longestLabel, right: width - 4, top: 42, bottom: CHART_HEIGHT - 40 };
  const scale = (ticks, from, to) => value => from + (to - from) * (value - ticks[0]) / (ticks.at(-1) - ticks[0]);
  const x = scale(xTicks, frame.left + 14, frame.right - 22);
  const y = scale(yTicks, frame.bottom, frame.top);
  const title = `${up.title} against ${across.title}`;
  setChildren(host, svg('svg', { viewBox: `0 0 ${width} ${CHART_HEIGHT}`, role: 'img', 'aria-label': title },
    yTicks.map(tick => [
      svg('line', { class: 'grid', x1: frame.left, x2: frame.right, y1: y(tick), y2: y(tick) }),
      svg('text', { x: frame.left - 6, y: y(tick) + 4, 'text-anchor': 'end' }, label(tick))]),
    xTicks.map(tick => svg('text', { x: x(tick), y: frame.bottom + 20, 'text-anchor': 'middle' }, label(tick))),
    svg('text', { y: 12 }, up.title),
    svg('text', { x: (frame.left + frame.right) / 2, y: CHART_HEIGHT - 2, 'text-anchor': 'middle' }, across.title),
    draw(x, y)));
}

/** A line through points of [x, y] that holds each value until the next. */
const staircase = (points, classes) =>
  svg('path', { class: classes, d: points.map(([x, y], index) => index === 0 ? `M${x},${y}` : `H${x} V${y}`).join(' ') });

function showProgress(result) {
  const progress = result.progress ?? [];
  $('#progress').hidden = progress.length === 0;
  if (progress.length === 0) return;

  const seconds = progress.at(-1).seconds;
  const perSecond = seconds < 1 ? 1000 : 1;
  const planned = progress.filter(point => point.objective != null);
  const across = { title: seconds < 1 ? 'Milliseconds' : 'Seconds', values: [0, seconds * perSecond] };
  const costs = [...planned.map(point => point.objective), ...progress.map(point => point.lowerBound)];
  drawChart($('#progress-chart'), across, { title: report.premarshalling ? 'Relocations' : 'Cost', values: costs }, (x, y) => {
    const line = (points, figure) => points.map(point => [x(point.seconds * perSecond), y(point[figure])]);
    return [
      staircase(line(planned, 'objective'), 'series'),
      staircase(line(progress, 'lowerBound'), 'series bound'),
      line(planned.slice(-1), 'objective').map(([cx, cy]) => svg('circle', { class: 'point', cx, cy, r: 3 })),
    ];
  });
  setChildren($('#progress-note'), 'The solid line is the best plan so far. No plan can cost less than the dashed line, ' +
    `so the plan is proved best once they meet. The solve took ${elapsed(seconds)} and ${count(result.nodes, 'node')}.`);
}
