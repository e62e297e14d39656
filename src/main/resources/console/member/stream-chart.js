import { getMany } from '../core/api.js';
import { secondsPerLedger } from '../core/ledger.js';
import { stroops } from '../core/money.js';
import { moment } from '../core/time.js';
import { lineChart } from '../ui/chart.js';
import { words } from '../ui/values.js';

const FARTHEST_SECONDS = 100 * 365 * 86400;

/**
 * The stream's state after each of its events, oldest first. Only the caller's last 1,000 stream
 * events are searched.
 * @param {string} id
 */
export async function streamHistory(id) {
  const { items } = await getMany('/v1/events', { type: 'stream.*', order: 'desc' });
  return items
    .map((event) => event.data)
    .filter((state) => state.id === id)
    .reverse();
}

/**
 * Estimates when a past or future ledger closes.
 * @param {number} ledger
 * @param {number} present
 */
export function ledgerMoment(ledger, present) {
  return moment(Date.now() + Math.min((ledger - present) * secondsPerLedger(), FARTHEST_SECONDS) * 1000);
}

/**
 * Draws the history in solid lines and the projection in dashed lines.
 * @param {Item[]} history
 * @param {Item} stream
 */
export function streamChart(history, stream) {
  const closed = history.find((state) => state.status === 'closed');
  const states = [...history.filter((state) => state.ledger <= stream.ledger && state !== closed), closed ?? stream];
  const past = states.flatMap((state, index) => course(state, states[index + 1]?.ledger ?? state.ledger));
  const from = past[0].ledger;
  const now = past[past.length - 1].ledger;
  // The projection gets at most four fifths of the width, so that a long stream's history stays
  // visible.
  const horizon = now + Math.max(4 * (now - from), 10);
  const to = stream.status === 'active' ? Math.min(stream.dry_at_ledger ?? horizon, horizon) : now;
  const future = course(stream, to);

  /**
   * @param {typeof past} samples
   * @param {'streamed' | 'claimed' | 'remaining'} name
   * @returns {[number, bigint][]}
   */
  const line = (samples, name) =>
    samples.map((sample) => [(sample.ledger - from) / Math.max(to - from, 1), sample[name]]);
  const series = /** @type {const} */ (['remaining', 'streamed', 'claimed']).flatMap((name) => [
    { label: words(name), style: name, points: line(past, name) },
    { label: '', style: `${name} forecast`, points: to > now && name !== 'claimed' ? line(future, name) : [] },
  ]);
  const ticks = [from, (from + to) / 2, to].map((ledger) => ledgerMoment(ledger, stream.ledger));
  return lineChart('Streamed, claimed and remaining over time', series, ticks);
}

/**
 * Projects a state up to the ledger `until`, with an extra point where the stream runs dry.
 * @param {Item} state
 * @param {number} until
 */
function course(state, until) {
  const left = stroops(state.refundable);
  const rate = state.status === 'active' ? stroops(state.rate_per_ledger) : 0n;
  const corner = Math.max(state.ledger, Math.min(state.dry_at_ledger ?? until, until));
  return [state.ledger, corner, until].map((ledger) => {
    const due = rate * BigInt(ledger - state.ledger);
    const moved = due < left ? due : left;
    return {
      ledger,
      streamed: stroops(state.streamed) + moved,
      claimed: stroops(state.claimed),
      remaining: left - moved,
    };
  });
}
