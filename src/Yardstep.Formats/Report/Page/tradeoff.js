// The plot and table of a trade-off. Picking a point shows its plan in the rest of the page.

const delayOf = plan => plan.retrievalDelay + plan.stackingDelay;
const stepsNoun = secondsPerStep === 1 ? 'seconds' : 'steps';
const planFigure = figure => result => result.plan ? figure(result.plan) : '–';
const PROOFS = { optimal: 'Proved', feasible: 'Not proved', infeasible: 'No plan exists', unknown: 'No plan found' };

const relocationsColumn = { title: 'Relocations', class: 'number', cell: planFigure(plan => number(plan.relocations)) };
const delayColumn = { title: 'Delay', class: 'number', cell: planFigure(plan => stepsWords(delayOf(plan))) };
const craneColumn = block && { title: 'Crane time', class: 'number wide-only', cell: planFigure(plan => stretchWords(plan.craneTime)) };
const costColumn = { title: 'Objective', class: 'number', cell: planFigure(plan => cost(plan.objective)) };

const TRADEOFFS = {
  relocations: {
    title: 'Relocations against delay',
    complete: 'These are all the plans that no other beats on both figures.',
    across: { title: 'Relocations', of: result => result.plan.relocations },
    up: { title: `Delay in ${stepsNoun}, trucks and incoming containers together`, of: result => delayOf(result.plan) },
    columns: [relocationsColumn, delayColumn, craneColumn, { ...costColumn, class: 'number wide-only' }],
    name: result => `The plan with ${count(result.plan.relocations, 'relocation')}`,
  },
  flexibility: {
    title: 'What flexibility buys',
    complete: 'At flexibility m, up to m later trucks may be served before any one truck.',
    across: { title: 'Flexibility', of: result => result.flexibility },
    up: { title: 'Objective', of: result => Number(result.plan.objective) },
    columns: [
      { title: 'Flexibility', class: 'number', cell: result => result.flexibility },
      costColumn, { ...relocationsColumn, class: 'number wide-only' }, delayColumn, craneColumn],
    name: result => `With flexibility ${result.flexibility}`,
  },
};

const tradeoff = TRADEOFFS[report.tradeoff?.by];
const isProved = result => result.proved ?? result.status === 'optimal';
const MOST_LABELLED = 12;

function showTradeoffTable(choose) {
  const { complete, stopReason, conflict, warnings } = report.tradeoff;
  $('#tradeoff').hidden = false;
  setChildren($('#tradeoff-title'), tradeoff.title);
  setChildren($('#tradeoff-proof'), !complete
    ? [badge('warn', 'Incomplete'), `${STOP_REASONS[stopReason]} Points may be missing, and a hollow one is not proved.`]
    : report.results.some(result => result.plan) ? [badge('good', '✓ Complete'), tradeoff.complete]
    : noPlanWords(conflict));
  setChildren($('#tradeoff-remarks'),
    report.results.length === 0 && conflictRemarks(conflict),
    hasDelayWeights && tradeoff === TRADEOFFS.relocations && report.results.length > 0 &&
      html('li', {}, `Delay is in plain ${stepsNoun} here. The delay weights count only in each plan’s objective.`),
    warnings.map(warning => html('li', {}, `Warning: ${warning}`)));
  fillTable($('#choices'), [
    ...tradeoff.columns,
    { title: 'Proof', cell: result => PROOFS[result.status ?? (result.proved ? 'optimal' : 'feasible')] },
    { title: '', class: 'screen-only', cell: result => html('button', { onclick: () => choose(result) }, 'Show') },
  ], report.results);
}

function markChoice(chosen) {
  $('#choices').querySelectorAll('tbody tr')
    .forEach((row, index) => row.classList.toggle('current', report.results[index] === chosen));
  $('#choice-title').hidden = false;
  setChildren($('#choice-title'), tradeoff.name(chosen));
}

function showTradeoffChart(chosen, choose) {
  const planned = report.results.filter(result => result.plan);
  $('#tradeoff-chart').hidden = planned.length === 0;
  if (planned.length === 0) return;

  const axis = ({ title, of }, ...origin) => ({ title, values: [...origin, ...planned.map(of)] });
  drawChart($('#tradeoff-chart'), axis(tradeoff.across), axis(tradeoff.up, 0), (x, y) => {
    const points = planned.map(result => [x(tradeoff.across.of(result)), y(tradeoff.up.of(result))]);
    return [
      staircase(points, 'series'),
      planned.map((result, index) => {
        const [cx, cy] = points[index];
        const classes = ['point', !isProved(result) && 'unproved', result === chosen && 'current'].filter(Boolean).join(' ');
        return [
          svg('circle', { class: classes, cx, cy, r: 6, onclick: () => choose(result) }, svg('title', {}, tradeoff.name(result))),
          planned.length <= MOST_LABELLED &&
            svg('text', { class: 'value', x: cx + 8, y: cy - 9 }, number(tradeoff.up.of(result), 6)),
        ];
      }),
    ];
  });
}
