// The plots of a simulation: each policy's mean cost, and the spread of its trucks' waits.

const BAR_HEIGHT = 18;
const NARROW_WIDTH = 560;

const upperEnd = ({ value, margin }) => value + (margin ?? 0);

/** A bar for each policy, from zero so that their lengths compare. On a narrow page its name and figure go above it. */
function showMeansChart() {
  const host = $('#means-chart');
  const rows = simulation.policies.filter(policy => policy.objective);
  host.hidden = rows.length === 0;
  if (rows.length === 0) return;

  const width = drawingWidth(host);
  const isNarrow = width < NARROW_WIDTH;
  const rowHeight = isNarrow ? 42 : 30;
  const figure = ({ value }) => fixed(value, decimalsFor(value));
  const longest = textOf => Math.max(...rows.map(policy => textOf(policy).length));
  const left = isNarrow ? 4 : 26 + 7.2 * longest(policy => policy.title) + 8.5 * longest(policy => figure(policy.objective));
  const right = width - 20;
  const most = Math.max(...rows.map(policy => upperEnd(policy.objective))) || 1;
  const x = value => left + (right - left) * Math.max(0, value) / most;
  const ticks = ticksFor([0, most], (right - left) / 65).filter(tick => tick <= most);
  const bottom = rows.length * rowHeight + 6;

  const drawRow = (policy, index) => {
    const { value, margin } = policy.objective;
    const y = (index + 1) * rowHeight - BAR_HEIGHT / 2 - 3;
    const textY = isNarrow ? y - 14 : y + 4;
    const bar = (name, to) => svg('rect', { class: name, x: left, y: y - BAR_HEIGHT / 2, width: x(to) - left, height: BAR_HEIGHT, rx: 2 });
    const isUnproved = policy === hindsight && !isHindsightProved;
    return svg('g', { class: isUnproved ? `${policy.kind} unproved` : policy.kind },
      svg('text', { class: 'name', x: 4, y: textY }, policy.title),
      svg('text', { class: 'value', x: isNarrow ? width : left - 10, y: textY, 'text-anchor': 'end' }, figure(policy.objective)),
      bar('mean', value),
      isUnproved && bar('floor', simulation.bound),
      margin > 0 && svg('path', { class: 'interval', d: `M${x(value - margin)},${y - 5} v10 m0,-5 H${x(value + margin)} m0,-5 v10` }));
  };
  const upright = (name, value) => svg('line', { class: name, x1: x(value), x2: x(value), y2: bottom });
  const title = 'Mean objective of a shift';
  setChildren(host, svg('svg', { viewBox: `0 0 ${width} ${bottom + 36}`, role: 'img', 'aria-label': `${title} under each policy` },
    ticks.map(tick => [upright('grid', tick), svg('text', { x: x(tick), y: bottom + 15, 'text-anchor': 'middle' }, number(tick, 6))]),
    svg('text', { x: (left + right) / 2, y: bottom + 33, 'text-anchor': 'middle' }, `${title}; less is better`),
    whatIfs.length > 0 && dispatched.objective && upright('baseline', dispatched.objective.value),
    rows.map(drawRow)));
}

/** Many changes would be a tangle, so all but the chosen one are faint. */
function showSpreadChart(rows, chosen) {
  const longest = Math.max(...rows.map(policy => policy.within.longest)) * waitUnit.perStep;
  const across = { title: `Wait in ${waitUnit.name}`, values: [0, Math.ceil(longest)] };
  drawChart($('#spread-chart'), across, { title: 'Trucks served within it, in %', values: [0, 100] }, (x, y) =>
    [...rows].reverse().map(policy => {
      const points = policy.served.map(([wait, share]) => [x(wait * waitUnit.perStep), y(100 * share)]);
      const isFaint = whatIfs.includes(policy) && policy !== chosen;
      return fill(staircase([[x(0), y(0)], ...points], `series ${policy.kind}${isFaint ? ' faint' : ''}`), {},
        svg('title', {}, policy.title));
    }));
}
