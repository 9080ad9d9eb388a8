// What the crane does in each step, with a lane for each activity.

const LANE_HEIGHT = 19;
const LONGEST_IDLE_DRAWN = 12;

/** The moves and the idle stretches between them, each with where it starts and how wide it is drawn, in steps. */
function spansOf(moves) {
  const spans = [];
  let start = 0;
  const add = (span, width) => {
    spans.push({ ...span, start, width });
    start += width;
  };
  moves.forEach((move, index) => {
    const idle = move.step - (moves[index - 1]?.step ?? stepBeforeStart) - 1;
    if (idle > 0) add({ activity: 'idle', steps: idle, made: index }, Math.min(idle, LONGEST_IDLE_DRAWN));
    add({ activity: move.activity, steps: 1, made: index + 1, move }, 1);
  });
  return spans;
}

/** Draws the timeline, and returns a function that puts its cursor on the last move made. */
function showTimeline(moves, goTo) {
  const spans = spansOf(moves);
  const lanes = Object.keys(ACTIVITIES);
  const width = drawingWidth($('#timeline'));
  const left = 78;
  const height = lanes.length * LANE_HEIGHT;
  const stepWidth = (width - left) / (spans.at(-1).start + 1);
  const x = span => left + span.start * stepWidth;
  const middle = span => x(span) + span.width * stepWidth / 2;
  const y = activity => lanes.indexOf(activity) * LANE_HEIGHT;
  const gap = stepWidth > 5 ? 1 : 0;
  const squeezed = spans.filter(span => span.steps > span.width);

  let free = 0;
  const ticks = spans.filter(span => {
    const half = (span.move?.time.length ?? 0) * 3.6;
    if (!span.move || middle(span) - half < free || middle(span) + half > width + 4) return false;
    free = middle(span) + half + 22;
    return true;
  });

  const cursor = svg('rect', { class: 'cursor', y: -2, height: height + 2, width: Math.max(stepWidth, 2), rx: 2 });
  const pick = event => {
    const box = event.currentTarget.getBoundingClientRect();
    const at = (event.clientX - box.left) * width / box.width;
    goTo(spans.findLast(span => x(span) <= at)?.made ?? 0);
  };
  setChildren($('#timeline'),
    svg('svg', { viewBox: `0 0 ${width} ${height + 16}`, role: 'img', 'aria-label': 'What the crane does in each step', onclick: pick },
      lanes.map(lane => [
        svg('text', { y: y(lane) + 13 }, ACTIVITIES[lane]),
        svg('rect', { class: 'lane', x: left, y: y(lane), width: width - left, height: LANE_HEIGHT - 2 })]),
      spans.map(span => svg('rect', {
        class: `span ${span.activity}`, x: x(span) + gap, y: y(span.activity), rx: gap * 2,
        width: Math.max(1, span.width * stepWidth - 2 * gap), height: LANE_HEIGHT - 2,
      }, svg('title', {}, span.move
        ? `${moment(span.move.time)}: ${ACTIVITIES[span.activity]} ${report.containers[span.move.container].id}`
        : `Idle for ${duration(span.steps * (report.minutesPerMove ?? 1))}`))),
      squeezed.map(span => svg('text', { class: 'value', x: middle(span), y: y('idle') + 13, 'text-anchor': 'middle' }, '⋯')),
      svg('text', { y: height + 13 }, hasClock ? 'Time' : 'Step'),
      ticks.map(span => svg('text', { x: middle(span), y: height + 13, 'text-anchor': 'middle' }, span.move.time)),
      cursor));
  $('#squeeze-note').hidden = squeezed.length === 0;

  return made => {
    const span = spans.find(span => span.move && span.made === made);
    cursor.setAttribute('visibility', span ? 'visible' : 'hidden');
    if (span) cursor.setAttribute('x', x(span));
  };
}
