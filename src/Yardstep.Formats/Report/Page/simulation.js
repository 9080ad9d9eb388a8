// The top of a simulation's page: what the shifts show, and a table beside each plot.

const policyColumn = { title: 'Policy', cell: policy => policy.title };
const markPolicy = policies => (row, index) => row.classList.add(policies[index].kind);
const withWaits = simulation.policies.filter(policy => policy.served.length > 0);
let plottedWhatIf = whatIfs.find(policy => withWaits.includes(policy));

/** A difference is stated as one only if its interval leaves out zero. */
function comparisonWords() {
  const { saving, objective, title } = dispatched;
  if (!objective) return `${title} finished no shift, so it has no figures.`;
  if (!saving) return lowestStack.objective?.value === 0 ? 'The lowest-stack rule costs nothing here, so there is nothing to save.'
    : 'There is no saving to give on the lowest-stack rule.';
  if (saving.value === 0) return `${title} costs the same as the lowest-stack rule.`;
  const size = Math.abs(saving.value);
  const difference = `${size < 0.005 ? 'under 1' : number(100 * size, 0)}% ${saving.value > 0 ? 'less' : 'more'}`;
  const claim = `${title} costs ${difference} than the lowest-stack rule`;
  return saving.margin == null ? `${claim}, in a single shift.`
    : saving.margin < size ? `${claim}, on the same truck times.`
    : `${claim}, but over these shifts that may be chance.`;
}

function outcomeWords() {
  const { shifts, asked } = simulation;
  return shifts === 0 ? [badge('warn', 'Stopped'), `The run was stopped before ${asked === 1 ? 'its shift' : 'any shift'} was complete.`]
    : shifts < asked ? [badge('warn', `Stopped after ${number(shifts)} of ${count(asked, 'shift')}`), comparisonWords()]
    : [badge('plain', count(shifts, 'shift')), comparisonWords()];
}

function caveats() {
  const { shifts, proved, bound } = simulation;
  return [
    simulation.policies.filter(policy => policy.unfinished > 0).map(policy => html('li', {}, html('strong', { class: 'stuck' }, 'Stuck: '),
      `${policy.title} found no way to finish ${number(policy.unfinished)} of ${count(shifts, 'shift')}, ` +
      'which its figures leave out.')),
    !isHindsightProved && html('li', {}, html('strong', {}, 'Hindsight is not proved'),
      ` best in ${number(shifts - proved)} of ${count(shifts, 'shift')}, so knowing every time may be worth more than is shown.`,
      bound != null && ` The best plans cost at least ${boundWords()} on average.`),
  ];
}

function headline() {
  const card = (title, figure, options) => dispatched[figure] && total(title, estimateWords(dispatched[figure], options),
    lowestStack[figure] && ['lowest stack: ', estimateWords({ value: lowestStack[figure].value }, options)]);
  return [
    card('Objective of a shift', 'objective'),
    dispatched.saving && total('Saves', savingWords(dispatched.saving), 'on the lowest stack'),
    card('Relocations in a shift', 'relocations'),
    card('A truck’s mean wait', 'wait', { scale: waitUnit.perStep, unit: ` ${waitUnit.sign}` }),
    simulation.promises > 0 && card('Broken promises in a shift', 'broken'),
  ];
}

