// The verdict and the totals.

const badge = (tone, text) => html('strong', { class: tone }, text);
const noPlanWords = conflict =>
  [badge('bad', '✕ No plan exists'), conflict?.explanation ?? 'It is proved that no plan keeps every rule.'];

/** A plan that breaks promises is never called best without saying so: its bound holds only for the widened windows. */
function widenedVerdictWords({ plan, widening, status, stopReason, lowerBound }) {
  const broken = count(plan.moves.filter(move => move.late != null).length, 'promise');
  return [
    badge('bad', `Breaks ${broken}`),
    widening.proved
      ? `No plan keeps every window. Adding ${duration(widening.by)} to each is the least that makes one possible. `
      : `This plan misses a window by up to ${duration(widening.by)}. It is not proved that a plan must miss one by so much. `,
    status === 'optimal' ? `With that much added, it is proved that no plan costs less than ${cost(lowerBound)}.`
      : `${STOP_REASONS[stopReason] ?? ''} With that much added, no plan costs less than ${cost(lowerBound)}.`,
  ];
}

function verdictWords(result) {
  if (result.widening) return widenedVerdictWords(result);
  const stopped = STOP_REASONS[result.stopReason];
  switch (result.status) {
    case 'optimal':
      return [badge('good', '✓ Proved best'), `No plan costs less than ${cost(result.lowerBound)}.`];
    case 'feasible':
      return [badge('warn', 'Not proved best'), `${stopped} No plan costs less than ${cost(result.lowerBound)}, ` +
        `so a better one could save at most ${number(Math.ceil(result.gap * 1000) / 10)}%.`];
    case 'infeasible':
      return noPlanWords(result.conflict);
    default:
      return [badge('warn', 'No plan found'), `${stopped} If a plan exists, it costs at least ${cost(result.lowerBound)}.`];
  }
}

function frontierVerdictWords(point) {
  return point.proved
    ? [badge('good', '✓ Proved'), 'No plan has fewer relocations without more delay, or less delay without more relocations.']
    : [badge('warn', 'Not proved'), 'A plan with fewer relocations or less delay may exist.'];
}

const total = (title, figure, note) => html('div', { class: 'card' },
  html('dt', { class: 'note' }, title), html('dd', { class: 'figure' }, figure), html('dd', { class: 'note' }, note));

function waitTotal(title, moves) {
  const sum = moves.reduce((soFar, move) => soFar + move.wait, 0);
  const longest = Math.max(...moves.map(move => move.wait));
  const figure = block && hasTimes ? duration : number;
  return moves.length > 0 && total(title, duration(sum), `mean ${figure(sum / moves.length)}, longest ${figure(longest)}`);
}

const MOST_WAIT_TERMS = 4;

function costWords(plan) {
  const term = (weight, amount, words) => weight !== '0' && amount > 0 && (weight === '1' ? words : `${cost(weight)} × ${words}`);
  const waits = plan.waits
    .flatMap(({ retrievalPrice, retrievalDelay, stackingPrice, stackingDelay }) => retrievalPrice === stackingPrice
      ? [[retrievalPrice, retrievalDelay + stackingDelay, 'waited']]
      : [[retrievalPrice, retrievalDelay, 'for trucks'], [stackingPrice, stackingDelay, 'to be stacked']])
    .map(([price, steps, what]) => term(price, steps, `${stepsWords(steps)} ${what}`)).filter(Boolean);
  const inOne = `${cost(plan.costOfWaits)} for ${stepsWords(plan.retrievalDelay + plan.stackingDelay)} waited, each at its own weight`;
  return [
    term(report.relocationPrice, plan.relocations, count(plan.relocations, 'relocation')),
    ...waits.length > MOST_WAIT_TERMS ? [inOne] : waits,
    block && term(block.craneTimePrice, plan.craneTime, `${stepsWords(plan.craneTime)} of crane time`),
  ].filter(Boolean).join(' + ');
}

const movesOf = (plan, activity) => plan.moves.filter(move => move.activity === activity);

// A block may have a warning for each of thousands of containers, which would bury the plan.
const MOST_WARNINGS = block ? 8 : Infinity;

function warningItems(warnings) {
  const items = warnings.map(warning => html('li', {}, `Warning: ${warning}`));
  const rest = items.splice(MOST_WARNINGS);
  return [items, rest.length > 0 &&
    html('li', {}, html('details', {}, html('summary', {}, count(rest.length, 'more warning')), html('ul', {}, rest)))];
}

/** What the reader said of the file, which holds for every result on the page. */
function showReading() {
  setChildren($('#warnings'), warningItems(report.warnings));
  setChildren($('#reading ul'), report.notes.map(note => html('li', {}, note)));
  $('#warnings').hidden = report.warnings.length === 0;
  $('#reading').hidden = report.notes.length === 0;
}

function startWords() {
  const waiting = (activity, noun) => {
    const waits = report.containers.map(container => container.waited[activity]).filter(wait => wait != null);
    return waits.length > 0 && `${count(waits.length, noun)} (${duration(waits.reduce((sum, wait) => sum + wait))} so far)`;
  };
  const queues = [waiting('retrieve', 'truck'), waiting('stack', 'incoming container')].filter(Boolean);
  return `The ${yardNoun} is taken as it stands at ${moment(report.now.time)}` +
    (queues.length > 0 ? `, with ${queues.join(' and ')} waiting. Waits count in full, from when each came.` : '.');
}

const conflictRemarks = conflict => conflict?.placeless && placelessWords(conflict.placeless).map(words => html('li', {}, words));

function showSummary(result, verdictOf, totalsOf) {
  setChildren($('#verdict'), result.status ? verdictOf(result) : frontierVerdictWords(result));
  setChildren($('#remarks'),
    conflictRemarks(result.conflict),
    report.now && html('li', {}, startWords()),
    result.through &&
      html('li', {}, `A replan: the moves up to ${moment(result.through.time)} are already made, and only plans that keep them count.`),
    warningItems(result.warnings ?? []));
  setChildren($('#totals'), result.plan && totalsOf(result.plan));
}

function craneTotal({ craneTime, moves }) {
  const share = steps => `${number(100 * steps / (moves.at(-1).step - stepBeforeStart), 0)}%`;
  const empty = moves.reduce((sum, move) => sum + move.empty, 0);
  return total('Crane time', stretchWords(craneTime), `busy ${share(craneTime)} of the time, ${share(empty)} travelling empty`);
}

function planTotals(plan) {
  const last = plan.moves.at(-1);
  return [
    total('Objective', cost(plan.objective), costWords(plan)),
    total('Relocations', number(plan.relocations), hasTrucks && `of which ${count(movesOf(plan, 'reposition').length, 'repositioning')}`),
    block && last && craneTotal(plan),
    hasTrucks && waitTotal('Trucks wait', movesOf(plan, 'retrieve')),
    waitTotal(block ? 'Incoming wait' : 'Incoming containers wait', movesOf(plan, 'stack')),
    last && total('Last move', hasTimes ? timeText(last.time) : `Step ${number(last.step)}`, `${count(plan.moves.length, 'move')} in all`),
  ];
}
