// The waits, who was served out of order, and the work list.

const containerColumn = { title: 'Container', cell: move => idOf(move.container) };

function waitBar(move, scale) {
  const share = wait => ({ width: `${Math.min(1, wait / scale) * 100}%` });
  return html('div', { class: 'wait' },
    move.window != null && html('div', { class: move.window > scale ? 'window open' : 'window', style: share(move.window) }),
    html('div', { class: 'bar', style: share(move.wait) }));
}

function showWaits(section, moves, titles) {
  section.hidden = moves.length === 0;
  const longestWait = Math.max(1, ...moves.map(move => move.wait));
  // A window far longer than any wait runs off the scale, or it would flatten every bar.
  const scale = Math.max(longestWait, ...moves.map(move => Math.min(move.window ?? 0, 3 * longestWait)));
  fillTable(section.querySelector('table'), [
    titles.rank && { title: titles.rank, class: 'number wide-only', cell: move => report.containers[move.container].rank },
    containerColumn,
    { title: titles.due, class: 'number', cell: move => move.due },
    { title: titles.served, class: 'number wide-only', cell: move => move.time },
    moves.some(move => move.window != null) && { title: 'Latest', class: 'number', cell: move => move.latest },
    { title: 'Wait', class: 'number', cell: move => duration(move.wait) },
    { title: '', class: 'wait-column', cell: move => waitBar(move, scale) },
  ], moves);
}

const rankOf = move => report.containers[move.container].rank;
const MOST_NAMED = 4;

function showOutOfOrder(retrievals, mostOvertaken) {
  const early = retrievals
    .map((move, index) => ({ ...move, passed: retrievals.slice(index + 1).filter(later => rankOf(later) < rankOf(move)) }))
    .filter(move => move.passed.length > 0);
  $('#order').hidden = retrievals.length === 0;
  setChildren($('#order-note'), early.length === 0 ? 'Every truck is served in its turn.'
    : `${count(early.length, 'truck')} served ahead of an earlier one. ` +
      `None is overtaken more than ${mostOvertaken === 1 ? 'once' : `${mostOvertaken} times`}.`);
  const named = move => [`#${rankOf(move)} `, idOf(move.container)];
  fillTable($('#order table'), [
    { title: hasClock ? 'Time' : 'Step', class: 'number', cell: move => move.time },
    { title: 'Served', cell: named },
    { title: 'Ahead of', cell: ({ passed }) => [
      listWords(passed.slice(0, MOST_NAMED).map(named)),
      passed.length > MOST_NAMED && ` and ${passed.length - MOST_NAMED} more`] },
  ], early);
}

function showService(plan) {
  const retrievals = plan ? movesOf(plan, 'retrieve') : [];
  showWaits($('#trucks'), [...retrievals].sort((a, b) => rankOf(a) - rankOf(b)), { rank: '#', due: 'Truck', served: 'Served' });
  showWaits($('#incoming'), plan ? movesOf(plan, 'stack') : [], { due: 'Arrives', served: 'Stacked' });
  showOutOfOrder(retrievals, plan?.mostOvertaken);
}

function showWorkList(moves, doneThrough, goTo) {
  const place = (slot, otherwise) => slot ? [userText(report.stackLabels[slot.stack - 1]), `\u00a0/\u00a0${slot.tier}`] : otherwise;
  const rows = fillTable($('#work table'), [
    { title: 'Done', class: 'print-only', cell: move => move.step <= doneThrough ? '☑' : '☐' },
    { title: 'Move', class: report.premarshalling ? 'number' : 'number wide-only', cell: (_, index) => index + 1 },
    !report.premarshalling && { title: hasClock ? 'Time' : 'Step', class: 'number', cell: move => move.time },
    { title: 'Action', cell: actionWord },
    containerColumn,
    { title: 'From', cell: move => place(move.from, 'incoming') },
    { title: 'To', cell: move => place(move.to, 'truck') },
  ], moves);
  rows.forEach((row, index) => {
    row.classList.add('pickable');
    row.classList.toggle('done', moves[index].step <= doneThrough);
    row.addEventListener('click', () => goTo(index + 1));
  });
  return rows;
}
