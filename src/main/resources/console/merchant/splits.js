// Splits: their fields in a charge, their card on a payment's page, and the page of held shares.
import { h } from '../core/dom.js';
import { percent, stroops } from '../core/money.js';
import { reasonSentence } from '../core/sentences.js';
import { isMe } from '../core/session.js';
import { duration } from '../core/time.js';
import { card, heading, linkTo } from '../ui/blocks.js';
import { list, statusFilter, table } from '../ui/list.js';
import { partyField } from '../ui/money-fields.js';
import { badge, brief, exactParty, money, party, stacked, when } from '../ui/values.js';

const SECONDS_PER_DAY = 86400;

/** @type {Field} */
export const SPLITS = {
  name: 'splits',
  label: 'split',
  value: [],
  each: [
    partyField('to', 'Share for'),
    { name: 'bps', label: 'Percent', kind: 'percent', optional: true, half: true, hint: 'Of the amount less the fee.' },
    { name: 'fixed_amount', label: 'Or a fixed amount', kind: 'amount', optional: true, half: true },
    {
      name: 'hold_seconds',
      label: 'Hold',
      options: [
        ['0', 'Pay it at once'],
        ...[1, 7, 14, 30, 90].map((days) => [
          String(days * SECONDS_PER_DAY),
          `For ${duration(days * SECONDS_PER_DAY)}`,
        ]),
      ],
      hint: 'While it is held, a refund takes its part from this share.',
    },
  ],
};

/**
 * A charge's values, with its splits as the API takes them. No splits need no key that may spend.
 * @param {Item} values
 * @returns {Item}
 */
export function withSplits({ splits, ...values }) {
  if (splits.length === 0) return values;
  return {
    ...values,
    splits: splits.map((/** @type {Item} */ split) => ({ ...split, hold_seconds: Number(split.hold_seconds) })),
  };
}

/**
 * @param {Item} values
 * @returns {Fact[]}
 */
export function splitFacts({ splits, asset }) {
  return splits.map((/** @type {Item} */ split) => [
    'Split',
    [exactParty(split.to), h('div', {}, terms(split, asset))],
  ]);
}

/**
 * A charge is reviewed only if it gives money to others.
 * @type {Pick<Task, 'reviewIf' | 'review'>}
 */
export const REVIEW_SPLITS = {
  reviewIf: ({ splits }) => splits.length > 0,
  review: (values) => [
    ['Amount', values.amount ? money(values.amount, values.asset) : 'The customer chooses'],
    ...splitFacts(values),
  ],
};

/**
 * @param {Item} split
 * @param {string} asset
 */
function terms({ bps, fixed_amount, hold_seconds }, asset) {
  const seconds = Number(hold_seconds);
  return [
    fixed_amount ? money(fixed_amount, asset) : percent(bps ?? 0),
    seconds > 0 && `, held for ${duration(seconds)}`,
  ];
}

/** @param {Item} payment */
export function splitsCard({ splits, asset, paid_asset }) {
  /** @param {string} field */
  const paid = (field) => (/** @type {Item} */ split) => paid_asset && money(split[field], paid_asset);
  /** @type {Listing['columns']} */
  const holds = [
    ['Refunded', paid('refunded'), 'number'],
    ['Held', (split) => stacked(paid('held')(split), releaseNote(split)), 'number'],
  ];
  return (
    splits.length > 0 &&
    card(
      'Splits',
      table(splits, [
        ['To', (split) => stacked(party(split.to), terms(split, asset))],
        ['Share', (split) => paid('amount')(split) ?? 'Once it is paid', 'number'],
        ...(splits.some((/** @type {Item} */ split) => split.held_split) ? holds : []),
      ]),
    )
  );
}

/**
 * What held splits would bear of a refund, by the gateway's rule. A hold that ends first bears nothing.
 * @param {Item} payment
 * @param {bigint} amount
 */
export function heldPartOf({ splits, refundable }, amount) {
  const parts = splits
    .filter((/** @type {Item} */ split) => !split.waiting_reason)
    .map((/** @type {Item} */ split) => (stroops(split.held) * amount) / (stroops(refundable) || 1n));
  const sum = parts.reduce((/** @type {bigint} */ a, /** @type {bigint} */ b) => a + b, 0n);
  if (sum > amount) return amount;
  return /** @type {bigint} */ (sum);
}

/** @param {Item} hold */
function releaseNote({ held, release_at, waiting_reason }) {
  if (stroops(held) === 0n) return null;
  return waiting_reason ? `Its release is stopped. ${stopCause(waiting_reason)}` : ['Until ', when(release_at)];
}

/** @param {string} code */
function stopCause(code) {
  return ['paused', 'asset_stopped', 'ledger_stale'].includes(code)
    ? reasonSentence(code)
    : 'The recipient’s account cannot be paid at present. Ask the operator.';
}

export function showHeldSplits() {
  /** @param {string} field */
  const amount = (field) => (/** @type {Item} */ hold) => money(hold[field], hold.asset);
  return [
    heading(
      'Held shares',
      'Shares of sales that wait in escrow. A refund meanwhile takes its part, and the rest is then paid.',
    ),
    card(
      null,
      list({
        path: '/v1/held-splits',
        filters: [statusFilter('held released refunded')],
        columns: [
          [
            'Payment',
            (hold) =>
              stacked(isMe(hold.to) ? brief(hold.payment) : linkTo(`payments/${hold.payment}`, brief(hold.payment)), [
                party(hold.merchant),
                ' → ',
                party(hold.to),
              ]),
          ],
          ['Status', (hold) => stacked(badge(hold.status), releaseNote(hold))],
          ['Refunded', amount('refunded'), 'number'],
          ['Released', amount('released'), 'number'],
          ['Held', amount('held'), 'number'],
        ],
        empty: ['No held shares', 'A split with a hold shows here, for the merchant and for whoever it pays.'],
      }),
    ),
  ];
}
