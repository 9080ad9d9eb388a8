// A block's plan as stretches of time. Step s runs from moment s − 1 to moment s.

/**
 * What the crane does from the start to the last move: legs of { activity, start, end, from, to } between bays.
 * A plan says only when each move ends, so the crane stays where it is until it must set out.
 */
function legsOf(moves) {
  const legs = [];
  let moment = stepBeforeStart;
  let at = block.at ? bays[block.at.bay - 1] : pickUpBay(moves[0]);
  const add = (activity, end, to) => {
    if (end > moment) legs.push({ activity, start: moment, end, from: at, to });
    [moment, at] = [Math.max(moment, end), to];
  };
  for (const move of moves) {
    add('idle', move.step - move.loaded - move.empty, at);
    add('travel', move.step - move.loaded, pickUpBay(move));
    add(move.activity, move.step, dropBay(move));
  }
  return legs;
}

/** Who waits at which bay: legs from when each came until it is served. A stacking is served once the crane takes the container. */
function waitsOf(moves) {
  return moves.filter(move => hasTrucks && !(move.from && move.to)).map(move => {
    const { departure, arrival } = report.containers[move.container];
    const [came, end] = move.from ? [departure, move.step] : [arrival - 1, move.step - move.loaded];
    return { activity: 'waits', start: Math.max(came, stepBeforeStart), end, from: pickUpBay(move), to: pickUpBay(move) };
  }).filter(wait => wait.end > wait.start);
}

/** The most that wait at once in each of some equal parts of the time between two moments. */
function longestQueues(waits, from, to, parts) {
  const changes = waits.flatMap(wait => [[wait.start, 1], [wait.end, -1]]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  let [next, waiting] = [0, 0];
  return Array.from({ length: parts }, (_, part) => {
    let most = waiting;
    for (; changes[next]?.[0] <= from + (to - from) * (part + 1) / parts; next++) most = Math.max(most, waiting += changes[next][1]);
    return most;
  });
}
