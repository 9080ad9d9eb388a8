// The verdict and the totals of a pre-marshalling, which has no trucks and no waits.

function premarshallingVerdictWords(result) {
  const stopped = STOP_REASONS[result.stopReason];
  const bound = count(Number(result.lowerBound), 'relocation');
  switch (result.status) {
    case 'optimal':
      return result.plan.moves.length === 0
        ? [badge('good', '✓ Already sorted'), 'No container lies above one that leaves earlier.']
        : [badge('good', '✓ Proved best'), `Sorting the ${yardNoun} takes ${bound}, and no plan has fewer.`];
    case 'feasible':
      return [badge('warn', 'Not proved best'), `${stopped} Sorting the ${yardNoun} takes at least ${bound}.`];
    case 'infeasible':
      return noPlanWords(result.conflict ?? { explanation: `It is proved that the ${yardNoun} cannot be sorted.` });
    default:
      return [badge('warn', 'No plan found'), `${stopped} If the ${yardNoun} can be sorted, that takes at least ${bound}.`];
  }
}

function premarshallingTotals({ moves, craneTime }) {
  const ofAll = `of ${count(report.containers.length, 'container')}`;
  const pace = hasClock && `at ${number(report.minutesPerMove, 2)} min a move`;
  return moves.length > 0 && [
    total('Relocations', number(moves.length), `to sort the ${yardNoun}`),
    total('Badly placed at the start', number(badlyPlacedIn(report.stacks).length), ofAll),
    total('Containers moved', number(new Set(moves.map(move => move.container)).size), ofAll),
    block ? total('Crane time', stretchWords(craneTime), 'with the moves in this order')
      : hasClock && total('Crane time', duration(moves.length * report.minutesPerMove), pace),
  ];
}
