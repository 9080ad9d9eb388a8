// The crane's path: time runs to the right and the bays down the side. It shows a stretch of a long plan, and follows the player.

const PATH_ACTIVITIES = { ...ACTIVITIES, travel: 'Travel empty' };
const PATH_KEY = ['retrieve', 'stack', 'relocate', 'reposition', 'travel', 'idle'];
const PIXELS_A_MOVE = 4;
const FEWEST_MOVES_IN_VIEW = 4;
const WIDEST_GAP = 3;
const OVERVIEW_HEIGHT = 26;

/** How far along each bay is drawn, in bay lengths. A long gap is drawn shorter, or it would squeeze all the bays together. */
function offsetsOfBays() {
  const gaps = baysAlong.map((bay, index) => index && bay.position - baysAlong[index - 1].position);
  const unit = Math.min(...gaps.filter(gap => gap > 0));
  let offset = -1;
  return new Map(baysAlong.map((bay, index) => [bay, offset += Math.max(1, Math.min(WIDEST_GAP, gaps[index] / unit))]));
}

/** Where a click falls, in the units of the drawing's view box. */
function clickedAt(event) {
  const box = event.currentTarget.getBoundingClientRect();
  return (event.clientX - box.left) * event.currentTarget.viewBox.baseVal.width / box.width;
}

class CranePath {
  #offsets = offsetsOfBays();
  #moves = [];
  #goTo;
  #legs;
  #waits;
  #made = 0;
  #width;
  #left;

  // The stretch in view begins at #from, and is the whole plan halved #zoom times. The reader's own choice outlasts a resize.
  #from;
  #zoom;
  #chosenZoom;
  #cursor;
  #window;

  constructor() {
    $('#zoom-in').addEventListener('click', () => this.#zoomBy(1));
    $('#zoom-out').addEventListener('click', () => this.#zoomBy(-1));
    document.addEventListener('keydown', event => {
      const by = { '+': 1, '=': 1, '-': -1 }[event.key];
      if (by && !event.altKey && !event.ctrlKey && !event.metaKey && event.target.tagName !== 'SELECT') this.#zoomBy(by);
    });
  }

  get #whole() {
    return this.#moves.at(-1).step - stepBeforeStart;
  }

  get #length() {
    return this.#whole / 2 ** this.#zoom;
  }

