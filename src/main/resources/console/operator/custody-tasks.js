import { postTo } from '../core/api.js';
import { assetName } from '../core/session.js';
import { counted } from '../core/time.js';
import { partyField } from '../ui/money-fields.js';
import { exactParty, money } from '../ui/values.js';

/**
 * @param {Item} status A stopped asset's status.
 * @returns {Task}
 */
export function writeDown({ asset, gap }) {
  return {
    title: 'Write down a balance',
    intro: ['The account bears this part of the gap of ', money(gap, asset), '.'],
    fields: [
      {
        ...partyField('account', 'Account'),
        hint: 'An account id, a Stellar address, or “fees” for the platform’s fees.',
      },
      { name: 'amount', label: 'Amount' },
      { name: 'reason', label: 'Reason', hint: 'The account sees it.' },
    ],
    review: ({ account, amount, reason }) => [
      ['Amount', `${amount} ${assetName(asset)}`],
      ['Taken from', exactParty(account)],
      ['Reason', reason],
    ],
    blames: { exceeds_shortfall: 'amount', insufficient_funds: 'amount' },
    warning: 'The account loses this money. It cannot be undone.',
    danger: true,
    verb: 'Write it down',
    send: (values, key) => postTo('/v1/custody/write-downs')({ ...values, asset }, key),
    done: 'The balance has been written down.',
  };
}

/**
 * @param {Item} which A `tx_hash`, or the id of the newest debit as `through`.
 * @param {number} [count] How many debits `through` covers.
 * @returns {Task}
 */
export function explainDebits(which, count) {
  return {
    title: count ? `Explain ${counted(count, 'debit')}` : 'Explain this transaction',
    fields: [{ name: 'note', label: 'Explanation' }],
    warning: 'Payouts are signed again once every debit is explained. If you did not send it, the key has leaked.',
    danger: true,
    verb: 'Explain',
    send: (values, key) => postTo('/v1/custody/debits/explain')({ ...values, ...which }, key),
    done: 'The explanation has been recorded.',
  };
}
