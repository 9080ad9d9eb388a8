// The block from above: a column for each bay, a cell for each stack, and the truck lane along the bottom.
// Bays that do not fit side by side go on in a strip below, as words do, so that no waiting truck is ever out of sight.

const NARROWEST_BAY = 19;
const WIDEST_BAY = 110;
const ROW_HEIGHT = 16;
const LONGEST_NAME = 8;
const LETTER_WIDTH = 7;

const clipped = name => [...name].length > LONGEST_NAME ? `${[...name].slice(0, LONGEST_NAME - 1).join('')}…` : name;
const widthOfNames = names => LETTER_WIDTH * Math.max(...names.map(name => [...clipped(name)].length));

/** Setting what is already so would still make the browser lay the drawing out again. */
function restate(node, classes, text) {
  if (node.getAttribute('class') !== classes) node.setAttribute('class', classes);
  if (text != null && node.lastChild.textContent !== text) node.lastChild.textContent = text;
}

class Overhead {
  #lookInto;
  #rows = Math.max(...bays.map(bay => bay.rows));
  #lanes = inOrderOfArrival.length > 0 ? 2 : 1;
  #columns;
  #cells;
  #gantry;
  #trolley;

  constructor(lookInto) {
    this.#lookInto = lookInto;
  }

  layOut() {
    const width = drawingWidth($('#overhead'));
    const rowLabels = this.#rowLabels();
    const left = 6 + widthOfNames([...rowLabels, 'Lane']);
    const strips = Math.ceil(bays.length / Math.floor((width - left) / NARROWEST_BAY));
    const inStrip = Math.ceil(bays.length / strips);
    const bayWidth = Math.min(WIDEST_BAY, (width - left - 2) / inStrip);
    const ground = (this.#rows + this.#lanes) * ROW_HEIGHT;
    const stripHeight = ground + 34;
    const namedEvery = Math.ceil((widthOfNames(bays.map(bay => bay.name)) + 4) / bayWidth);
    const indent = (width - left - 2 - inStrip * bayWidth) / 2;

    this.#cells = [];
    this.#columns = new Map(baysAlong.map((bay, index) => {
      const [x, y] = [indent + left + index % inStrip * bayWidth, 8 + Math.floor(index / inStrip) * stripHeight];
      return [bay, { x, y, ...this.#drawBay(bay, x, y, bayWidth, index % inStrip % namedEvery === 0) }];
    }));
    this.#trolley = svg('path', { class: 'trolley', d: `M-3,3 l6,5 l-6,5z M${bayWidth + 3},3 l-6,5 l6,5z` });
    this.#gantry = svg('g', { id: 'gantry' },
      svg('path', { d: `M0,-4 V${ground + 2} M${bayWidth},-4 V${ground + 2}` }),
      svg('path', { class: 'wheels', d: `M-2,-4 h${bayWidth + 4} M-2,${ground + 2} h${bayWidth + 4}` }),
      this.#trolley);
    const label = (text, y) => svg('text', { x: indent + left - 7, y: y + 20, 'text-anchor': 'end' }, clipped(text));
    setChildren($('#overhead'), svg('svg', { viewBox: `0 0 ${width} ${strips * stripHeight - 4}`, role: 'img' },
      Array.from({ length: strips }, (_, strip) => [
        rowLabels.map((text, row) => label(text, strip * stripHeight + this.#top(row + 1))),
        label('Lane', strip * stripHeight + this.#top(0)),
        label('Bay', strip * stripHeight + ground + 5)]),
      [...this.#columns.values()].map(column => column.node),
      this.#gantry));
  }

  show(yard, crane) {
    const { last, stacks } = yard;
    const firstToLeave = stack => stack.map(index => report.containers[index])
      .reduce((first, container) => (container.rank ?? Infinity) < (first.rank ?? Infinity) ? container : first);
    const atFault = new Set(yard.atFault);
    stacks.forEach((stack, column) => restate(this.#cells[column], [
      'cell',
      stack.length > 0 ? yard.urgencyOf(firstToLeave(stack)) : 'bare',
      last?.from?.stack === column + 1 && `source ${last.activity}`,
      last?.to?.stack === column + 1 && `target ${last.activity}`,
      stack.some(index => atFault.has(index)) && 'at-fault',
    ].filter(Boolean).join(' '), stack.length > 0 ? `${stack.length}` : report.heights?.[column] === 0 ? '×' : ''));

    const upper = grouped(report.premarshalling ? badlyPlacedIn(stacks).map(index => report.containers[index]) : yard.trucks, yard.bayFor);
    const lower = grouped(yard.incoming, yard.bayFor);
    for (const [bay, { counts: [trucks, incoming], most }] of this.#columns) {
      const tally = (sign, waiting) => !waiting ? '' : waiting.length > most ? `${waiting.length}` : `${sign}${waiting.length}`;
      restate(trucks, 'truck', tally(report.premarshalling ? '▼' : '▲', upper.get(bay)));
      restate(incoming, 'incoming', tally('◆', lower.get(bay)));
    }

    this.#gantry.setAttribute('visibility', crane ? 'visible' : 'hidden');
    $('#overhead svg').setAttribute('aria-label', `The block from above${crane ? `, with the crane at bay ${crane.bay.name}` : ''}`);
    if (!crane) return;
    const { x, y } = this.#columns.get(crane.bay);
    this.#gantry.style.transform = `translate(${x}px, ${y}px)`;
    this.#trolley.style.transform = `translateY(${this.#top(crane.row)}px)`;
  }

  /** Marks the bay that is shown from the side. */
  mark(shown) {
    for (const [bay, { node }] of this.#columns) restate(node, bay === shown ? 'column in-view' : 'column');
  }

  /** The rows rise from the lane, which is row 0. */
  #top(row) {
    return (this.#rows - row) * ROW_HEIGHT;
  }

  /** A row has a label if every bay that has the row calls it the same. */
  #rowLabels() {
    return Array.from({ length: this.#rows }, (_, row) => {
      const labels = new Set(bays.filter(bay => bay.rows > row).map(bay => labelOf(bay.first + row)));
      return labels.size === 1 ? [...labels][0] : '';
    });
  }

  #drawBay(bay, x, y, width, isNamed) {
    const centred = (top, text = '') => svg('text', { x: width / 2, y: top + 12, 'text-anchor': 'middle' }, text);
    const ground = (this.#rows + this.#lanes) * ROW_HEIGHT;
    const cells = stacksOf(bay).map((stack, row) => this.#cells[stack - 1] = svg('g', { transform: `translate(0 ${this.#top(row + 1)})` },
      svg('rect', { x: 1.5, y: 1, width: width - 3, height: ROW_HEIGHT - 2, rx: 2 }), centred(0)));
    const counts = [0, 1].map(lane => svg('g', {}, centred(this.#top(0) + lane * ROW_HEIGHT)));
    const node = svg('g', { transform: `translate(${x} ${y})`, onclick: () => this.#lookInto(bay) },
      svg('title', {}, `Bay ${bay.name}`),
      svg('rect', { class: 'ground', y: -2, width, height: ground + 24, rx: 3 }),
      svg('rect', { class: 'lane', y: this.#top(0) + 1, width: width + 0.5, height: this.#lanes * ROW_HEIGHT - 1 }),
      cells, counts,
      isNamed && svg('g', { class: 'name' }, centred(ground + 5, clipped(bay.name))));
    // The largest count that leaves room for its sign.
    return { node, counts, most: 10 ** Math.floor((width - 10) / LETTER_WIDTH) - 1 };
  }
}
