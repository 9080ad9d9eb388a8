// What a simulation took for granted, and what its policies are.

function appointmentWords({ appointments, shortest, longest, notice }) {
  if (appointments === 0) return 'None. Every time is known, so every shift is the same.';
  const [least, most] = [shortest, longest].map(stepsDuration);
  return `${number(appointments)}, of ${least === most ? least : `${least} to ${most}`}. ` +
    `The crane learns a truck’s time ${notice > 0 ? `${stepsDuration(notice)} before` : 'only when'} it comes.`;
}

function truckTimeWords({ replay, draws, seed }) {
  const drawn = `at random with seed ${seed}, each moment of an appointment as likely as any other`;
  const replayed = 'A replay of the file’s true times, each hidden from the crane until it is announced.';
  return `${!replay ? `Drawn ${drawn}.` : draws ? `${replayed} Those that it lacks are drawn ${drawn}.` : replayed} ` +
    'Every policy meets the same times.';
}

function strayWords({ stray, noShow, replay }) {
  return (replay ? 'Of the trucks whose times are drawn: ' : '') + [
    stray > 0 ? `${percent(stray)} of the appointments are missed, early or late, by up to their own length.`
      : 'No appointment is missed.',
    noShow > 0 ? `${percent(noShow)} of the booked trucks never come.` : 'Every truck comes.',
  ].join(' ');
}

function objectiveWords({ retrievalPrice, stackingPrice }) {
  const step = secondsPerStep === 1 ? 'second' : hasTimes ? `step of ${stepsDuration(1)}` : 'step';
  const terms = [
    [report.relocationPrice, 'each relocation'],
    [retrievalPrice, `each ${step} that a truck waits`],
    inOrderOfArrival.length > 0 && [stackingPrice, `each ${step} that a container waits to be stacked`],
    block && [block.craneTimePrice, `each ${step} of crane time`],
  ].filter(term => term && term[0] !== '0').map(([price, what]) => `${cost(price)} for ${what}`);
  return `${terms.join(', ') || 'Nothing has a price'}.${hasDelayWeights ? ' Some waits have a weight of their own.' : ''}`;
}

function showAssumptions() {
  const { assumed } = simulation;
  const limits = [assumed.nodeLimit != null && count(assumed.nodeLimit, 'node'), assumed.timeLimit != null && elapsed(assumed.timeLimit)];
  setChildren($('#assumed dl'), [
    ['Shifts', `${number(simulation.shifts)} with seed ${assumed.seed}, played in ${elapsed(simulation.seconds)}.`],
    ['Appointments', appointmentWords(assumed)],
    assumed.appointments > 0 && ['Truck times', truckTimeWords(assumed)],
    assumed.draws && ['Strays, no-shows', strayWords(assumed)],
    ['Objective', objectiveWords(assumed)],
    [dispatched.title, `Picks each move from what is known at the time, within ${limits.filter(Boolean).join(' and ')} of search.`],
    [lowestStack.title, 'Serves in order of arrival, digs only for a truck that is there, and relocates to the lowest stack.'],
    [hindsight.title, 'Knows every time beforehand, as no real crane does. ' +
      `It has ${assumed.hindsightFactor} times the search of one move${simulation.promises > 0 ? ', and puts promises before cost' : ''}.`],
    whatIfs.length > 0 && ['With …', `${dispatched.title} on the same shifts, with that one change.`],
  ].filter(Boolean).map(([term, words]) => [html('dt', {}, term), html('dd', {}, words)]));
}
