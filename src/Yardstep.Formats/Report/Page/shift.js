// The one shift that a simulation's player shows. It is what happened, so nothing is claimed for it.

const noShows = report.containers.filter(neverCame);
const namedWords = containers => someWords(containers.map(container => userText(container.id)));

function showShiftHeading() {
  const { shifts, assumed } = simulation;
  $('#shift').hidden = $('#player').hidden = shifts === 0;
  setChildren($('#shift-note'),
    `${shifts > 1 ? `The first of the ${number(shifts)} shifts` : 'The shift'} under ${dispatched.title}. `,
    assumed.appointments > 0 && 'Times and places in the queue are shown as they turned out; the crane learnt each only when the truck ' +
      'was announced. A container’s appointment shows when you point at it or tap it.');

  // These moves are no orders for a crane.
  $('#work h2').firstChild.textContent = 'The moves of this shift';
  $('#print').hidden = true;
}

function stuckWords({ moves }) {
  const unserved = (containers, activity) => {
    const served = new Set(moves.filter(move => move.activity === activity).map(move => report.containers[move.container]));
    return containers.filter(container => !served.has(container));
  };
  const left = [['retrieved', unserved(inTurn, 'retrieve')], ['stacked', unserved(inOrderOfArrival, 'stack')]];
  return [
    `The crane found no way on after ${count(moves.length, 'move')}, and the figures below count only those. `,
    left.map(([what, containers]) => containers.length > 0 && [`Never ${what}: `, namedWords(containers), '. ']),
  ];
}

function shiftVerdictWords({ status, plan }) {
  const late = plan.moves.filter(move => move.late != null).length;
  return [
    status === 'stuck' && badge('bad', 'Stuck'),
    late > 0 && badge('bad', `Breaks ${count(late, 'promise')}`),
    status === 'stuck' ? stuckWords(plan)
      : [late === 0 && badge('plain', 'As played'), 'The crane chose one move at a time. A cheaper plan for these times may exist. '],
    noShows.length > 0 && ['No truck came for ', namedWords(noShows), `, so ${noShows.length === 1 ? 'it stays' : 'they stay'}.`],
  ];
}
