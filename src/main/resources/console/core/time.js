const MOMENT = new Intl.DateTimeFormat('en', {
  month: 'short',
  day: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  hourCycle: 'h23',
});
const DAY = new Intl.DateTimeFormat('en', { dateStyle: 'medium' });
/** @type {[string, number][]} */
const UNITS = [
  ['year', 31536000],
  ['day', 86400],
  ['hour', 3600],
  ['minute', 60],
];

/**
 * Formats a time in the user's time zone. A date in another year shows the year instead of the time
 * of day.
 * @param {string | number} time
 */
export function moment(time) {
  const date = new Date(time);
  return (date.getFullYear() === new Date().getFullYear() ? MOMENT : DAY).format(date);
}

/** @param {string | number} time */
export function calendarDay(time) {
  return DAY.format(new Date(time));
}

/** @param {number} seconds */
export function duration(seconds) {
  const [unit, length] = UNITS.find(([, size]) => seconds >= 2 * size || seconds === size) ?? ['second', 1];
  return counted(Math.round(seconds / length), unit);
}

/** @param {number} seconds */
export function every(seconds) {
  return `every ${duration(seconds).replace(/^1 /, '')}`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
