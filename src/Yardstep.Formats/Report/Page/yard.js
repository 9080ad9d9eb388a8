// What stands where, and who waits, after some of a plan's moves.

const URGENCY_BANDS = 4;
const lastRank = Math.max(1, ...report.containers.map(container => container.rank ?? 0));
const inTurn = report.containers.filter(container => container.rank != null).sort((a, b) => a.rank - b.rank);
const inOrderOfArrival = report.containers.filter(container => container.arrival != null).sort((a, b) => a.arrival - b.arrival);

// A block has hundreds of trucks. Even shares of them would not show what leaves next, so its bands count from the head of the queue.
const NEXT_TO_LEAVE = [3, 10, 30];
const countsFromHead = namesBays && !report.premarshalling;

function bandOf(rank, remaining) {
  if (!countsFromHead) return Math.round((rank - 1) / Math.max(1, lastRank - 1) * (URGENCY_BANDS - 1));
  return NEXT_TO_LEAVE.filter(next => rank > (remaining[next - 1]?.rank ?? Infinity)).length;
}

/** The containers that lie above one of an earlier rank. */
function badlyPlacedIn(stacks) {
  const rank = index => report.containers[index].rank ?? Infinity;
  return stacks.flatMap(stack => stack.filter((index, row) => stack.slice(0, row).some(below => rank(below) < rank(index))));
}

function yardAfter(moves, made, atFault = []) {
  const stacks = report.stacks.map(stack => [...stack]);
  const [retrieved, stacked] = [new Set(), new Set()];
  for (const { from, to, container } of moves.slice(0, made)) {
    if (from) stacks[from.stack - 1].pop();
    else stacked.add(report.containers[container]);
    if (to) stacks[to.stack - 1].push(container);
    else retrieved.add(report.containers[container]);
  }

  // A container that has yet to come in is waited for at the bay that the plan gives it.
  const bayByContainer = new Map();
  for (const move of moves) if (!move.from) bayByContainer.set(report.containers[move.container], dropBay(move));
  stacks.forEach((stack, column) => stack.forEach(index => bayByContainer.set(report.containers[index], bayOf(column + 1))));

  const last = moves[made - 1];
  const step = last?.step ?? stepBeforeStart;
  const remaining = inTurn.filter(container => !retrieved.has(container));
  return {
    made, last, stacks, atFault,
    trucks: hasTrucks ? remaining.filter(container => container.departure <= step) : [],
    incoming: inOrderOfArrival.filter(container => container.arrival <= step && !stacked.has(container)),
    urgencyOf: ({ rank }) => rank == null ? 'stays' : `urgency-${bandOf(rank, remaining)}`,
    bayFor: container => bayByContainer.get(container) ?? container.boundFor,
  };
}
