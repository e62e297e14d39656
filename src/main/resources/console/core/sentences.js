import * as accounts from '../errors/accounts.js';
import * as approvals from '../errors/approvals.js';
import * as batches from '../errors/batches.js';
import * as controls from '../errors/controls.js';
import * as custody from '../errors/custody.js';
import * as payments from '../errors/payments.js';
import * as payouts from '../errors/payouts.js';
import * as refunds from '../errors/refunds.js';
import * as remittances from '../errors/remittances.js';
import * as reports from '../errors/reports.js';
import * as requests from '../errors/requests.js';
import * as streams from '../errors/streams.js';
import * as webhooks from '../errors/webhooks.js';
import { figure } from './money.js';
import { moment } from './time.js';

const AREAS = [
  accounts,
  approvals,
  batches,
  controls,
  custody,
  payments,
  payouts,
  refunds,
  remittances,
  reports,
  requests,
  streams,
  webhooks,
];
/** @type {Sentences} */
const ERRORS = Object.assign(Object.create(null), ...AREAS.map((area) => area.errors));
/** @type {Record<string, string>} */
const REASONS = Object.assign(Object.create(null), ...AREAS.map((area) => area.reasons));

/**
 * The cause of an error and the next step, in place of the API's words.
 * @param {Item} problem Its `code` and `detail`, and the `path` that was called.
 */
export function errorSentence(problem) {
  const entry = ERRORS[problem.code] ?? '{detail}';
  const sentence = typeof entry === 'function' ? entry(problem) : entry;
  return sentence.replace('{detail}', () => readable(problem.detail));
}

/**
 * Why an object failed or waits, and the next step. Any error code can also be a reason.
 * @param {string | null | undefined} code
 * @param {string | null} [detail] What the API said of it.
 */
export function reasonSentence(code, detail) {
  if (!code) return '';
  if (REASONS[code]) return REASONS[code];
  const fallback = `It was refused with the code “${code}”`;
  return ERRORS[code]
    ? errorSentence({ code, detail: detail ?? fallback })
    : `${readable(detail ?? fallback)} Ask the operator if this is unclear.`;
}

/**
 * Turns the API's text into a sentence, with amounts and times as the pages show them.
 * @param {string} detail
 */
export function readable(detail) {
  return detail
    .replace(/[;,] see (GET |POST )?\/[\w/.{}-]*\w}?/g, '')
    .replace(/\b\d{4}-\d\d-\d\dT[\d:.]+Z/g, (time) => moment(time))
    .replace(/(?<![\w."])\d+\.\d{7}(?![\w"])/g, (amount) => figure(amount))
    .replace(/^[a-z](?=[a-z]*:? )/, (first) => first.toUpperCase())
    .replace(/(?<![.?])$/, '.');
}
