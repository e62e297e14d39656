import { isWallet, STAYS_HERE } from '../ui/wallet-notice.js';
import { postTo } from '../core/api.js';
import { withdrawalFacts } from '../member/withdrawals.js';
import { facts } from '../ui/blocks.js';
import { destinationFacts, partyField, payOutTo } from '../ui/money-fields.js';
import { report } from '../ui/outcome.js';
import { about } from '../ui/task.js';
import { amountOf, exactParty, mono } from '../ui/values.js';

const OWN_USES = new Map([
  ['house', 'The house, for network fees'],
  ['shortfall', 'The shortfall in this asset'],
]);

/**
 * @param {Item} seen
 * @returns {Task}
 */
export function assignDeposit(seen) {
  return about(`/v1/deposits/${seen.id}`, seen, (deposit) => ({
    title: 'Assign this deposit',
    intro: facts([
      ['From', mono(deposit.from)],
      ['Memo', mono(deposit.memo)],
      ['Transaction', mono(deposit.tx_hash)],
    ]),
    fields: [
      {
        ...partyField('account', 'Account'),
        hint: 'An account id or a Stellar address. For your own money: “house” (XLM for fees) or “shortfall”.',
      },
    ],
    review: ({ account }) => [
      ['Amount', amountOf(deposit)],
      ['To', OWN_USES.get(account) ?? exactParty(account)],
    ],
    blames: { house_takes_only_xlm: 'account', no_shortfall: 'account', exceeds_shortfall: 'account' },
    warning: ({ account }) =>
      isWallet(account)
        ? `${STAYS_HERE} To pay that address on the network, cancel this and choose Return. An assignment cannot be undone.`
        : 'It cannot be undone. An account can spend it at once.',
    verb: 'Assign',
    send: postTo(`/v1/deposits/${deposit.id}/assign`),
    done: 'The deposit has been credited.',
  }));
}

/**
 * @param {Item} seen
 * @param {Field[]} destination
 * @returns {Task}
 */
export function returnDeposit(seen, destination) {
  return about(`/v1/deposits/${seen.id}`, seen, (deposit) => ({
    title: 'Return this deposit',
    fields: destination,
    review: (values) => [['Amount', amountOf(deposit)], ...destinationFacts(values)],
    warning: 'If it came from an exchange, it may be lost without the sender’s memo.',
    verb: 'Return',
    send: payOutTo(`/v1/deposits/${deposit.id}/return`),
    done: 'The return is queued. Withdrawals shows whether it arrives.',
  }));
}

/**
 * @param {Item} seen
 * @returns {Task}
 */
export function resolvePayout(seen) {
  return about(`/v1/withdrawals/${seen.id}`, seen, (payout) => ({
    title: 'Resolve this payout',
    intro: ['Look the transaction up in a full history of the network first.', facts(withdrawalFacts(payout))],
    fields: [
      {
        name: 'outcome',
        label: 'Outcome',
        options: [
          ['', 'Choose…'],
          ['paid', 'It was paid'],
          ['not_paid', 'It was not paid'],
        ],
      },
      { name: 'tx_hash', label: 'Hash of the transaction that paid it', optional: true },
    ],
    review: ({ outcome }) => [
      ['Amount', amountOf(payout)],
      ['Outcome', outcome === 'paid' ? 'Paid: it is marked confirmed' : 'Not paid: the money goes back'],
      ['Owner', exactParty(payout.account)],
    ],
    warning: 'A wrong “not paid” pays twice.',
    danger: true,
    verb: 'Resolve',
    send: postTo(`/v1/withdrawals/${payout.id}/resolve`),
    done: ({ status }) =>
      report(
        'good',
        status === 'confirmed'
          ? 'The payout is marked as paid.'
          : 'The payout is marked as failed, and its money is back.',
      ),
  }));
}