function showMeans() {
  const column = (title, figure, scale = 1, classes = 'number') => {
    const decimals = decimalsFor(scale * Math.max(...simulation.policies.map(policy => policy[figure]?.value ?? 0)));
    return { title, class: classes, cell: policy => estimateWords(policy[figure], { scale, decimals }) };
  };
  $('#means').hidden = !simulation.policies.some(policy => policy.objective);
  $('#means').classList.toggle('exact', !hasMargins);
  fillTable($('#means table'), [
    policyColumn,
    column('Objective', 'objective'),
    { title: 'Saves', class: 'number', cell: policy => policy !== lowestStack && savingWords(policy.saving) },
    column('Relocations', 'relocations', 1, simulation.promises > 0 ? 'number wide-only' : 'number'),
    withWaits.length > 0 && column(`Mean wait in ${waitUnit.sign}`, 'wait', waitUnit.perStep),
    simulation.promises > 0 && column('Broken promises', 'broken'),
  ], simulation.policies, markPolicy(simulation.policies));
  setChildren($('#means-key'),
    hasMargins && 'A whisker or a ± is the 95% confidence interval of a mean; single shifts spread wider. ',
    whatIfs.length > 0 && dispatched.objective && `The dashed line is ${dispatched.title} without any change. `,
    !isHindsightProved && hindsight.objective && 'The solid part of hindsight’s bar is its proved bound.');
  setChildren($('#means-note'), 'Savings are of the objective, against the lowest stack',
    whatIfs.length > 0 ? `; those of a change are against ${dispatched.title} without it.` : '.',
    hasMargins && ' They compare shift with shift, so a saving can be clear even where two whiskers overlap.');
}

function showSpreadTable() {
  const column = (title, point) => ({ title, class: 'number', cell: policy => number(policy.within[point] * waitUnit.perStep) });
  const sample = policy => svg('svg', { class: 'sample', viewBox: '0 0 26 6', 'aria-hidden': true },
    svg('path', { class: `series ${policy.kind}`, d: 'M0,3 H26' }));
  const plot = policy => {
    plottedWhatIf = policy;
    layOutSimulation();
  };
  $('#spread').hidden = withWaits.length === 0;
  fillTable($('#spread table'), [
    { title: `Wait in ${waitUnit.name}`, cell: policy => [sample(policy), policy.title] },
    column('Median', 'median'), column('9 in 10', 'p90'), column('99 in 100', 'p99'), column('Longest', 'longest'),
    whatIfs.length > 1 && {
      title: '', class: 'screen-only',
      cell: policy => whatIfs.includes(policy) && html('button', { onclick: () => plot(policy) }, 'Plot'),
    },
  ], withWaits, markPolicy(withWaits));
  setChildren($('#spread-note'), 'All trucks of all shifts together. The sooner a line rises, the better.',
    whatIfs.length > 1 && ' One change is plotted in full, and the others are faint.',
    hasClock && !block && ' Waits are counted in whole steps here.');
}

function showPromises() {
  const { promises, broken, policies } = simulation;
  $('#promises').hidden = promises === 0 || $('#means').hidden;
  setChildren($('#promises-note'), broken.length === 0 ? 'No policy broke a promise in any shift that it finished.'
    : 'A promise is a limit on a wait. Each figure is the share of the shifts in which it was broken.' +
      (broken.length < promises ? ` The other ${count(promises - broken.length, 'promise')} always held.` : ''));
  fillTable($('#promises table'), [
    { title: 'Container', cell: ({ id, activity }) => [userText(id), activity === 'stack' && ' coming in'] },
    ...policies.map(({ title }, index) =>
      ({ title, class: 'number', cell: ({ shares }) => shares[index] == null ? '–' : percent(shares[index]) })),
  ], broken, (row, index) => broken[index].shares.forEach((share, at) => row.cells[at + 1].style.setProperty('--share', share ?? 0)));
}

function showSimulation() {
  setChildren($('#outcome-verdict'), outcomeWords());
  setChildren($('#caveats'), caveats());
  setChildren($('#headline'), headline());
  showMeans();
  showSpreadTable();
  showPromises();
  showAssumptions();
  showShiftHeading();
}

function layOutSimulation() {
  showMeansChart();
  if (withWaits.length === 0) return;
  showSpreadChart(withWaits, plottedWhatIf);
  $('#spread table').querySelectorAll('tbody tr').forEach((row, index) => {
    const isOneOfMany = whatIfs.length > 1 && whatIfs.includes(withWaits[index]);
    row.classList.toggle('current', isOneOfMany && withWaits[index] === plottedWhatIf);
    row.querySelector('.series').classList.toggle('faint', isOneOfMany && withWaits[index] !== plottedWhatIf);
  });
}
