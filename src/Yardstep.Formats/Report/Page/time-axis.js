// Round moments for an axis of time, which counts steps from the start. It never walks the steps: there may be a billion.

// Pre-marshalling may be done at any time of day, so its time counts from its start.
const showsClock = hasClock && !report.premarshalling;

const DAY = 86400;
const ROUND_SECONDS = [1, 5, 10, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200];

function roundAtLeast(rough) {
  const unit = 10 ** Math.floor(Math.log10(Math.max(1, rough)));
  return unit * [1, 2, 5, 10].find(multiple => unit * multiple >= rough);
}

function multiplesBetween(from, to, spacing) {
  const first = Math.ceil(from / spacing);
  return Array.from({ length: Math.max(0, Math.floor(to / spacing) - first + 1) }, (_, index) => (first + index) * spacing);
}

/** Seconds from the midnight before the start, as the clock shows them. */
function clockWords(seconds, spacing) {
  if (!showsClock) return sinceStart(seconds);
  const days = Math.floor(seconds / DAY);
  const time = [seconds % DAY / 3600, seconds % 3600 / 60, seconds % 60].slice(0, spacing < 60 ? 3 : 2).map(twoDigits).join(':');
  return days === 0 ? time : spacing >= DAY ? `+${days}d` : `${time} +${days}d`;
}

/** Ticks of { step, text } between two steps, as many as a width has room for. */
function timeTicks(from, to, width) {
  if (!hasTimes) {
    const most = width / (30 + 7 * number(to, 0).length);
    return multiplesBetween(from, to, roundAtLeast((to - from) / most)).map(step => ({ step, text: number(step) }));
  }
  const origin = showsClock ? block.startsAtSecond : 0;
  const [first, last] = [from, to].map(step => origin + step * secondsPerStep);
  const rough = (last - first) / (width / (showsClock && last < DAY ? 62 : 88));
  const spacing = ROUND_SECONDS.find(seconds => seconds >= rough) ?? DAY * roundAtLeast(rough / DAY);
  return multiplesBetween(first, last, spacing)
    .map(seconds => ({ step: (seconds - origin) / secondsPerStep, text: clockWords(seconds, spacing) }));
}
