// The report's data, and how its figures are put into words.

const report = JSON.parse($('#data').textContent);
const hasClock = report.minutesPerMove != null;
const block = report.block;

// A crane in seconds gives the steps a length even where the file has no clock. Times then count from the start.
const secondsPerStep = block?.secondsPerStep;
const hasTimes = hasClock || secondsPerStep != null;
const hasTrucks = !report.premarshalling && !block?.orderOnly;
const stepBeforeStart = (report.now?.step ?? 1) - 1;

const ACTIVITIES = { retrieve: 'Retrieve', relocate: 'Relocate', reposition: 'Reposition', stack: 'Stack', idle: 'Idle' };

const STOP_REASONS = {
  timeLimit: 'The time limit came first.',
  nodeLimit: 'The node limit came first.',
  memoryLimit: 'The memory limit came first.',
  gapLimit: 'The gap limit was reached.',
  cancelled: 'The solve was cancelled.',
};

// Making a format takes far longer than using one, and a block has tens of thousands of figures.
const numberFormats = [];
const number = (value, decimals = 1) =>
  (numberFormats[decimals] ??= new Intl.NumberFormat('en', { maximumFractionDigits: decimals })).format(value);
const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? '' : 's'}`;
const twoDigits = value => String(Math.floor(value)).padStart(2, '0');
const sinceStart = seconds => `${Math.floor(seconds / 3600)}:${twoDigits(seconds % 3600 / 60)}:${twoDigits(seconds % 60)}`;

// The data's waits are minutes and its times are text if there is a clock. If not, both are steps.
const waitSeconds = wait => wait * (hasClock ? 60 : secondsPerStep);
const duration = wait => !hasTimes ? count(wait, 'step')
  : block && waitSeconds(wait) < 59.5 ? `${number(waitSeconds(wait), waitSeconds(wait) < 1 ? 1 : 0)} s`
  : `${number(hasClock ? wait : waitSeconds(wait) / 60)} min`;
const timeText = time => hasClock || !block ? time : hasTimes ? sinceStart(time * secondsPerStep) : number(Number(time));
const moment = time => hasTimes ? timeText(time) : `step ${timeText(time)}`;
const elapsed = seconds => seconds < 1 ? `${number(seconds * 1000)} ms` : `${number(seconds)} s`;

/** Steps as the cost counts them. */
const stepsWords = steps => secondsPerStep === 1 ? `${number(steps)} s` : count(steps, 'step');

/** A stretch of a block's time, in the units that suit its length. */
function stretchWords(steps) {
  if (!hasTimes) return count(steps, 'step');
  const seconds = steps * secondsPerStep;
  const minutes = Math.round(seconds / 60);
  if (seconds < 120) return `${number(seconds)} s`;
  return minutes < 60 ? `${minutes} min` : `${number(Math.floor(minutes / 60))} h ${minutes % 60} min`;
}

/** Costs come as text, since a double would round the largest of them. */
const cost = text => text.replace(/^\d+/, whole => BigInt(whole).toLocaleString('en'));

const idOf = container => userText(report.containers[container].id);
const actionWord = move => html('span', { class: `action ${move.activity}` }, ACTIVITIES[move.activity]);
const listWords = parts => parts.map((part, index) => index === 0 ? part : [', ', part]);
const timesWords = times => times === 1 ? 'once' : `${number(times)} times`;

const MOST_NAMED = 4;
const someWords = parts => [listWords(parts.slice(0, MOST_NAMED)), parts.length > MOST_NAMED && ` and ${parts.length - MOST_NAMED} more`];
const lateWords = move => html('strong', { class: 'late' }, `${duration(move.late)} late`);

function moveWords(move) {
  return [
    actionWord(move), ' ', html('strong', {}, idOf(move.container)),
    move.from && [' from ', slotWords(move.from)],
    move.to && [move.from ? ' to ' : ' on ', slotWords(move.to, move.from)],
    hasTrucks && (move.wait > 0 ? `, after a wait of ${duration(move.wait)}` : move.wait === 0 && ', with no wait'),
    move.late != null && [': ', lateWords(move)],
  ];
}

/** An appointment. Only a simulated shift has them. */
const bookedWords = ([opens, closes]) => `${hasTimes ? '' : 'steps '}${timeText(opens)}–${timeText(closes)}`;
const neverCame = container => container.truckBooked != null && container.rank == null;

function containerWords(container) {
  const turn = `number ${container.rank} in the queue`;
  return [
    container.id,
    container.arrival != null && `comes in at ${moment(container.arrivalTime)}`,
    container.arrivalBooked && `booked to come in ${bookedWords(container.arrivalBooked)}`,
    container.boundFor && `goes to bay ${container.boundFor.name}`,
    container.rank == null ? 'stays' : !hasTrucks ? turn : `truck at ${moment(container.departureTime)}, ${turn}`,
    container.truckBooked && `truck booked for ${bookedWords(container.truckBooked)}${neverCame(container) ? ', but never came' : ''}`,
    !report.premarshalling && container.overtaken > 0 && `already overtaken ${timesWords(container.overtaken)}`,
    ...marksOf(container).map(mark => mark.words(container)),
  ].filter(Boolean).join(' · ');
}

function rulesWords(flexibility) {
  const size = `${groundWords()} × ${count(report.tiers, 'tier')} · ${count(report.containers.length, 'container')}`;
  if (report.premarshalling) return `${size} · to be sorted so that none lies above one that leaves earlier`;
  return [
    size,
    report.now && `from ${moment(report.now.time)}`,
    flexibility != null && (flexibility === 0 ? 'first come, first served' : `flexibility ${flexibility}`),
    `${report.relocations} relocations${namesBays ? block.acrossBays ? ', to any bay' : ', within a bay' : ''}`,
    hasTimes && (block ? `steps of ${number(secondsPerStep, 3)} s` : `${number(report.minutesPerMove, 2)} min a move`),
  ].filter(Boolean).join(' · ');
}
