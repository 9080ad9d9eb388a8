// Elements are built from nodes and text, never from markup, so that nothing in an id can become part of the page.

const $ = selector => document.querySelector(selector);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) node.addEventListener(name.slice(2), value);
    else if (name === 'style') Object.entries(value).forEach(([property, to]) => node.style.setProperty(property, to));
    else if (value != null) node.setAttribute(name, value);
  }
  return setChildren(node, children);
}

/** Replaces a node's children. Nested lists are flattened; null and false are left out. */
function setChildren(node, ...children) {
  node.replaceChildren(...children.flat(Infinity).filter(child => child != null && child !== false));
  return node;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

const PAPER_WIDTH = 680;
let printing = false;

/** The width to draw in. It cannot be measured for paper or in a hidden frame, but a drawing scales to its place. */
const drawingWidth = host => printing ? PAPER_WIDTH : host.clientWidth || PAPER_WIDTH;

/** A user's own text, kept from reordering the words around it. */
const userText = text => html('bdi', {}, text);

const ROWS_BEFORE_FOLD = 30;

// A browser takes seconds to build tens of thousands of rows, so a longer table gets them as they are asked for.
const ROWS_AT_ONCE = 1500;
const tableFinishers = new Map();

/** Builds the rows that long tables still lack, for paper. */
const finishTables = () => tableFinishers.forEach(finish => finish());

/** Fills a table from columns of { title, class, cell(item) }. A long one starts folded. */
function fillTable(table, columns, items, decorate = () => {}) {
  const shown = columns.filter(Boolean);
  const body = html('tbody');
  let built = 0;
  const buildTo = end => {
    for (; built < Math.min(end, items.length); built++) {
      const row = html('tr', { class: built < ROWS_BEFORE_FOLD ? null : 'extra' },
        shown.map(column => html('td', { class: column.class }, column.cell(items[built], built))));
      decorate(row, built);
      body.append(row);
    }
  };
  const inParts = items.length > ROWS_AT_ONCE;
  buildTo(inParts ? ROWS_BEFORE_FOLD : items.length);
  tableFinishers.set(table, () => buildTo(items.length));

  const folded = items.length > ROWS_BEFORE_FOLD * 1.5;
  const offer = inParts ? `Show more of ${items.length.toLocaleString('en')}` : `Show all ${items.length}`;
  const unfold = () => {
    buildTo(built + ROWS_AT_ONCE);
    table.classList.remove('folded');
    if (built === items.length) table.deleteTFoot();
  };
  table.classList.toggle('folded', folded);
  table.hidden = items.length === 0;
  setChildren(table,
    html('thead', {}, html('tr', {}, shown.map(column => html('th', { class: column.class, scope: 'col' }, column.title)))),
    body,
    folded && html('tfoot', {}, html('tr', {}, html('td', { colspan: shown.length },
      html('button', { onclick: unfold }, offer)))));
}
