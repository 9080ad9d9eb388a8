// The stacking rules and delay weights: as marks on the bay, in its key, and in words.

const MARGIN_OF_MARKS = 4;

// Paper is measured before it is laid out, so marks are tried in a slot no wider than this.
const WIDEST_SLOT = 130;

// No bay has more containers than this, but a block may have thousands with marks.
const MOST_TRIALS = 250;
const MOST_LISTED = 250;

/** Each kind of mark: who has it, its text, its words for one container, and its entry in the key. */
const MARKS = [
  {
    kind: 'group',
    on: container => container.group != null,
    text: ({ group }) => group,
    words: ({ group }) => `goes only on the ground or on group “${group}”`,
    key: 'Goes only on its own group or the ground; the unmarked are a group too',
  },
  {
    kind: 'stacks',
    // Where a container cannot change its bay, the bay that it comes in for is its address and no rule on stacking.
    on: container => container.allowedStacks?.length > 0 &&
      (block?.acrossBays || container.allowedStacks.length !== container.boundFor?.rows),
    text: container => `→${allowedPlaces(container).short}`,
    words: container => `goes only ${allowedPlaces(container).long}`,
    key: `Goes only on these ${namesBays ? 'rows or in these bays' : 'stacks'}`,
  },
  {
    kind: 'pinned',
    on: container => container.allowedStacks?.length === 0,
    text: () => 'pin',
    words: () => 'may not be put on any stack',
    key: 'Pinned: may not be put on any stack',
  },
  {
    kind: 'tier',
    on: container => container.maxTier != null,
    text: ({ maxTier }) => `≤${maxTier}`,
    words: ({ maxTier }) => `goes no higher than tier ${maxTier}`,
    key: 'Goes no higher than this tier',
  },
  {
    kind: 'top',
    on: container => container.topOnly,
    text: () => 'top',
    words: () => 'nothing may be put on it',
    key: 'Nothing may be put on it',
  },
  {
    kind: 'weight',
    on: container => container.delayWeight != null,
    text: ({ delayWeight }) => `×${cost(delayWeight)}`,
    words: ({ delayWeight }) => delayWeight === '0' ? 'its wait costs nothing' : `its wait counts ${cost(delayWeight)} times`,
    key: 'Its wait counts this many times',
  },
];

const marksOf = container => MARKS.filter(mark => mark.on(container));
const markedContainers = report.containers.filter(container => marksOf(container).length > 0);
const hasDelayWeights = report.containers.some(container => container.delayWeight != null);
const lowStacks = (report.heights ?? []).map((height, column) => ({ height, column })).filter(({ height }) => height < report.tiers);

const allowedPlaces = container => container.allowedPlaces ??= stacksWords(container.allowedStacks);
const drawMark = (mark, container) => html('bdi', { class: `mark mark-${mark.kind}` }, mark.text(container));
const drawMarks = container => marksOf(container).length > 0 &&
  html('span', { class: 'marks' }, marksOf(container).map(mark => drawMark(mark, container)));
const heightWords = height => height === 0 ? 'closed' : `max ${height}`;

/** The slots above each stack's own height. */
const drawBarredSlots = bay => lowStacks.filter(({ column }) => bayOf(column + 1) === bay).map(({ height, column }) =>
  html('div', { class: 'barred', style: { '--column': column + 1 - bay.first, '--row': height } }));

/** Makes every row of the bay tall enough for the marks that wrap the most. */
function makeRoomForMarks() {
  if (markedContainers.length === 0) return;
  const width = Math.min(WIDEST_SLOT, drawingWidth($('#slots')) / $('#stack-labels').children.length);
  const samples = new Map(markedContainers.map(container => [marksOf(container).map(mark => mark.text(container)).join('\n'), container]));
  const trials = [...samples.values()].sort((a, b) => marksOf(b).length - marksOf(a).length).slice(0, MOST_TRIALS).map(container =>
    html('div', { class: 'slot', style: { width: `${width}px` } }, html('div', { class: 'box' }, drawMarks(container))));
  $('#slots').append(...trials);
  const tallest = Math.max(...trials.map(slot => slot.querySelector('.marks').offsetHeight));
  $('#bay').style.setProperty('--marks-height', `${tallest && tallest + MARGIN_OF_MARKS}px`);
  trials.forEach(slot => slot.remove());
}

function showMarksKey() {
  const entry = (sample, words) => html('li', {}, sample, ' ', words);
  const limits = [
    lowStacks.some(({ height }) => height > 0) && 'above a stack’s own height',
    lowStacks.some(({ height }) => height === 0) && 'on a closed stack',
  ].filter(Boolean);
  setChildren($('#marks-key'),
    limits.length > 0 && entry(html('i', { class: 'barred' }), `Nothing is put ${limits.join(' or ')}`),
    MARKS.filter(mark => markedContainers.some(mark.on)).map(mark => entry(drawMark(mark, markedContainers.find(mark.on)), mark.key)));
  $('#marks-key').hidden = $('#marks-key').children.length === 0;
}

/** A box has little room, and an incoming container has no box yet, so each distinct mark is spelt out with all who have it. */
function showMarksTable() {
  const rows = MARKS.flatMap(mark => {
    const alike = grouped(markedContainers.filter(mark.on), mark.words);
    return [...alike.keys()].sort(new Intl.Collator('en', { numeric: true }).compare)
      .map(words => ({ mark, words, containers: alike.get(words) }));
  });
  const hasRules = rows.some(({ mark }) => mark.kind !== 'weight');
  $('#marked').hidden = rows.length === 0;
  $('#marked .note').hidden = !hasRules;
  setChildren($('#marked h2'), !hasDelayWeights ? 'Stacking rules' : hasRules ? 'Stacking rules and delay weights' : 'Delay weights');
  const listed = containers => [
    containers.slice(0, MOST_LISTED).map(({ id }) => [userText(id), ' ']),
    containers.length > MOST_LISTED && `and ${number(containers.length - MOST_LISTED)} more`,
  ];
  fillTable($('#marked table'), [
    { title: 'Mark', class: 'wide-only', cell: ({ mark, containers }) => drawMark(mark, containers[0]) },
    { title: 'Meaning', class: 'sentence', cell: ({ words }) => words },
    { title: 'Containers', class: 'ids', cell: ({ containers }) => listed(containers) },
  ], rows);
}

/** The rules behind a conflict of stacking rules: those of each container that has no place, and those of the bay. */
function placelessWords(placeless) {
  const own = placeless.map(index => {
    const container = report.containers[index];
    const words = marksOf(container).filter(mark => !['top', 'weight'].includes(mark.kind)).map(mark => mark.words(container));
    if (container.group == null && report.containers.some(other => other.group != null))
      words.push('goes only on the ground or on a container without a group');
    return words.length > 0 && [html('strong', {}, idOf(index)), ' ', userText(words.join('; ')), '.'];
  });
  const limits = lowStacks.map(({ height, column }) =>
    [namesBays ? ['Bay ', userText(bayOf(column + 1).name), ', row '] : 'Stack ', userText(report.stackLabels[column]),
      height === 0 ? ' is closed. ' : ` takes nothing above tier ${height}. `]);
  const bare = report.containers.filter(container => container.topOnly).map(container => userText(container.id));
  return [...own, limits.length > 0 && limits, bare.length > 0 && ['Nothing may be put on ', someWords(bare), '.']].filter(Boolean);
}
