// One bay from the side, as it stands after some of a plan's moves.

const MOST_IN_A_QUEUE = 8;
const ISO_6346 = /^([A-Z]{3}[UJZ])(\d{7})$/;

let bayInView;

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
  bay.style.setProperty('--tiers', report.tiers);
  setChildren($('#tier-labels'), Array.from({ length: report.tiers }, (_, tier) => html('div', {}, tier + 1)));
  turnTo(bays[0]);
  bay.classList.toggle('marked', markedContainers.length > 0);
  showMarksKey();
  $('#truck-queue').hidden = !report.containers.some(container => container.departure != null);
  $('#incoming-queue').hidden = !report.containers.some(container => container.arrival != null);
}

function turnTo(bay) {
  if (bay === bayInView) return;
  bayInView = bay;
  $('#bay').style.setProperty('--stacks', bay.rows);
  setChildren($('#stack-labels'), stacksOf(bay).map(stack => html('div', { title: labelOf(stack) }, labelOf(stack),
    report.heights?.[stack - 1] < report.tiers && html('small', {}, heightWords(report.heights[stack - 1])))));
}

const isInView = slot => slot != null && bayOf(slot.stack) === bayInView;

/** Offers to shrink a bay that is wider than the page. Paper cannot scroll, so there it always shrinks. */
function fitBay() {
  const scroller = $('#bay-scroller');
  $('#bay').classList.remove('fit');
  $('#fit-choice').hidden = scroller.scrollWidth <= scroller.clientWidth;
  $('#bay').classList.toggle('fit', printing || $('#fit').checked);
  makeRoomForMarks();
}

function drawBox(index, slot, classes) {
  const container = report.containers[index];
  const owner = container.id.slice(0, container.id.length - container.shortId.length);
  const words = containerWords(container);
  const describe = () => setChildren($('#picked'), words);
  return html('div', { class: 'slot', style: { '--column': slot.stack - bayInView.first, '--row': slot.tier - 1 } },
    html('div', { class: ['box', ...classes].filter(Boolean).join(' '), title: words, onclick: describe },
      html('bdi', { class: 'id' }, owner && html('span', { class: 'owner' }, owner), container.shortId),
      html('span', { class: 'turn' }, neverCame(container) ? 'no-show' : container.rank == null ? 'stays' : [
        html('span', { class: 'hash' }, '#'), container.rank,
        hasTrucks && html('span', { class: 'due' }, ` · ${moment(container.departureTime)}`)]),
      !classes.includes('ghost') && drawMarks(container)));
}

/** An arrow along the crane's way: up from the old slot, across the top of the bay, down to the new one. */
function drawRoute(move) {
  const { width, height } = $('#slots').getBoundingClientRect();
  const x = slot => (slot.stack - bayInView.first + 0.5) * width / bayInView.rows;
  const top = slot => height * (1 - slot.tier / report.tiers) - 3;
  const head = (slot, y, back) => `M${x(slot) - 5},${y + back} l5,${-back} l5,${back}`;
  const way = !isInView(move.to) ? `M${x(move.from)},${top(move.from)} V-20 ${head(move.from, -20, 7)}`
    : (isInView(move.from) ? `M${x(move.from)},${top(move.from)} V-16 H${x(move.to)}` : `M${x(move.to)},-20`) +
      ` V${top(move.to)} ${head(move.to, top(move.to), -7)}`;
  return svg('svg', { id: 'route', class: move.activity, viewBox: `0 0 ${width} ${height}`, preserveAspectRatio: 'none' },
    svg('path', { d: way }));
}

function showQueue(queue, containers, urgencyOf, details) {
  const hidden = containers.length - MOST_IN_A_QUEUE;
  setChildren(queue.querySelector('ul'),
    containers.slice(0, MOST_IN_A_QUEUE).map(container =>
      html('li', { class: urgencyOf(container), title: containerWords(container) }, userText(container.id), details(container))),
    hidden > 0 && html('li', { class: 'note' }, `and ${hidden} more`),
    containers.length === 0 && html('li', { class: 'note' }, 'None'));
}

function showQueues({ last, trucks, incoming, urgencyOf, bayFor }) {
  const soFar = wait => !last && wait != null && ` · ${duration(wait)}`;
  const where = container => namesBays && bayFor(container) && [' · bay ', userText(bayFor(container).name)];
  showQueue($('#truck-queue'), trucks, urgencyOf, container => [where(container), soFar(container.waited.retrieve)]);
  showQueue($('#incoming-queue'), incoming, urgencyOf,
    container => [where(container), soFar(container.waited.stack), drawMarks(container)]);
}

/** Draws one bay of the yard, marking the last move and the containers of a conflict. */
function showBay(yard, bay) {
  const { last, stacks, trucks, atFault } = yard;
  turnTo(bay);
  const badlyPlaced = report.premarshalling ? badlyPlacedIn(stacksOf(bay).map(stack => stacks[stack - 1])) : [];
  setChildren($('#slots'),
    drawBarredSlots(bay),
    stacksOf(bay).map(stack => stacks[stack - 1].map((index, row) => drawBox(index, { stack, tier: row + 1 }, [
      yard.urgencyOf(report.containers[index]),
      trucks.includes(report.containers[index]) && 'waiting',
      badlyPlaced.includes(index) && 'badly-placed',
      index === last?.container && `moved ${last.activity}`,
      atFault.includes(index) && 'at-fault',
    ]))),
    isInView(last?.from) && drawBox(last.container, last.from, ['ghost', last.activity]),
    (isInView(last?.from) || isInView(last?.to)) && drawRoute(last));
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
  const lift = isInView(move.from) ? [offset(move.from.stack, move.from.tier), offset(move.from.stack, above)] : [];
  $('#slots .moved').parentNode.animate([...lift, offset(move.to.stack, above), offset(move.to.stack, move.to.tier)],
    { duration: milliseconds, easing: 'ease-in-out' });
}
