// The waits, who was served out of order, and the work list.

const containerColumn = { title: 'Container', cell: move => idOf(move.container) };
const timeColumn = { title: hasTimes ? 'Time' : 'Step', class: 'number', cell: move => timeText(move.time) };
const bayColumn = namesBays && { title: 'Bay', class: 'bay-column', cell: move => baysWords(move) };

function waitBar(move, scale) {
  const share = wait => ({ width: `${Math.min(1, wait / scale) * 100}%` });
  return html('div', { class: 'wait' },
    move.window != null && html('div', { class: move.window > scale ? 'window open' : 'window', style: share(move.window) }),
    html('div', { class: 'bar', style: share(move.wait) }));
}

const waitedBefore = move => report.containers[move.container].waited[move.activity];
const weightOf = move => report.containers[move.container].delayWeight;
const bookingOf = move => report.containers[move.container][move.activity === 'stack' ? 'arrivalBooked' : 'truckBooked'];
const latestWords = move => [move.latest && timeText(move.latest), move.windowClosed && html('span', { class: 'ran-out' }, 'ran out')];

function showWaits(section, moves, titles) {
  section.hidden = moves.length === 0;
  const longestWait = Math.max(1, ...moves.map(move => move.wait));
  // A window far longer than any wait runs off the scale, or it would flatten every bar.
  const scale = Math.max(longestWait, ...moves.map(move => Math.min(move.window ?? 0, 3 * longestWait)));
  fillTable(section.querySelector('table'), [
    titles.rank && { title: titles.rank, class: 'number wide-only', cell: move => report.containers[move.container].rank },
    containerColumn,
    bayColumn,
    moves.some(bookingOf) && { title: 'Booked', class: 'number wide-only', cell: move => bookingOf(move) && bookedWords(bookingOf(move)) },
    { title: titles.due, class: 'number', cell: move => timeText(move.due) },
    { title: titles.served, class: 'number wide-only', cell: move => timeText(move.served ?? move.time) },
    moves.some(move => move.window != null) && { title: 'Latest', class: 'number', cell: latestWords },
    moves.some(move => waitedBefore(move) != null) &&
      { title: 'Already waited', class: 'number wide-only', cell: move => waitedBefore(move) != null && duration(waitedBefore(move)) },
    { title: 'Wait', class: 'number', cell: move => [duration(move.wait), move.late != null && lateWords(move)] },
    moves.some(weightOf) && { title: 'Weight', class: 'number wide-only', cell: move => weightOf(move) && `×${cost(weightOf(move))}` },
    { title: '', class: 'wait-column', cell: move => waitBar(move, scale) },
  ], moves);
}

const rankOf = move => report.containers[move.container].rank;

/** The retrievals that go ahead of an earlier truck's, each with those that it passes. */
function servedEarly(retrievals) {
  const firstRankFrom = retrievals.map(rankOf);
  for (let index = retrievals.length - 2; index >= 0; index--)
    firstRankFrom[index] = Math.min(firstRankFrom[index], firstRankFrom[index + 1]);
  return retrievals.flatMap((move, index) => {
    let end = index + 1;
    while (firstRankFrom[end] < rankOf(move)) end++;
    const passed = retrievals.slice(index + 1, end).filter(later => rankOf(later) < rankOf(move));
    return passed.length > 0 ? { ...move, passed } : [];
  });
}

function showOutOfOrder(retrievals, mostOvertaken, isFinished) {
  const early = servedEarly(retrievals);
  const overtaken = report.containers.filter(container => container.overtaken > 0)
    .map(container => [userText(container.id), ` (${timesWords(container.overtaken)})`]);
  $('#order').hidden = retrievals.length === 0 || (!(hasTrucks && isFinished) && early.length === 0);
  setChildren($('#order-note'), early.length === 0 ? 'Every truck is served in its turn.'
    : `${count(early.length, 'truck')} served ahead of an earlier one. ` +
      `None is overtaken more than ${timesWords(mostOvertaken)}${overtaken.length > 0 ? ' in all' : ''}.`,
    overtaken.length > 0 && [' Already overtaken at the start: ', someWords(overtaken), '.']);
  const named = move => [`#${rankOf(move)} `, idOf(move.container)];
  fillTable($('#order table'), [
    timeColumn,
    { title: 'Served', cell: named },
    { title: 'Ahead of', cell: ({ passed }) => someWords(passed.map(named)) },
  ], early);
}

function showBrokenPromises(late) {
  $('#broken').hidden = late.length === 0;
  fillTable($('#broken table'), [
    containerColumn,
    { title: 'Waits for', cell: move => move.activity === 'retrieve' ? 'retrieval' : 'stacking' },
    { title: 'Promised by', class: 'number', cell: move => moment(move.latest) },
    { title: 'Served', class: 'number wide-only', cell: move => moment(move.served ?? move.time) },
    { title: 'Late by', class: 'number late-by', cell: move => duration(move.late) },
  ], late);
}

function showService(plan, isFinished) {
  showBrokenPromises(plan?.moves.filter(move => move.late != null) ?? []);
  const retrievals = plan ? movesOf(plan, 'retrieve') : [];
  const byRank = hasTrucks ? [...retrievals].sort((a, b) => rankOf(a) - rankOf(b)) : [];
  showWaits($('#trucks'), byRank, { rank: '#', due: 'Truck', served: 'Served' });
  showWaits($('#incoming'), plan ? movesOf(plan, 'stack') : [], { due: 'Arrives', served: 'Stacked' });
  showOutOfOrder(retrievals, plan?.mostOvertaken, isFinished);
}

/** Fills the work list, and returns a function that marks the last move made. */
function showWorkList(moves, doneThrough, goTo) {
  const place = (slot, otherwise) => slot ? [userText(labelOf(slot.stack)), `\u00a0/\u00a0${slot.tier}`] : otherwise;
  const showsStart = block && hasTimes && !report.premarshalling;
  const rows = [];
  let current = -1;
  fillTable($('#work table'), [
    { title: 'Done', class: 'print-only', cell: move => move.step <= doneThrough ? '☑' : '☐' },
    { title: 'Move', class: report.premarshalling ? 'number' : 'number wide-only', cell: (_, index) => index + 1 },
    showsStart && { title: 'Set off', class: 'number wide-only', cell: move => timeText(move.start) },
    !report.premarshalling && (showsStart ? { ...timeColumn, title: 'Ends' } : timeColumn),
    { title: 'Action', cell: move => [actionWord(move), move.late != null && lateWords(move)] },
    containerColumn,
    bayColumn,
    { title: 'From', cell: move => place(move.from, namesBays ? 'lane' : 'incoming') },
    { title: 'To', cell: move => place(move.to, 'truck') },
  ], moves, (row, index) => {
    row.classList.add('pickable');
    row.classList.toggle('done', moves[index].step <= doneThrough);
    row.classList.toggle('current', index === current);
    row.addEventListener('click', () => goTo(index + 1));
    rows.push(row);
  });
  return made => {
    rows[current]?.classList.remove('current');
    current = made - 1;
    rows[current]?.classList.add('current');
  };
}
