import { latestLedger, secondsPerLedger } from '../core/ledger.js';
import { stroops } from '../core/money.js';
import { calendarDay, duration } from '../core/time.js';
import { badge, money } from '../ui/values.js';

export const CENTURY_SECONDS = 100 * 365 * 86400;

/** @type {Record<string, number>} */
export const PERIOD_SECONDS = {
  second: 1,
  minute: 60,
  hour: 3600,
  day: 86400,
  week: 7 * 86400,
  month: 30 * 86400,
  year: 365 * 86400,
};

/**
 * A rate in words, such as "1,000.00 USDC a month".
 * @param {Item} rate An `amount`, and `per` a period, `ledger` or `total`.
 * @param {string} asset
 */
export function rateText({ amount, per }, asset) {
  return [money(amount, asset), per === 'total' ? ' in total' : per === 'hour' ? ' an hour' : ` a ${per}`];
}

/**
 * The rate as it was asked for.
 * @param {Item} stream
 * @returns {Item}
 */
export function askedRate({ rate, total, rate_per_ledger }) {
  return total ? { amount: total, per: 'total' } : (rate ?? { amount: rate_per_ledger, per: 'ledger' });
}

/**
 * A stream by ledger only approximates a rate that was given by time.
 * @param {Item} stream
 */
export function streamRate(stream) {
  return [stream.clock !== 'time' && stream.rate && 'About ', rateText(askedRate(stream), stream.asset)];
}

/** @param {Item} stream */
export function streamBadges(stream) {
  const { status, ended, starts_at, as_of, delivery } = stream;
  const waiting = status === 'active' && Date.parse(starts_at) > Date.parse(as_of);
  const over = ended && status !== 'closed' && stroops(stream.arrears) === 0n;
  return [
    over ? badge('ended') : waiting ? badge('pending', 'Not started') : badge(status),
    delivery && [' ', badge('failed', 'Delivery failing')],
  ];
}

/**
 * Estimates when a past or future ledger closes, in milliseconds.
 * @param {number} ledger
 * @param {number} present
 */
export function ledgerTime(ledger, present) {
  const now = Date.parse(latestLedger()?.closed_at) || Date.now();
  return now + Math.min((ledger - present) * secondsPerLedger(), CENTURY_SECONDS) * 1000;
}

/**
 * How long the deposit lasts, and the day on which it runs out.
 * @param {Item} stream
 * @returns {[string, string?]}
 */
export function runsDry({ status, clock, dry_at, dry_at_ledger, ends_at, as_of, ledger }) {
  if (status === 'dry') return ['Dry now'];
  if (status !== 'active') return ['—'];
  const byTime = clock === 'time';
  if (byTime && !dry_at && ends_at) return ['Never', 'Funded to its end'];
  const seconds = byTime
    ? (Date.parse(dry_at) - Date.parse(as_of)) / 1000
    : (dry_at_ledger - ledger) * secondsPerLedger();
  if (Number.isNaN(seconds) || seconds > CENTURY_SECONDS) return ['In over a century'];
  const day = byTime ? calendarDay(dry_at) : `About ${calendarDay(ledgerTime(dry_at_ledger, ledger))}`;
  return [`In ${duration(seconds)}`, day];
}
