import { postTo } from '../core/api.js';
import { h } from '../core/dom.js';
import { stroops } from '../core/money.js';
import { isAdmin } from '../core/session.js';
import { button, card, heading, toast } from '../ui/blocks.js';
import { AMOUNT, CREATED, list } from '../ui/list.js';
import { moneyFields, partyField } from '../ui/money-fields.js';
import { about, perform, taskButton } from '../ui/task.js';
import { amountOf, badge, exactParty, money, party, stacked } from '../ui/values.js';
import { isWallet, STAYS_HERE } from '../ui/wallet-notice.js';
import { withdraw } from './withdrawals.js';

export function showTransfers() {
  return [
    heading(
      'Transfers',
      'Between accounts of this gateway: final at once, with no fee.',
      taskButton('Send money', transfer, 'primary'),
    ),
    card(
      null,
      list({
        path: '/v1/transfers',
        columns: [['To', recipientOf], ['From', (item) => party(item.from)], CREATED, AMOUNT],
        actions: isAdmin() ? (item) => item.returnable && taskButton('Return', () => returnTransfer(item)) : undefined,
        empty: [
          'No transfers yet',
          'Pay another account of this gateway. To pay a wallet or an exchange, use Withdraw.',
        ],
      }),
    ),
  ];
}

/** @returns {Task} */
export function transfer() {
  let staysHere = false;
  return {
    title: 'Send money',
    fields: [
      { ...partyField('to', 'To'), hint: 'An account id (acct_…), or the Stellar address that it signs in with.' },
      ...moneyFields(),
      { name: 'description', label: 'Description', optional: true },
    ],
    review(values) {
      staysHere = isWallet(values.to);
      return [
        ['Amount', amountOf(values)],
        ['To', exactParty(values.to)],
        ['Description', values.description],
      ];
    },
    warning: (values) => [
      isWallet(values.to) && `${STAYS_HERE} `,
      'A transfer cannot be undone.',
      isWallet(values.to) &&
        h(
          'span.line',
          {},
          button('Withdraw to this address instead', () => withdrawInstead(values)),
        ),
    ],
    verb: 'Send',
    send: postTo('/v1/transfers'),
    done: () =>
      toast(
        staysHere
          ? 'The money is in that address’s account in this gateway, not in a wallet.'
          : 'The money has been sent.',
      ),
  };
}

/** @param {Item} values */
function withdrawInstead({ to, amount, asset }) {
  /** @type {Item} */
  const typed = { destination: to, amount: amount.replace(/(\.\d*?)0+$/, '$1').replace(/\.$/, ''), asset };
  const task = withdraw();
  document.querySelector('dialog')?.remove();
  perform({ ...task, fields: task.fields?.map((field) => ({ ...field, value: typed[field.name] ?? field.value })) });
}

/** @param {Item} item */
function recipientOf({ to, description, returned }) {
  return returned
    ? stacked([party(to), ' ', badge('failed', 'Returned')], returned.reason)
    : stacked(party(to), description);
}

/**
 * @param {Item} seen
 * @returns {Task}
 */
function returnTransfer(seen) {
  const path = `/v1/transfers/${seen.id}`;
  return about(path, seen, ({ from, to, amount, asset, splits, returned }) => {
    /** @type {bigint} */
    const shared = splits.reduce(
      (/** @type {bigint} */ sum, /** @type {Item} */ split) => sum + stroops(split.amount),
      0n,
    );
    return {
      title: 'Return this transfer',
      intro: returned ? 'It has been returned already.' : 'Nobody has opened the account that it went to.',
      fields: [{ name: 'reason', label: 'Reason', hint: 'The sender and the recipient can both read it.' }],
      review: ({ reason }) => [
        ['Amount', money(stroops(amount) - shared, asset)],
        ['Stays with the splits', shared > 0n && money(shared, asset)],
        ['Taken from', exactParty(to)],
        ['Back to', exactParty(from)],
        ['Reason', reason],
      ],
      warning: 'If that address’s owner was meant to be paid, they lose this money. It cannot be undone.',
      danger: true,
      verb: 'Return the transfer',
      send: postTo(`${path}/return`),
      done: 'The money is back with its sender.',
    };
  });
}
