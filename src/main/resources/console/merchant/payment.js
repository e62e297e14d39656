import { get, postTo } from '../core/api.js';
import { decimal, stroops } from '../core/money.js';
import { assetName, isAdmin, isMe } from '../core/session.js';
import { card, facts, heading, notice, padded, toast } from '../ui/blocks.js';
import { AMOUNT, CREATED, list } from '../ui/list.js';
import { destinationFacts, payOutTo, sendBackButton } from '../ui/money-fields.js';
import { region } from '../ui/region.js';
import { taskButton } from '../ui/task.js';
import { amountOf, brief, copyable, exactParty, money, mono, outsideLink, when, words } from '../ui/values.js';
import { customerOf, paymentBadges } from './payments.js';
import { refundList } from './refunds.js';

/** @param {string} id */
export function showPayment(id) {
  const path = `/v1/payments/${id}`;
  return [
    region(() => get(path), drawPayment),
    card(
      'Money received',
      list({
        path: `${path}/parts`,
        columns: [
          ['From', (part) => brief(part.from)],
          ['Transaction', (part) => brief(part.tx_hash)],
          CREATED,
          AMOUNT,
        ],
        empty: ['Nothing has come yet', 'It shows here with the ledger that carries it.'],
      }),
    ),
    card('Refunds', refundList(`${path}/refunds`)),
  ];
}

/** @param {Item} payment */
function drawPayment(payment) {
  const open = ['created', 'pending'].includes(payment.status);
  const mine = isMe(payment.merchant);
  /** @param {string} field */
  const paid = (field) => payment.paid_asset && money(payment[field], payment.paid_asset);
  return [
    heading(
      [amountOf(payment), ' ', paymentBadges(payment)],
      payment.description ?? 'Payment',
      open && mine && taskButton('Cancel', () => cancelPayment(payment)),
      open && outsideLink(payment.checkout_url, 'Open checkout'),
      mine &&
        stroops(payment.refundable) > 0n &&
        sendBackButton('Refund', `/v1/payments/${payment.id}`, {}, (to) => askRefund(payment, to), 'primary'),
    ),
    payment.held.map((/** @type {Item} */ held) =>
      notice(
        'warn',
        [`${words(held.exception)}: `, amountOf(held), ' is held until it is accepted or returned.'],
        (mine || isAdmin()) &&
          sendBackButton('Return', `/v1/payments/${payment.id}`, { held: held.asset }, (to) =>
            returnHeld(payment, held, to),
          ),
        mine && taskButton('Accept', () => acceptHeld(payment, held)),
      ),
    ),
    card(
      'Details',
      padded(
        facts([
          ['Checkout', open && copyable(payment.checkout_url, 'checkout link')],
          ['Received', money(payment.received, payment.asset)],
          ['Still due', open && money(payment.amount_due, payment.asset)],
          ['Fee', paid('fee')],
          ['Refunded', paid('refunded')],
          ['Net', paid('net')],
          ['Merchant', !mine && exactParty(payment.merchant)],
          ['Customer', customerOf(payment)],
          ['Reference', payment.reference],
          ['Payer', mono(payment.payer)],
          ['Transaction', copyable(payment.tx_hash, 'hash')],
          ['Created', when(payment.created_at)],
          ['Expires', open && when(payment.expires_at)],
          ['Id', mono(payment.id)],
        ]),
      ),
    ),
  ];
}

/**
 * @param {Item} payment
 * @returns {Task}
 */
function cancelPayment(payment) {
  return {
    title: 'Cancel this payment?',
    intro: 'Its checkout closes. Money that still comes is held for you to accept or return.',
    danger: true,
    verb: 'Cancel the payment',
    send: postTo(`/v1/payments/${payment.id}/cancel`),
    done: 'The payment has been cancelled.',
  };
}

/**
 * @param {Item} payment
 * @param {Field[]} destination
 * @returns {Task}
 */
function askRefund(payment, destination) {
  const asset = payment.paid_asset;
  return {
    title: 'Refund',
    fields: [
      {
        name: 'amount',
        label: `Amount in ${assetName(asset)}`,
        kind: 'amount',
        value: decimal(stroops(payment.refundable)),
      },
      { name: 'reason', label: 'Reason' },
      ...destination,
    ],
    review: (values) => [
      ['Amount', money(values.amount, asset)],
      ...destinationFacts(values),
      ['Reason', values.reason],
    ],
    warning: 'The amount leaves your balance now. The platform’s refund fee comes out of it.',
    verb: 'Refund',
    send: payOutTo(`/v1/payments/${payment.id}/refunds`),
    done: (refund) =>
      toast(refund.status === 'pending' ? 'The refund waits for an operator.' : 'The refund is on its way.'),
  };
}

/**
 * @param {Item} payment
 * @param {Item} held
 * @returns {Task}
 */
function acceptHeld(payment, held) {
  return {
    title: 'Accept this money?',
    review: () => [
      ['Amount', amountOf(held)],
      ['From', mono(held.sender)],
      ['To', 'Your balance, less the fee and splits'],
    ],
    warning: 'The payment then counts as paid.',
    verb: 'Accept',
    send: postTo(`/v1/payments/${payment.id}/accept`, { asset: held.asset }),
    done: 'The money is in your balance.',
  };
}

/**
 * @param {Item} payment
 * @param {Item} held
 * @param {Field[]} destination
 * @returns {Task}
 */
function returnHeld(payment, held, destination) {
  return {
    title: 'Return this money',
    fields: destination,
    review: (values) => [['Amount', amountOf(held)], ...destinationFacts(values)],
    verb: 'Return',
    send: payOutTo(`/v1/payments/${payment.id}/return`, { asset: held.asset }),
    done: 'The money is on its way back.',
  };
}
