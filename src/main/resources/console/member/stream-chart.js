import { stroops } from '../core/money.js';
import { moment } from '../core/time.js';
import { lineChart } from '../ui/chart.js';
import { words } from '../ui/values.js';
import { CENTURY_SECONDS, ledgerTime, PERIOD_SECONDS } from './stream-terms.js';

/**
 * Draws a stream's whole life: its history in solid lines, and in dashed lines what is left until
 * it runs dry or ends. Positions are points of the stream's clock: ledgers, or Unix seconds.
 * @param {Item[]} history
 * @param {Item} stream
 */
export function streamChart(history, stream) {
  const closed = history.find((state) => state.status === 'closed');
  const earlier = history.filter((state) => state.version <= stream.version && state.status !== 'closed');
  const states = [...earlier, closed ?? stream];
  const past = states.flatMap((state, index) => course(state, pointOf(states[index + 1] ?? state)));
  const from = past[0].point;
  const now = past[past.length - 1].point;
  const last = stream.status === 'active' ? Math.min(dryPoint(stream), second(stream.ends_at) ?? Infinity) : now;
  const cliff = stream.status === 'closed' ? now : (second(stream.cliff_at) ?? now);
  const to = Math.min(Math.max(now, last, cliff), now + CENTURY_SECONDS);
  const future = course(stream, to);

  /**
   * @param {typeof past} samples
   * @param {'streamed' | 'claimed' | 'remaining'} name
   * @returns {[number, bigint][]}
   */
  const line = (samples, name) =>
    samples.map((sample) => [(sample.point - from) / Math.max(to - from, 1), sample[name]]);
  const series = /** @type {const} */ (['remaining', 'streamed', 'claimed']).flatMap((name) => [
    { label: words(name), style: name, points: line(past, name) },
    { label: '', style: `${name} forecast`, points: to > now && name !== 'claimed' ? line(future, name) : [] },
  ]);
  const ticks = [from, (from + to) / 2, to].map((point) =>
    moment(stream.clock === 'time' ? point * 1000 : ledgerTime(point, stream.ledger)),
  );
  return lineChart('Streamed, claimed and remaining over time', series, ticks);
}

/**
 * Projects a state up to the point `until`, with a sample at each corner of its lines.
 * @param {Item} state
 * @param {number} until
 */
function course(state, until) {
  const from = pointOf(state);
  const start = Math.max(from, second(state.starts_at) ?? from);
  const cliff = second(state.cliff_at) ?? from;
  const end = second(state.ends_at) ?? Infinity;
  const [amount, period] = state.status === 'active' ? pace(state) : [0n, 1];
  const held = stroops(state.streamed) + stroops(state.refundable);
  const corners = [start, cliff - 1, cliff, dryPoint(state), end].filter((point) => point > from && point < until);
  return [from, ...corners.sort((a, b) => a - b), until].map((point) => {
    const elapsed = Math.max(0, Math.min(point, end) - start);
    const earned = stroops(state.accrued ?? state.streamed) + (amount * BigInt(elapsed)) / BigInt(period);
    const streamed = point < cliff ? 0n : earned < held ? earned : held;
    return { point, streamed, claimed: stroops(state.claimed), remaining: held - streamed };
  });
}

/**
 * An amount, and the points in which it is earned.
 * @param {Item} state
 * @returns {[bigint, number]}
 */
function pace({ clock, total, rate, rate_per_ledger, starts_at, ends_at }) {
  if (clock !== 'time') return [stroops(rate_per_ledger), 1];
  if (total) return [stroops(total), (Date.parse(ends_at) - Date.parse(starts_at)) / 1000];
  return [stroops(rate.amount), PERIOD_SECONDS[rate.per]];
}

/**
 * @param {Item} state
 * @returns {number}
 */
function pointOf(state) {
  return second(state.as_of) ?? state.ledger;
}

/**
 * @param {Item} state
 * @returns {number}
 */
function dryPoint(state) {
  return (state.clock === 'time' ? second(state.dry_at) : state.dry_at_ledger) ?? Infinity;
}

/** @param {string | null | undefined} time */
function second(time) {
  return time ? Math.floor(Date.parse(time) / 1000) : undefined;
}
