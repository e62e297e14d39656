import { h } from '../core/dom.js';
import { readable } from '../core/sentences.js';
import { counted } from '../core/time.js';
import { stroops } from '../core/money.js';
import { STAYS_HERE } from '../ui/wallet-notice.js';
import { batchTitle, batchTotals, feeFacts } from './state.js';

const SHOWN_ERRORS = 100;
const SHOWN_WARNINGS = 20;

/** @type {Record<string, string>} */
const WARNINGS = {
  recently_paid: 'May be paid twice',
  repeated_row: 'Repeated in the file',
  cannot_arrive: 'Cannot arrive',
};

/**
 * The head of a dry run's review.
 * @param {Item} check
 * @returns {Fact[]}
 */
export function checkFacts(check) {
  return [['Total', batchTotals(check)], ['Rows', batchTitle(check)], ...feeFacts(check)];
}

/**
 * The `max_fee` that holds a batch to its dry run. It bounds each asset's fees, so it is the largest.
 * @param {Item} check
 */
export function maxFeeOf({ fees }) {
  /** @type {string[]} */
  const amounts = fees.map((/** @type {Item} */ fee) => fee.amount);
  return amounts.sort((one, other) => (stroops(one) < stroops(other) ? 1 : -1))[0];
}

/**
 * All that a person should know before the rows run.
 * @param {Item} check
 */
export function consequences({ warnings, wallet_rows, unchecked_rows, needs_approval }) {
  const groups = Object.entries(WARNINGS).map(([code, title]) => {
    const found = warnings.filter((/** @type {Item} */ warning) => warning.code === code);
    return (
      found.length > 0 && [
        h('strong.line', {}, `${title}: ${counted(found.length, 'row')}`),
        linesOf(found, SHOWN_WARNINGS).map(line),
      ]
    );
  });
  return [
    groups,
    wallet_rows > 0 && [
      h('strong.line', {}, `To a Stellar address: ${counted(wallet_rows, 'row')}`),
      line(`${STAYS_HERE} To pay those, go back and choose “A withdrawal”.`),
    ],
    unchecked_rows > 0 && line(`${counted(unchecked_rows, 'destination')} could not be checked on the network.`),
    line(
      needs_approval
        ? 'Nothing is paid until your approvers have approved it as a whole.'
        : 'Rows that have run cannot be undone.',
    ),
  ];
}

/**
 * @param {Item[]} found Errors or warnings.
 * @param {number} [most]
 */
export function linesOf(found, most = SHOWN_ERRORS) {
  const lines = found
    .slice(0, most)
    .map(({ line: number, detail }) => `${number > 0 ? `Line ${number}: ` : ''}${readable(detail)}`);
  return found.length > most ? [...lines, `And ${(found.length - most).toLocaleString('en')} more.`] : lines;
}

/** @param {string} text */
export function line(text) {
  return h('span.line', {}, text);
}
