// The bay as it stands after some of a plan's moves.

const URGENCY_BANDS = 4;
const MOST_IN_A_QUEUE = 8;
const ISO_6346 = /^([A-Z]{3}[UJZ])(\d{7})$/;
const lastRank = Math.max(1, ...report.containers.map(container => container.rank ?? 0));

function urgencyOf(container) {
  if (container.rank == null) return 'stays';
  return `urgency-${Math.round((container.rank - 1) / Math.max(1, lastRank - 1) * (URGENCY_BANDS - 1))}`;
}

function setUpBay() {
  // A narrow box shows a container number without its owner's code, unless two boxes would then read the same.
  const shortIds = report.containers.map(({ id }) => id.match(ISO_6346)?.[2] ?? id);
  const unique = new Set(shortIds).size === shortIds.length;
  report.containers.forEach((container, index) => container.shortId = unique ? shortIds[index] : container.id);

  const bay = $('#bay');
  const ruler = html('canvas').getContext('2d');
  ruler.font = `600 100px ${getComputedStyle(bay).fontFamily}`;
  const widest = Math.max(...report.containers.map(container => ruler.measureText(container.shortId).width / 100), 1);
  bay.style.setProperty('--id-ems', widest);
  bay.style.setProperty('--stacks', report.stacks.length);
  bay.style.setProperty('--tiers', report.tiers);
  setChildren($('#tier-labels'), Array.from({ length: report.tiers }, (_, tier) => html('div', {}, tier + 1)));
  setChildren($('#stack-labels'), report.stackLabels.map((label, column) => html('div', { title: label }, label,
    report.heights?.[column] < report.tiers && html('small', {}, heightWords(report.heights[column])))));
  bay.classList.toggle('marked', markedContainers.length > 0);
  showMarksKey();
  $('#truck-queue').hidden = !report.containers.some(container => container.departure != null);
  $('#incoming-queue').hidden = !report.containers.some(container => container.arrival != null);
}

/** Offers to shrink a bay that is wider than the page. Paper cannot scroll, so there it always shrinks. */
function fitBay() {
  const scroller = $('#bay-scroller');
  $('#bay').classList.remove('fit');
  $('#fit-choice').hidden = scroller.scrollWidth <= scroller.clientWidth;
  $('#bay').classList.toggle('fit', printing || $('#fit').checked);
  makeRoomForMarks();
}

function stacksAfter(moves) {
  const stacks = report.stacks.map(stack => [...stack]);
  for (const move of moves) {
    if (move.from) stacks[move.from.stack - 1].pop();
    if (move.to) stacks[move.to.stack - 1].push(move.container);
  }
  return stacks;
}

/** The containers that lie above one of an earlier rank. */
function badlyPlacedIn(stacks) {
  const rank = index => report.containers[index].rank ?? Infinity;
  return stacks.flatMap(stack => stack.filter((index, row) => stack.slice(0, row).some(below => rank(below) < rank(index))));
}

function drawBox(index, slot, classes) {
  const container = report.containers[index];
  const owner = container.id.slice(0, container.id.length - container.shortId.length);
  const words = containerWords(container);
  const describe = () => setChildren($('#picked'), words);
  return html('div', { class: 'slot', style: { '--column': slot.stack - 1, '--row': slot.tier - 1 } },
    html('div', { class: ['box', ...classes].filter(Boolean).join(' '), title: words, onclick: describe },
      html('bdi', { class: 'id' }, owner && html('span', { class: 'owner' }, owner), container.shortId),
      html('span', { class: 'turn' }, container.rank == null ? 'stays' : [
        html('span', { class: 'hash' }, '#'), container.rank,
        !report.premarshalling && html('span', { class: 'due' }, ` · ${moment(container.departureTime)}`)]),
      !classes.includes('ghost') && drawMarks(container)));
}

