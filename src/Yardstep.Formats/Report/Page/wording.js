// The report's data, and how its figures are put into words.

const report = JSON.parse($('#data').textContent);
const hasClock = report.minutesPerMove != null;
const stepBeforeStart = (report.now?.step ?? 1) - 1;

const ACTIVITIES = { retrieve: 'Retrieve', relocate: 'Relocate', reposition: 'Reposition', stack: 'Stack', idle: 'Idle' };

const STOP_REASONS = {
  timeLimit: 'The time limit came first.',
  nodeLimit: 'The node limit came first.',
  memoryLimit: 'The memory limit came first.',
  gapLimit: 'The gap limit was reached.',
  cancelled: 'The solve was cancelled.',
};

const number = (value, decimals = 1) => value.toLocaleString('en', { maximumFractionDigits: decimals });
const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? '' : 's'}`;
const duration = wait => hasClock ? `${number(wait)} min` : count(wait, 'step');
const moment = time => hasClock ? time : `step ${time}`;
const elapsed = seconds => seconds < 1 ? `${number(seconds * 1000)} ms` : `${number(seconds)} s`;

/** Costs come as text, since a double would round the largest of them. */
const cost = text => text.replace(/^\d+/, whole => BigInt(whole).toLocaleString('en'));

const idOf = container => userText(report.containers[container].id);
const slotWords = slot => ['stack ', userText(report.stackLabels[slot.stack - 1]), `, tier ${slot.tier}`];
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
    move.to && [move.from ? ' to ' : ' on ', slotWords(move.to)],
    move.wait > 0 ? `, after a wait of ${duration(move.wait)}` : move.wait === 0 && ', with no wait',
    move.late != null && [': ', lateWords(move)],
  ];
}

function containerWords(container) {
  const turn = `number ${container.rank} in the queue`;
  return [
    container.id,
    container.arrival != null && `comes in at ${moment(container.arrivalTime)}`,
    container.rank == null ? 'stays' : report.premarshalling ? turn : `truck at ${moment(container.departureTime)}, ${turn}`,
    !report.premarshalling && container.overtaken > 0 && `already overtaken ${timesWords(container.overtaken)}`,
    ...marksOf(container).map(mark => mark.words(container)),
  ].filter(Boolean).join(' · ');
}

function rulesWords(flexibility) {
  const size = `${count(report.stacks.length, 'stack')} × ${count(report.tiers, 'tier')} · ${count(report.containers.length, 'container')}`;
  if (report.premarshalling) return `${size} · to be sorted so that none lies above one that leaves earlier`;
  return [
    size,
    report.now && `from ${moment(report.now.time)}`,
    flexibility != null && (flexibility === 0 ? 'first come, first served' : `flexibility ${flexibility}`),
    `${report.relocations} relocations`,
    hasClock && `${number(report.minutesPerMove, 2)} min a move`,
  ].filter(Boolean).join(' · ');
}