  get #meanMove() {
    return this.#moves.reduce((sum, move) => sum + move.empty + move.loaded, 0) / this.#moves.length;
  }

  get #closestZoom() {
    return Math.max(0, Math.floor(Math.log2(this.#whole / this.#meanMove / FEWEST_MOVES_IN_VIEW)));
  }

  load(moves, goTo) {
    [this.#moves, this.#goTo, this.#chosenZoom] = [moves, goTo, null];
    if (moves.length === 0) return;
    this.#legs = legsOf(moves);
    this.#waits = waitsOf(moves);
    const spent = grouped(this.#legs, leg => leg.activity);
    const entry = (activity, ...words) => html('li', {}, html('i', { class: `line ${activity}` }), ' ', words);
    setChildren($('#path-key'),
      PATH_KEY.filter(activity => spent.has(activity)).map(activity => entry(activity, `${PATH_ACTIVITIES[activity]} `,
        html('b', {}, stretchWords(spent.get(activity).reduce((sum, leg) => sum + leg.end - leg.start, 0))))),
      this.#waits.length > 0 && entry('waits', 'Waiting'));
  }

  layOut() {
    if (this.#moves.length === 0) return;
    this.#width = drawingWidth($('#path-chart'));
    this.#left = 8 + widthOfNames([...bays.map(bay => bay.name), hasTimes ? 'Time' : 'Step']);
    const legible = Math.ceil(Math.log2(this.#moves.length * PIXELS_A_MOVE / (this.#width - this.#left)));
    this.#zoom = printing ? 0 : Math.max(0, Math.min(this.#chosenZoom ?? legible, this.#closestZoom));
    this.#from = null;
    this.#drawOverview();
  }

  show(made) {
    if (this.#moves.length === 0) return;
    this.#made = made;
    const move = this.#moves[made - 1];
    const [start, end] = move ? [move.step - move.loaded - move.empty, move.step] : [stepBeforeStart, stepBeforeStart];
    if (this.#from == null || start < this.#from || end > this.#from + this.#length) {
      const centred = (start + end - this.#length) / 2;
      this.#from = Math.max(stepBeforeStart, Math.min(centred, stepBeforeStart + this.#whole - this.#length));
      this.#drawStretch();
    }
    const [left, right] = [Math.max(this.#left, this.#x(start)), Math.min(this.#width, this.#x(end))];
    this.#cursor.firstChild.setAttribute('x', left);
    this.#cursor.firstChild.setAttribute('width', right - left);
    this.#cursor.children[1].setAttribute('transform', `translate(${right} 0)`);
    this.#cursor.lastChild.setAttribute('transform', `translate(${right} ${this.#y(move ? dropBay(move) : this.#legs[0].from)})`);
  }

  #zoomBy(change) {
    if (this.#moves.length === 0) return;
    this.#chosenZoom = Math.max(0, Math.min(this.#zoom + change, this.#closestZoom));
    this.layOut();
    this.show(this.#made);
  }

  get #bayHeight() {
    return Math.max(3, Math.min(28, 270 / (this.#offsets.get(baysAlong.at(-1)) + 1)));
  }

  #x(moment) {
    return this.#left + (moment - this.#from) * (this.#width - this.#left) / this.#length;
  }

  #y(bay) {
    return 4 + (this.#offsets.get(bay) + 0.5) * this.#bayHeight;
  }

  /** Goes to the move that is under way at a moment, or to the nearer of the two around an idle one. */
  #pick(moment) {
    const next = this.#moves.findIndex(move => move.step >= moment);
    if (next < 0) return this.#goTo(this.#moves.length);
    const { step, empty, loaded } = this.#moves[next];
    this.#goTo(moment - (this.#moves[next - 1]?.step ?? stepBeforeStart) < step - loaded - empty - moment ? next : next + 1);
  }

  /** One path for each activity, cut to the stretch in view. */
  #drawLegs(legs) {
    const to = this.#from + this.#length;
    const line = leg => {
      const y = moment => this.#y(leg.from) + (this.#y(leg.to) - this.#y(leg.from)) * (moment - leg.start) / (leg.end - leg.start);
      const [start, end] = [Math.max(leg.start, this.#from), Math.min(leg.end, to)];
      // Work that is over in less than a pixel still leaves a mark.
      const right = Math.max(this.#x(end), this.#x(start) + (leg.activity === 'travel' ? 0 : 0.8));
      return `M${this.#x(start).toFixed(1)},${y(start).toFixed(1)}L${right.toFixed(1)},${y(end).toFixed(1)}`;
    };
    const inView = grouped(legs.filter(leg => leg.end > this.#from && leg.start < to), leg => leg.activity);
    return ['waits', ...[...PATH_KEY].reverse()].filter(activity => inView.has(activity))
      .map(activity => svg('path', { class: `leg ${activity}`, d: inView.get(activity).map(line).join('') }));
  }

  #drawStretch() {
    const [width, left, from, length] = [this.#width, this.#left, this.#from, this.#length];
    const bottom = this.#y(baysAlong.at(-1)) + this.#bayHeight / 2 + 4;
    let free = 0;
    const named = baysAlong.filter(bay => this.#y(bay) >= free && (free = this.#y(bay) + 14));
    const ticks = timeTicks(from, from + length, width - left);
    const fits = tick => this.#x(tick.step) - tick.text.length * 3.5 > left - 4 && this.#x(tick.step) + tick.text.length * 3.5 < width + 4;
    this.#cursor = svg('g', { class: 'now' }, svg('rect', { height: bottom }), svg('line', { y2: bottom }), svg('circle', { r: 4.5 }));
    setChildren($('#path-chart'), svg('svg', {
      viewBox: `0 0 ${width} ${bottom + 18}`, role: 'img', 'aria-label': 'The bay that the crane is at, over time',
      style: { '--thickness': `${Math.max(3, Math.min(8, this.#bayHeight * 0.6))}px`, '--band': `${Math.min(18, this.#bayHeight)}px` },
      onclick: event => this.#pick(from + (clickedAt(event) - left) * length / (width - left)),
    },
    named.map(bay => [
      svg('line', { class: 'grid', x1: left, x2: width, y1: this.#y(bay), y2: this.#y(bay) }),
      namesBays && svg('text', { class: 'name', x: left - 7, y: this.#y(bay) + 4, 'text-anchor': 'end' }, clipped(bay.name))]),
    ticks.map(tick => svg('line', { class: 'grid', x1: this.#x(tick.step), x2: this.#x(tick.step), y2: bottom })),
    svg('text', { y: bottom + 14 }, hasTimes ? 'Time' : 'Step'),
    ticks.filter(fits).map(tick =>
      svg('text', { class: 'tick', x: this.#x(tick.step), y: bottom + 14, 'text-anchor': 'middle' }, tick.text)),
    this.#drawLegs([...this.#waits, ...this.#legs]),
    this.#cursor));

    this.#window.setAttribute('x', left + (from - stepBeforeStart) * (width - left) / this.#whole);
    $('#zoom-in').setAttribute('aria-disabled', this.#zoom === this.#closestZoom);
    $('#zoom-out').setAttribute('aria-disabled', this.#zoom === 0);
  }

  /** The whole plan in a strip, with the length of the queue and a frame around the stretch in view. */
  #drawOverview() {
    const [left, span] = [this.#left, this.#width - this.#left];
    const queues = longestQueues(this.#waits, stepBeforeStart, stepBeforeStart + this.#whole, Math.floor(span));
    const longest = Math.max(...queues);
    const outline = queues.map((waiting, part) =>
      `V${(OVERVIEW_HEIGHT * (1 - waiting / (longest || 1))).toFixed(1)}H${(left + span * (part + 1) / queues.length).toFixed(1)}`);
    this.#window = svg('rect', {
      class: 'cursor', width: Math.max(2, span / 2 ** this.#zoom), height: OVERVIEW_HEIGHT, rx: 2, visibility: this.#zoom ? null : 'hidden',
    });
    const words = longest > 0 ? `Queue over the whole plan: up to ${number(longest)}` : 'The whole plan';
    $('#path-overview').hidden = longest === 0 && this.#zoom === 0;
    setChildren($('#path-overview'), svg('svg', {
      viewBox: `0 0 ${this.#width} ${OVERVIEW_HEIGHT + 16}`, role: 'img', 'aria-label': words,
      onclick: event => this.#pick(stepBeforeStart + (clickedAt(event) - left) * this.#whole / span),
    },
    svg('rect', { class: 'lane', x: left, width: span, height: OVERVIEW_HEIGHT }),
    svg('path', { class: 'queue', d: `M${left},${OVERVIEW_HEIGHT}${outline.join('')}V${OVERVIEW_HEIGHT}z` }),
    svg('text', { x: left, y: OVERVIEW_HEIGHT + 14 }, words),
    this.#window));
  }
}