/** An arrow along the crane's way: up from the old slot, across the top of the bay, down to the new one. */
function drawRoute(move) {
  const { width, height } = $('#slots').getBoundingClientRect();
  const x = slot => (slot.stack - 0.5) * width / report.stacks.length;
  const top = slot => height * (1 - slot.tier / report.tiers) - 3;
  const head = (slot, y, back) => `M${x(slot) - 5},${y + back} l5,${-back} l5,${back}`;
  const way = !move.to ? `M${x(move.from)},${top(move.from)} V-20 ${head(move.from, -20, 7)}`
    : (move.from ? `M${x(move.from)},${top(move.from)} V-16 H${x(move.to)}` : `M${x(move.to)},-20`) +
      ` V${top(move.to)} ${head(move.to, top(move.to), -7)}`;
  return svg('svg', { id: 'route', class: move.activity, viewBox: `0 0 ${width} ${height}`, preserveAspectRatio: 'none' },
    svg('path', { d: way }));
}

function showQueue(queue, containers, details) {
  const hidden = containers.length - MOST_IN_A_QUEUE;
  setChildren(queue.querySelector('ul'),
    containers.slice(0, MOST_IN_A_QUEUE).map(container =>
      html('li', { class: urgencyOf(container), title: containerWords(container) }, userText(container.id), details(container))),
    hidden > 0 && html('li', { class: 'note' }, `and ${hidden} more`),
    containers.length === 0 && html('li', { class: 'note' }, 'None'));
}

/** Draws the bay after the moves made, marking the last of them and the containers of a conflict. */
function showBay(made, atFault = []) {
  const last = made.at(-1);
  const step = last?.step ?? stepBeforeStart;
  const waitingFor = (activity, release) => {
    const served = new Set(made.filter(move => move.activity === activity).map(move => move.container));
    return report.containers.filter((container, index) => (container[release] ?? Infinity) <= step && !served.has(index));
  };
  const trucks = report.premarshalling ? [] : waitingFor('retrieve', 'departure').sort((a, b) => a.rank - b.rank);
  const soFar = wait => !last && wait != null && ` · ${duration(wait)}`;
  showQueue($('#truck-queue'), trucks, container => soFar(container.waited.retrieve));
  showQueue($('#incoming-queue'), waitingFor('stack', 'arrival').sort((a, b) => a.arrival - b.arrival),
    container => [soFar(container.waited.stack), drawMarks(container)]);

  const stacks = stacksAfter(made);
  const badlyPlaced = report.premarshalling ? badlyPlacedIn(stacks) : [];
  setChildren($('#slots'),
    drawBarredSlots(),
    stacks.map((stack, column) => stack.map((index, row) => drawBox(index, { stack: column + 1, tier: row + 1 }, [
      urgencyOf(report.containers[index]),
      trucks.includes(report.containers[index]) && 'waiting',
      badlyPlaced.includes(index) && 'badly-placed',
      index === last?.container && `moved ${last.activity}`,
      atFault.includes(index) && 'at-fault',
    ]))),
    last?.from && drawBox(last.container, last.from, ['ghost', last.activity]),
    last && drawRoute(last));
}

/** Scrolls a wide bay sideways until a move is in view. */
function followMove(move) {
  const scroller = $('#bay-scroller');
  const view = scroller.getBoundingClientRect();
  const box = $(move.to ? '#slots .moved' : '#slots .ghost').getBoundingClientRect();
  if (box.left < view.left + box.width || box.right > view.right)
    scroller.scrollLeft += (box.left + box.right - view.left - view.right) / 2;
}

/** Carries the container of the move just drawn along its route. */
function animateMove(move, milliseconds) {
  if (!move.to || matchMedia('(prefers-reduced-motion: reduce)').matches) return;
  const offset = (stack, tier) => ({ transform: `translate(${(stack - move.to.stack) * 100}%, ${(move.to.tier - tier) * 100}%)` });
  const above = report.tiers + 0.4;
  const lift = move.from ? [offset(move.from.stack, move.from.tier), offset(move.from.stack, above)] : [];
  $('#slots .moved').parentNode.animate([...lift, offset(move.to.stack, above), offset(move.to.stack, move.to.tier)],
    { duration: milliseconds, easing: 'ease-in-out' });
}
