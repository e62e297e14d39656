import { secondsPerLedger } from '../core/ledger.js';
import { h } from '../core/dom.js';
import { percent } from '../core/money.js';
import { duration, every } from '../core/time.js';
import { exactParty, money, mono, when, words } from '../ui/values.js';
import { rateText } from './stream-terms.js';

/** @typedef {(value: any, asset: string) => Content} Wording */

/** @type {Wording} */
const asLines = (ids) => ids.map((/** @type {string} */ id) => h('div', {}, exactParty(id)));

/**
 * A label and a wording for each field that the plain ones would not explain.
 * @type {Record<string, [label: string, wording?: Wording]>}
 */
const TERMS = {
  agent: ['Agent', exactParty],
  amount: ['Amount', money],
  approvers: ['Approvers', asLines],
  cliff_at: ['Nothing can be claimed before', when],
  clock: ['Accrues by'],
  delay_seconds: ['Leaves out payments newer than', duration],
  deposited: ['Deposit', money],
  destination: ['To', exactParty],
  due_at: ['Due', when],
  ends_at: ['Ends', when],
  every_ledgers: ['Claims', (ledgers) => `About ${every(ledgers * secondsPerLedger())}`],
  every_seconds: ['Settles', (seconds) => words(every(seconds))],
  expires_at: ['Open until', when],
  expires_in_seconds: ['Expires after', duration],
  integrator: ['Integrator', exactParty],
  keep: ['Keeps in the balance', money],
  line_items: ['Items'],
  low_funds_ledgers: ['Warns before it runs dry', (ledgers) => `About ${duration(ledgers * secondsPerLedger())}`],
  max_fee: ['Fee at most', money],
  max_uses: ['Uses at most'],
  memo: ['Memo', mono],
  metadata: ['Labels'],
  minimum: ['Only from', money],
  not_before: ['Locked until', when],
  on_dry: ['If it runs dry', (choice) => (choice === 'accrue' ? 'Keeps accruing, as arrears' : words(choice))],
  rate: ['Rate', (rate, asset) => (rate.per ? rateText(rate, asset) : rate)],
  rate_per_ledger: ['Rate', (amount, asset) => rateText({ amount, per: 'ledger' }, asset)],
  refundable: ['Left in the stream', money],
  return_url: ['Buyers return to'],
  splits: ['Splits', (all, asset) => all.map((/** @type {Item} */ split) => splitLine(split, asset))],
  source: ['Pays out the'],
  starts_at: ['Starts', when],
  threshold: ['Must approve'],
  total: ['Pays in total', money],
  unit_amount: ['Each', money],
  up_to_balance: ['Settles part if the balance is short'],
  withdraw: ['Also withdraws'],
};

/**
 * A request's fields in words.
 * @param {Item} fields
 * @param {string} asset
 * @returns {Fact[]}
 */
export function termFacts(fields, asset) {
  return Object.entries(fields).flatMap(([name, value]) => {
    if (value === null || value === undefined) return [];
    if (name === 'auto_claim') return termFacts(value, asset);
    return [/** @type {Fact} */ ([labelOf(name), inWords(name, value, asset)])];
  });
}

/**
 * The same, with each old value beside the new one.
 * @param {Item} before
 * @param {Item} after
 * @param {string} asset
 * @returns {Fact[]}
 */
export function changeFacts(before, after, asset) {
  /** @type {(side: Item, name: string) => Content} */
  const shown = (side, name) => ((side[name] ?? null) === null ? 'None' : inWords(name, side[name], asset));
  return [...new Set([...Object.keys(after), ...Object.keys(before)])]
    .filter((name) => (before[name] ?? after[name] ?? null) !== null)
    .map((name) => [
      labelOf(name),
      JSON.stringify(before[name]) === JSON.stringify(after[name])
        ? shown(after, name)
        : [
            h('div', {}, h('small', {}, 'Old '), shown(before, name)),
            h('div', {}, h('small', {}, 'New '), shown(after, name)),
          ],
    ]);
}

/**
 * @param {Item} split
 * @param {string} asset
 */
function splitLine({ to, bps, fixed_amount, hold_seconds }, asset) {
  const share = fixed_amount ? money(fixed_amount, asset) : percent(bps);
  return h('div', {}, share, ' to ', mono(to), hold_seconds > 0 && `, held for ${duration(hold_seconds)}`);
}

/** @param {string} name */
function labelOf(name) {
  return TERMS[name]?.[0] ?? words(name);
}

/**
 * @param {string} name
 * @param {any} value
 * @param {string} asset
 * @returns {Content}
 */
function inWords(name, value, asset) {
  if (name === 'line_items') return value.map((/** @type {Item} */ item) => termLines(termFacts(item, asset)));
  return TERMS[name]?.[1]?.(value, asset) ?? plain(value);
}

/**
 * @param {any} value
 * @returns {Content}
 */
function plain(value) {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (value === null || typeof value !== 'object') return String(value ?? 'None');
  if (Array.isArray(value)) return value.map((item) => h('div', {}, plain(item)));
  return termLines(Object.entries(value).map(([name, inner]) => [words(name), plain(inner)]));
}

/**
 * Facts on lines of their own, for a cell.
 * @param {Fact[]} rows
 */
export function termLines(rows) {
  return rows.map(([label, value]) => h('div', {}, `${label}: `, value));
}
