import { REVIEW_SPLITS, SPLITS, withSplits } from './splits.js';
import { call } from '../core/api.js';
import { h } from '../core/dom.js';
import { stroops } from '../core/money.js';
import { card, goTo, heading, linkTo } from '../ui/blocks.js';
import { CREATED, list, ownerColumn, statusFilter } from '../ui/list.js';
import { amountOf, badge, brief, money, stacked } from '../ui/values.js';
import { chargeButton, withFeeShown } from './new-charge.js';

export function showPayments() {
  const filters = [
    { name: 'q', label: 'Search by reference, customer or description' },
    statusFilter('created pending confirmed settled failed'),
  ];
  return [
    heading('Payments', 'Each has a checkout page for your customer.', chargeButton('New payment', newPayment)),
    card(
      null,
      paymentList({}, ['No payments yet', 'Create one, and send your customer to its checkout page.'], filters),
    ),
  ];
}

/**
 * @param {Item} query
 * @param {Listing['empty']} empty
 * @param {Field[]} [filters]
 */
export function paymentList(query, empty, filters) {
  return list({
    path: '/v1/payments',
    query,
    filters,
    columns: [
      [
        'Payment',
        (item) =>
          stacked(
            linkTo(`payments/${item.id}`, item.description || item.reference || brief(item.id)),
            customerOf(item),
          ),
      ],
      ...ownerColumn('merchant'),
      ['Status', paymentBadges],
      CREATED,
      ['Amount', (item) => stacked(paidOrAsked(item), amountNotes(item)), 'number'],
    ],
    empty,
  });
}

/** @param {Item} payment */
export function paidOrAsked(payment) {
  return payment.paid_asset ? money(payment.paid, payment.paid_asset) : amountOf(payment);
}

/**
 * What sets a payment's money apart from the amount that it asked for.
 * @param {Item} payment
 */
function amountNotes(payment) {
  const { paid_asset: asset } = payment;
  const sentBack = stroops(payment.refunding) + stroops(payment.refunded);
  const notes = [
    asset && (asset !== payment.asset || payment.paid !== payment.amount) && ['Asked for ', amountOf(payment)],
    ...payment.held.map((/** @type {Item} */ held) => [amountOf(held), ' held']),
    stroops(payment.returned) > 0n && [money(payment.returned, payment.asset), ' in returns'],
    sentBack > 0n && [money(sentBack, asset), ' in refunds'],
  ].filter(Boolean);
  return notes.length > 0 && notes.map((note) => h('span.line', {}, note));
}

/** @param {Item} item */
export function customerOf({ customer }) {
  return [customer?.name, customer?.email].filter(Boolean).join(' · ');
}

/** @param {Item} payment */
export function paymentBadges({ status, failure_reason, exception }) {
  return h('span.badges', {}, badge(failure_reason ?? status), exception && badge(exception));
}

/**
 * @param {Field} asset
 */
export function newPayment(asset) {
  return withFeeShown({
    title: 'New payment',
    fields: [
      { name: 'amount', label: 'Amount', kind: 'amount', half: true },
      asset,
      { name: 'description', label: 'Description', optional: true, hint: 'Your customer sees this.' },
      { name: 'reference', label: 'Your reference', optional: true, half: true },
      { name: 'customer.email', label: 'Customer’s email', optional: true, half: true },
      {
        name: 'expires_in_seconds',
        label: 'Open for',
        options: [
          ['1800', '30 minutes'],
          ['86400', 'A day'],
          ['604800', 'A week'],
        ],
      },
      SPLITS,
    ],
    ...REVIEW_SPLITS,
    verb: 'Create the payment',
    send: (values, attempt) =>
      call(
        'POST',
        '/v1/payments',
        { ...withSplits(values), expires_in_seconds: Number(values.expires_in_seconds) },
        attempt,
      ),
    done: (payment) => goTo(`payments/${payment.id}`),
  });
}
