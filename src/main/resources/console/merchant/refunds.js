import { postTo } from '../core/api.js';
import { figure, stroops } from '../core/money.js';
import { isAdmin, isMe, isStaff, session } from '../core/session.js';
import { card, heading, linkTo } from '../ui/blocks.js';
import { CREATED, list, ownerColumn, statusFilter } from '../ui/list.js';
import { destinationFacts } from '../ui/money-fields.js';
import { reasonOf, report } from '../ui/outcome.js';
import { about, taskButton } from '../ui/task.js';
import { amountOf, badge, brief, exactParty, money, stacked, words } from '../ui/values.js';

export function showRefunds() {
  return [
    heading('Refunds', 'To make one, open the payment.'),
    card(null, refundList('/v1/refunds', [statusFilter('pending processing completed rejected cancelled failed')])),
  ];
}

/**
 * @param {string} path
 * @param {Field[]} [filters]
 */
export function refundList(path, filters) {
  return list({
    path,
    filters,
    columns: [
      [
        'Reason',
        (refund) =>
          stacked(
            linkTo(
              `payments/${refund.payment}`,
              refund.kind === 'return' ? `Return: ${words(refund.reason)}` : refund.reason,
            ),
            ['To ', brief(refund.destination)],
          ),
      ],
      ...ownerColumn('merchant'),
      ['Status', (refund) => stacked(badge(refund.status), refund.rejection_reason ?? reasonOf(refund))],
      CREATED,
      ['To the customer', sentAmount, 'number'],
    ],
    actions: refundActions,
    empty: ['No refunds', 'A confirmed payment can be refunded in whole or in part.'],
  });
}

/** @param {Item} refund */
function sentAmount({ amount, fee, net, asset }) {
  return stacked(money(net, asset), stroops(fee) > 0n && `${figure(amount)} less a fee of ${figure(fee)}`);
}

/**
 * Says how far a refund or a return has got.
 * @param {Item} refund
 */
export function reportRefund(refund) {
  const { kind, status } = refund;
  if (status === 'failed') report('bad', `The ${kind} failed. ${reasonOf(refund)}`);
  else if (status === 'pending') report('good', `Nothing is sent yet: the ${kind} waits for an operator.`);
  else report('good', status === 'completed' ? 'The customer has the money.' : `The ${kind} is on its way.`);
}

/**
 * An operator cannot decide a refund that it is party to. The gateway also knows the other accounts of its key.
 * @param {Item} refund
 */
function mayDecide({ merchant, destination }) {
  return isAdmin() || (isStaff() && !isMe(merchant) && !isMe(destination) && !isMyWallet(destination));
}

/** @param {string} address */
function isMyWallet(address) {
  const own = session.me.address;
  // A G address and its M addresses share these characters.
  const coversMuxed = own?.startsWith('G') && !session.me.pooled;
  return address === own || (coversMuxed && address.slice(1, 52) === own.slice(1, 52));
}

/** @param {Item} refund */
export function refundActions(refund) {
  /** @param {(refund: Item) => Task} build */
  const task = (build) => () => about(`/v1/refunds/${refund.id}`, refund, build);
  return (
    refund.status === 'pending' && [
      isMe(refund.merchant) &&
        taskButton(
          'Cancel',
          task((fresh) => endRefund(fresh, 'cancel')),
        ),
      mayDecide(refund) && [
        taskButton(
          'Reject',
          task((fresh) => endRefund(fresh, 'reject')),
        ),
        taskButton('Approve', task(approveRefund)),
      ],
    ]
  );
}

/**
 * @param {Item} refund
 * @returns {Task}
 */
function approveRefund(refund) {
  return {
    title: 'Approve this refund?',
    review: () => [
      ['Amount', money(refund.net, refund.asset)],
      ...destinationFacts(refund),
      ['Fee', money(refund.fee, refund.asset)],
      ['Merchant', exactParty(refund.merchant)],
      ['Reason', refund.reason],
    ],
    warning: 'Once sent, it cannot be undone.',
    verb: 'Send the refund',
    send: postTo(`/v1/refunds/${refund.id}/process`),
    done: reportRefund,
  };
}

/**
 * @param {Item} refund
 * @param {'cancel' | 'reject'} action
 * @returns {Task}
 */
function endRefund(refund, action) {
  const fromSplits = stroops(refund.from_splits) > 0n;
  return {
    title: `${words(action)} this refund?`,
    fields: action === 'reject' ? [{ name: 'reason', label: 'Reason', optional: true }] : undefined,
    review: () => [
      ['Amount', amountOf(refund)],
      ['Goes back to', exactParty(refund.merchant)],
      ['Except, to the splits', fromSplits && money(refund.from_splits, refund.asset)],
    ],
    danger: true,
    verb: `${words(action)} the refund`,
    send: postTo(`/v1/refunds/${refund.id}/${action}`),
    done: `The money is back with the merchant${fromSplits ? ' and the splits' : ''}.`,
  };
}
