import { postTo } from '../core/api.js';
import { stroops } from '../core/money.js';
import { isAdmin, isMe, isStaff, session } from '../core/session.js';
import { button, card, facts, heading } from '../ui/blocks.js';
import { AMOUNT, CREATED, list, ownerColumn, statusFilter } from '../ui/list.js';
import { destinationFacts, destinationFields, feeFact, moneyFields, payOutTo } from '../ui/money-fields.js';
import { reasonOf, report, statusWithReason } from '../ui/outcome.js';
import { about, reveal, taskButton } from '../ui/task.js';
import { amountOf, badge, brief, copyable, money, mono, stacked, words } from '../ui/values.js';
import { myWithdrawalRules } from './withdrawal-fee.js';

export function showWithdrawals() {
  return [
    heading(
      'Withdrawals',
      'Payments from the gateway to the Stellar network.',
      taskButton('Withdraw', withdraw, 'primary'),
    ),
    card(
      null,
      list({
        path: '/v1/withdrawals',
        filters: [statusFilter('awaiting_approval queued submitted confirmed failed needs_review')],
        columns: [
          ['To', (item) => stacked(brief(item.destination), item.purpose !== 'withdrawal' && words(item.purpose))],
          ...ownerColumn('account'),
          ['Status', statusWithReason],
          CREATED,
          AMOUNT,
        ],
        actions: (item) => [
          item.status === 'queued' &&
            item.waiting_reason &&
            isStaff() &&
            taskButton('Retry', () => retryWithdrawal(item)),
          mayCancel(item) && taskButton('Cancel', () => cancelWithdrawal(item)),
          button('Details', () =>
            reveal(
              'Withdrawal',
              facts([['Status', badge(item.status)], ...withdrawalFacts(item), ['Id', mono(item.id)]]),
            ),
          ),
        ],
        empty: ['No withdrawals yet', 'Send your balance to any Stellar wallet. The operator pays the network fee.'],
      }),
    ),
  ];
}

/**
 * @param {Item} item
 * @returns {Fact[]}
 */
export function withdrawalFacts(item) {
  return [
    ['Amount', amountOf(item)],
    ['Fee', stroops(item.fee) > 0n && [money(item.fee, item.asset), item.status === 'failed' && ', returned']],
    ...destinationFacts(item),
    ['Transaction', copyable(item.tx_hash, 'hash')],
    ['Ledger', item.ledger],
    ['Note', reasonOf(item)],
  ];
}

/** @returns {Task} */
export function withdraw() {
  return {
    title: 'Withdraw',
    fields: [...moneyFields(), ...destinationFields(session.me.address)],
    async review(values) {
      const { fee, minimumFact, reviewFact } = await myWithdrawalRules(values.asset);
      return [
        ['Amount', amountOf(values)],
        feeFact('Fee', fee, values.asset),
        ['From your balance', fee > 0n && money(stroops(values.amount) + fee, values.asset)],
        ...destinationFacts(values),
        minimumFact,
        reviewFact(values.amount),
      ];
    },
    warning: 'A payment on the network cannot be undone. Check the address and the memo.',
    verb: 'Withdraw',
    send: payOutTo('/v1/withdrawals'),
    done: reportWithdrawal,
  };
}

/**
 * Says where a withdrawal stands. It has not arrived until it is confirmed.
 * @param {Item} item
 */
export function reportWithdrawal(item) {
  if (item.status === 'failed') report('bad', `The withdrawal failed, and nothing was paid. ${reasonOf(item)}`);
  else if (item.waiting_reason) report('warn', `The withdrawal waits. ${reasonOf(item)}`);
  else if (item.status === 'confirmed') report('good', 'The withdrawal has arrived.');
  else if (item.status === 'awaiting_approval')
    report('good', 'Nothing is sent yet: the withdrawal waits for approval.');
  else report('good', 'The withdrawal is queued. Withdrawals shows whether it arrives.');
}

/**
 * Whether the viewer is offered Cancel: its own withdrawal, or as staff a payout that waits. An
 * operator cannot cancel its own settlement.
 * @param {Item} item
 */
export function mayCancel(item) {
  if (isMe(item.account) && item.purpose === 'withdrawal') return ['queued', 'awaiting_approval'].includes(item.status);
  return item.status === 'queued' && !!item.waiting_reason && (isAdmin() || (isStaff() && !isMe(item.account)));
}

/**
 * @param {Item} seen
 * @returns {Task}
 */
export function cancelWithdrawal(seen) {
  return about(`/v1/withdrawals/${seen.id}`, seen, (item) => ({
    title: 'Cancel this withdrawal?',
    review: () => withdrawalFacts(item),
    verb: 'Cancel the withdrawal',
    send: postTo(`/v1/withdrawals/${item.id}/cancel`),
    done: isMe(item.account) ? 'The money is back in your balance.' : 'The money is back where it came from.',
  }));
}

/**
 * @param {Item} seen
 * @returns {Task}
 */
function retryWithdrawal(seen) {
  return about(`/v1/withdrawals/${seen.id}`, seen, (item) => ({
    title: 'Try this payout again now?',
    review: () => withdrawalFacts(item),
    verb: 'Retry',
    send: postTo(`/v1/withdrawals/${item.id}/retry`),
    done: reportWithdrawal,
  }));
}
