import { postTo } from '../core/api.js';
import { isAdmin, isMe, isStaff, session } from '../core/session.js';
import { card, heading, linkTo } from '../ui/blocks.js';
import { AMOUNT, CREATED, list, ownerColumn, statusFilter } from '../ui/list.js';
import { destinationFacts } from '../ui/money-fields.js';
import { taskButton } from '../ui/task.js';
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
        (refund) => stacked(linkTo(`payments/${refund.payment}`, refund.reason), ['To ', brief(refund.destination)]),
      ],
      ...ownerColumn('merchant'),
      [
        'Status',
        (refund) => stacked(badge(refund.status), refund.rejection_reason ?? words(refund.failure_code ?? '')),
      ],
      CREATED,
      AMOUNT,
    ],
    actions: refundActions,
    empty: ['No refunds', 'A confirmed payment can be refunded in whole or in part.'],
  });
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
  return (
    refund.status === 'pending' && [
      isMe(refund.merchant) && taskButton('Cancel', () => endRefund(refund, 'cancel')),
      mayDecide(refund) && [
        taskButton('Reject', () => endRefund(refund, 'reject')),
        taskButton('Approve', () => approveRefund(refund)),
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
    done: 'The refund is on its way.',
  };
}

/**
 * @param {Item} refund
 * @param {'cancel' | 'reject'} action
 * @returns {Task}
 */
function endRefund(refund, action) {
  return {
    title: `${words(action)} this refund?`,
    fields: action === 'reject' ? [{ name: 'reason', label: 'Reason', optional: true }] : undefined,
    review: () => [
      ['Amount', amountOf(refund)],
      ['Goes back to', exactParty(refund.merchant)],
    ],
    danger: true,
    verb: `${words(action)} the refund`,
    send: postTo(`/v1/refunds/${refund.id}/${action}`),
    done: 'The money is back with the merchant.',
  };
}
