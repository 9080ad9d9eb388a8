// A simulation's policies, and how its means are put into words. Its lengths of time come in steps.

const simulation = report.simulation;
const [dispatched, lowestStack, hindsight, ...whatIfs] = simulation.policies;
const isHindsightProved = simulation.proved === simulation.shifts;
const hasMargins = simulation.policies.some(policy => policy.objective?.margin != null);

const stepsDuration = steps => duration(steps * (report.minutesPerMove ?? 1));
const percent = share => `${number(100 * share, share > 0 && share < 0.001 ? 3 : 1)}%`;

/** One unit for all waits, so that a column or an axis can be read at a glance. */
const waitUnit = (() => {
  if (!hasTimes) return { name: 'steps', sign: 'steps', perStep: 1 };
  const seconds = secondsPerStep ?? report.minutesPerMove * 60;
  const longest = Math.max(...simulation.policies.map(policy => policy.within.longest ?? 0));
  return block && longest * seconds < 300
    ? { name: 'seconds', sign: 's', perStep: seconds }
    : { name: 'minutes', sign: 'min', perStep: seconds / 60 };
})();

const decimalsFor = value => value < 10 ? 2 : value < 1000 ? 1 : 0;

// What rounds to zero has no sign.
const fixed = (value, decimals) => (Number(value.toFixed(decimals)) || 0)
  .toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals }).replace('-', '−');

/** A mean and its margin, if it has one. */
function estimateWords(estimate, { scale = 1, decimals, unit = '' } = {}) {
  if (!estimate) return '–';
  decimals ??= decimalsFor(estimate.value * scale);
  return [
    fixed(estimate.value * scale, decimals) + unit,
    estimate.margin != null && [' ', html('span', { class: 'margin' }, `± ${fixed(estimate.margin * scale, decimals)}`)],
  ];
}

const savingWords = saving => estimateWords(saving, { scale: 100, decimals: 0, unit: '%' });

/** Rounded down, since it is a bound. */
const boundWords = () => number(Math.floor(simulation.bound * 10) / 10);
