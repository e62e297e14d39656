import { isWallet } from '../ui/wallet-notice.js';
import { postTo } from '../core/api.js';
import { moment } from '../core/time.js';
import { goTo } from '../ui/blocks.js';
import { choices } from '../ui/fields.js';
import { moneyFields, partyField } from '../ui/money-fields.js';
import { exactParty, money } from '../ui/values.js';
import { PERIOD_SECONDS, rateText } from './stream-terms.js';

const DATES = [
  ['starts_at', 'Starts', 'At the start of that day. Empty means now.'],
  ['ends_at', 'Ends', 'At the start of that day. A total needs an end.'],
  ['cliff_at', 'Cliff', 'Nothing can be claimed before it.'],
];

/**
 * @param {Item} initial The `amount` and `per` to show.
 * @param {string[][]} more Choices of `per` besides the periods of time.
 * @returns {Field[]}
 */
export function rateFields({ amount, per }, more) {
  const options = [...choices(Object.keys(PERIOD_SECONDS).join(' ')), ...more];
  return [
    { name: 'rate.amount', label: 'Rate', kind: 'amount', value: amount, half: true },
    { name: 'rate.per', label: 'Per', options, value: per, half: true },
  ];
}

/**
 * The API's fields for the values of `rateFields`.
 * @param {Item} rate
 */
export function rateRequest(rate) {
  if (rate.per === 'total') return { total: rate.amount };
  return rate.per === 'ledger' ? { rate_per_ledger: rate.amount } : { rate };
}

/** @returns {Task} */
export function openStream() {
  return {
    title: 'New stream',
    fields: [
      partyField('recipient', 'Recipient'),
      ...moneyFields({ name: 'deposit', label: 'Deposit' }),
      ...rateFields({ per: 'month' }, [...choices('ledger'), ['total', 'Whole period, in total']]),
      ...DATES.map(
        ([name, label, hint]) => /** @type {Field} */ ({ name, label, hint, kind: 'date', optional: true, half: true }),
      ),
      { name: 'description', label: 'Description', optional: true, half: true },
      {
        name: 'on_dry',
        label: 'If it runs dry',
        options: [
          ['accrue', 'Keep counting, and owe the arrears'],
          ['stop', 'Stop until it is topped up'],
        ],
      },
    ],
    review,
    warning: ({ recipient }) => [
      'The deposit is locked now. Closing the stream gives back what has not yet streamed.',
      isWallet(recipient) &&
        ` Until the recipient withdraws it, what streams stays in this gateway, so an exchange’s address cannot receive it.`,
    ],
    verb: 'Start the stream',
    send: ({ rate, ...rest }, key) =>
      postTo('/v1/streams', { clock: rate.per === 'ledger' ? 'ledger' : 'time', ...rateRequest(rate), ...times(rest) })(
        rest,
        key,
      ),
    done: (stream) => goTo(`streams/${stream.id}`),
  };
}

/**
 * @param {Item} values
 * @returns {Fact[]}
 */
function review(values) {
  const { recipient, deposit, asset, rate, description } = values;
  const { starts_at, cliff_at, ends_at } = times(values);
  if (rate.per === 'ledger' && (starts_at || cliff_at || ends_at))
    throw new Error('A rate per ledger cannot have dates. Give the rate by time.');
  const past = Date.parse(starts_at) < Date.now() && '. That is past, so the pay since then passes at once.';
  return [
    ['Deposit', money(deposit, asset)],
    ['Recipient', exactParty(recipient)],
    ['Rate', rateText(rate, asset)],
    ['Starts', starts_at && [moment(starts_at), past]],
    ['Cliff', cliff_at && moment(cliff_at)],
    ['Ends', ends_at && moment(ends_at)],
    ['Description', description],
  ];
}

/**
 * The chosen days, each as its midnight in the user's time zone.
 * @param {Item} values
 */
function times(values) {
  return Object.fromEntries(
    DATES.filter(([name]) => values[name]).map(([name]) => [name, new Date(`${values[name]}T00:00`).toISOString()]),
  );
}
