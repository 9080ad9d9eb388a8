// Puts the page together. It shows one result at a time: the solve's, the chosen point of a trade-off, or a simulated shift.

const player = new Player(block && new BlockView());
const [verdictOf, totalsOf] = report.premarshalling ? [premarshallingVerdictWords, premarshallingTotals]
  : [report.simulation ? shiftVerdictWords : verdictWords, planTotals];
let shown = {};

function show(result) {
  shown = result;
  const hasResult = report.results.includes(result);
  $('#summary').hidden = !hasResult;
  if (hasResult) showSummary(result, verdictOf, totalsOf);
  if (hasResult && tradeoff) markChoice(result);
  showService(result.plan, result.status !== 'stuck');
  player.load(result);
  layOut();
}

function layOut() {
  fitBay();
  player.layOut();
  showProgress(shown);
  if (tradeoff) showTradeoffChart(shown, show);
  if (report.simulation) layOutSimulation();
}

const pageKind = tradeoff ? 'Trade-off' : report.simulation ? 'Simulation' : report.premarshalling ? 'Pre-marshalling' : 'Crane plan';
document.title = `${pageKind}: ${report.name}`;
setChildren($('#page-kind'), pageKind);
setChildren($('#name'), report.name);
setChildren($('#work-name'), ': ', userText(report.name));
setChildren($('#rules'), rulesWords(tradeoff === TRADEOFFS.flexibility ? null : report.flexibility));
setChildren($('#footer'), `Made by Yardstep ${report.version}.`,
  hasClock && !report.premarshalling && ' A move is shown at the time it ends. ' +
    `${report.simulation ? 'The one shift’s waits' : 'Waits'} are in real minutes; the cost counts whole steps.`,
  hasTimes && !hasClock && !report.premarshalling && ' A move is shown at the time it ends, in hours, minutes and seconds from the start.');

document.body.classList.toggle('premarshalling', report.premarshalling);
document.body.classList.toggle('no-trucks', !hasTrucks);
showReading();
setUpBay();
showMarksTable();
if (tradeoff) showTradeoffTable(show);
if (report.simulation) showSimulation();
show(report.results.find(result => result.plan) ?? report.results[0] ?? { conflict: report.tradeoff?.conflict });

let laidOutWidth = document.body.clientWidth;
addEventListener('resize', () => {
  // A phone also reports a resize when its address bar slides away.
  if (document.body.clientWidth === laidOutWidth) return;
  laidOutWidth = document.body.clientWidth;
  layOut();
});
$('#fit').addEventListener('change', layOut);
$('#print').addEventListener('click', () => {
  document.body.classList.add('work-only');
  print();
});
addEventListener('beforeprint', () => {
  printing = true;
  finishTables();
  layOut();
});
addEventListener('afterprint', () => {
  printing = false;
  document.body.classList.remove('work-only');
  layOut();
});
