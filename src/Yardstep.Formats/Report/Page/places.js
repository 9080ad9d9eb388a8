// Where the stacks lie, and what a planner calls each place. A plain bay is a block of one. Stacks count from 1 through all bays.

const SHORTEST_RANGE = 3;

const bays = block?.bays ?? [{ rows: report.stacks.length, position: 1 }];

// A block of one bay is drawn as a block if that bay has a name, since its places go by it.
const namesBays = block?.namesBays ?? false;
const yardNoun = namesBays ? 'block' : 'bay';
const baysAlong = [...bays].sort((a, b) => a.position - b.position);
const bayOfStack = [];
for (const bay of bays) {
  bay.first = bayOfStack.length + 1;
  bayOfStack.push(...Array(bay.rows).fill(bay));
}

const bayOf = stack => bayOfStack[stack - 1];
const stacksOf = bay => Array.from({ length: bay.rows }, (_, row) => bay.first + row);
const labelOf = stack => report.stackLabels[stack - 1];
const pickUpBay = move => bayOf((move.from ?? move.to).stack);
const dropBay = move => bayOf((move.to ?? move.from).stack);

for (const container of namesBays ? report.containers : []) {
  const allowed = container.allowedStacks;
  if (container.arrival != null && allowed?.length > 0 && bayOf(allowed[0]) === bayOf(allowed.at(-1)))
    container.boundFor = bayOf(allowed[0]);
}

/** A map from each key to the items that have it, in the order of their first. */
function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key).push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The names of some rising numbers, with a run of neighbours as a range. */
function ranges(numbers, nameOf) {
  const runs = grouped(numbers.entries(), ([index, value]) => value - index);
  return [...runs.values()].flatMap(run => {
    const names = run.map(([, value]) => nameOf(value));
    return names.length >= SHORTEST_RANGE ? `${names[0]}–${names.at(-1)}` : names;
  });
}

/** Some rising stacks in few signs for a mark, and in words that follow "goes only". Bays with the same rows are named together. */
function stacksWords(stacks) {
  const named = (noun, items, names) => `${noun}${items.length === 1 ? '' : 's'} ${names.join(', ')}`;
  if (!namesBays) return { short: ranges(stacks, labelOf).join(','), long: `on ${named('stack', stacks, ranges(stacks, labelOf))}` };

  const rowsWords = ([bay, own]) => own.length === bay.rows ? '' : named('row', own, ranges(own, labelOf));
  const parts = [...grouped(grouped(stacks, bayOf), rowsWords)].map(([rows, alike]) => {
    const where = named('bay', alike, ranges(alike.map(([bay]) => bays.indexOf(bay)), index => bays[index].name));
    return alike.length === bays.length ? { short: rows, long: `on ${rows}` }
      : { short: `${where} ${rows}`.trim(), long: rows ? `on ${rows} of ${where}` : `in ${where}` };
  });
  return { short: parts.map(part => part.short).join('; '), long: parts.map(part => part.long).join(' or ') };
}

/** A slot, with its bay unless that is the bay of the slot just named. */
function slotWords(slot, named) {
  const bay = bayOf(slot.stack);
  return [
    namesBays && (!named || bayOf(named.stack) !== bay) && ['bay ', userText(bay.name), ', '],
    namesBays ? 'row ' : 'stack ', userText(labelOf(slot.stack)), `, tier ${slot.tier}`,
  ];
}

const baysWords = move =>
  [userText(pickUpBay(move).name), dropBay(move) !== pickUpBay(move) && ['\u00a0→ ', userText(dropBay(move).name)]];

function groundWords() {
  if (!namesBays) return count(report.stacks.length, 'stack');
  const [fewest, most] = [Math.min, Math.max].map(pick => pick(...bays.map(bay => bay.rows)));
  return `${count(bays.length, 'bay')} × ${fewest < most ? `${fewest}–` : ''}${count(most, 'row')}`;
}
