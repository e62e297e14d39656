import { splitsCard } from './splits.js';
import { get } from '../core/api.js';
import { stroops } from '../core/money.js';
import { reasonSentence } from '../core/sentences.js';
import { assetName, isAdmin, isMe } from '../core/session.js';
import { button, card, facts, heading, notice, padded, sideBySide } from '../ui/blocks.js';
import { AMOUNT, CREATED, list } from '../ui/list.js';
import { region } from '../ui/region.js';
import { taskButton } from '../ui/task.js';
import { amountOf, brief, copyable, exactParty, money, mono, outsideLink, when, words } from '../ui/values.js';
import { acceptHeld, askRefund, cancelPayment, isOpen, returnHeld } from './payment-tasks.js';
import { customerOf, paidOrAsked, paymentBadges } from './payments.js';
import { refundList } from './refunds.js';

/** @param {string} id */
export function showPayment(id) {
  const path = `/v1/payments/${id}`;
  return [
    region(() => get(`${path}/statement`), drawPayment),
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
    card('Refunds and returns', refundList(`${path}/refunds`)),
  ];
}

/** @param {Item} payment */
function drawPayment(payment) {
  const open = isOpen(payment);
  const mine = isMe(payment.merchant);
  const details = card(
    'Details',
    padded(
      facts([
        ['Checkout', copyable(payment.checkout_url, 'checkout link')],
        ['Asked for', amountOf(payment)],
        ['Still due', open && money(payment.amount_due, payment.asset)],
        ['Merchant', !mine && exactParty(payment.merchant)],
        ['Customer', customerOf(payment)],
        ['Reference', payment.reference],
        ['Payer', mono(payment.payer)],
        ['Transaction', copyable(payment.tx_hash, 'hash')],
        ['Created', when(payment.created_at)],
        ['Confirmed', when(payment.confirmed_at)],
        ['Expires', open && when(payment.expires_at)],
        ['Id', mono(payment.id)],
      ]),
    ),
  );
  return [
    heading(
      [paidOrAsked(payment), ' ', paymentBadges(payment)],
      payment.description ?? 'Payment',
      open && mine && taskButton('Cancel', () => cancelPayment(payment)),
      open && outsideLink(payment.checkout_url, 'Open checkout'),
      mine && stroops(payment.refundable) > 0n && button('Refund', () => askRefund(payment), 'primary'),
    ),
    payment.held.map((/** @type {Item} */ held) => heldNotice(payment, held)),
    payment.statement.length > 0 ? sideBySide(...payment.statement.map(statementCard), details) : details,
    splitsCard(payment),
  ];
}

/**
 * @param {Item} payment
 * @param {Item} held
 */
function heldNotice(payment, held) {
  const mine = isMe(payment.merchant);
  const failure = payment.statement.find((/** @type {Item} */ line) => line.asset === held.asset)?.return_failure_code;
  return notice(
    failure ? 'bad' : 'warn',
    [
      `${words(held.exception)}: `,
      amountOf(held),
      ' is held until it is accepted or returned.',
      failure && ` The last return failed. ${reasonSentence(failure)}`,
    ],
    (mine || isAdmin()) && button('Return', () => returnHeld(payment, held.asset)),
    mine && taskButton('Accept', () => acceptHeld(payment, held.asset)),
  );
}

/**
 * The deductions lead from what was received to what is kept, and from there to the net.
 * @param {Item} line
 */
function statementCard(line) {
  /** @param {string} field */
  const less = (field) => stroops(line[field]) !== 0n && money(-stroops(line[field]), line.asset);
  return card(
    `Statement in ${assetName(line.asset)}`,
    padded(
      facts([
        ['Received', money(line.received, line.asset)],
        ['Held', less('held')],
        ['Being returned', less('returning')],
        ['Returned', less('returned')],
        ['Being refunded', less('refunding')],
        ['Refunded', less('refunded')],
        ['Refund fees', less('refund_fees')],
        ['Kept', money(line.kept, line.asset)],
        ['Payment fee', less('fee')],
        ['Splits', less('splits')],
        ['Net', money(line.net, line.asset)],
      ]),
    ),
  );
}
