import { heldPartOf } from './splits.js';
import { get, postTo, Problem } from '../core/api.js';
import { decimal, percent, share, stroops } from '../core/money.js';
import { assetName } from '../core/session.js';
import { messageOf } from '../ui/blocks.js';
import { destinationFacts, feeFact, payOutTo, returnFields } from '../ui/money-fields.js';
import { report } from '../ui/outcome.js';
import { about, perform } from '../ui/task.js';
import { amountOf, money, mono } from '../ui/values.js';
import { reportRefund } from './refunds.js';

/** @param {Item} payment */
export function isOpen({ status }) {
  return status === 'created' || status === 'pending';
}

/** @param {Item} payment */
function pathOf({ id }) {
  return `/v1/payments/${id}`;
}

/**
 * @param {Item} payment
 * @param {string} asset
 * @returns {Item | undefined}
 */
function heldIn(payment, asset) {
  return payment.held.find((/** @type {Item} */ held) => held.asset === asset);
}

/**
 * @param {Item} payment
 * @param {string} asset
 */
function requireHeld(payment, asset) {
  const held = heldIn(payment, asset);
  if (!held) throw new Problem({ code: 'nothing_held', detail: 'nothing is held' });
  return held;
}

/**
 * Opens a task that sends money back. Each review reads the payer with the payment, since more money
 * can come from someone else.
 * @param {Item} seen
 * @param {Item} query
 * @param {(payment: Item, destination: Field[]) => Task} build
 */
async function sendBack(seen, query, build) {
  const path = pathOf(seen);
  const read = async () => ({ ...(await get(path)), destination: await returnFields(path, query) });
  try {
    perform(about(read, await read(), (payment) => build(payment, payment.destination)));
  } catch (failure) {
    report('bad', messageOf(failure));
  }
}

/** @param {Item} seen */
export function cancelPayment(seen) {
  return about(pathOf(seen), seen, (payment) => ({
    title: 'Cancel this payment?',
    intro: 'Its checkout closes. Money that still comes is held for you to accept or return.',
    warning: (payment.invoice || payment.held.length > 0) && [
      payment.invoice && 'This voids its invoice. ',
      payment.held.map((/** @type {Item} */ held) => [
        amountOf(held),
        ' has come already, and stays held until you accept or return it. ',
      ]),
    ],
    danger: true,
    verb: 'Cancel the payment',
    send: postTo(`${pathOf(payment)}/cancel`),
    done: 'The payment has been cancelled.',
  }));
}

/** @param {Item} seen */
export function askRefund(seen) {
  return sendBack(seen, {}, (payment, destination) => {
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
      async review(values) {
        const { refund_fee_bps: rate } = await get(`${pathOf(payment)}/statement`);
        const fee = share(stroops(values.amount), rate);
        const held = heldPartOf(payment, stroops(values.amount));
        return [
          ['Amount', money(values.amount, asset)],
          ['From held shares', held > 0n && money(held, asset)],
          ['From your balance', held > 0n && money(stroops(values.amount) - held, asset)],
          feeFact(`Refund fee (${percent(rate)})`, fee, asset),
          ['The customer gets', money(stroops(values.amount) - fee, asset)],
          ...destinationFacts(values),
          ['Reason', values.reason],
        ];
      },
      blames: { refund_exceeds_payment: 'amount' },
      warning: 'The amount is taken now. The fee that you paid on the payment is not given back.',
      verb: 'Refund',
      send: payOutTo(`${pathOf(payment)}/refunds`),
      done: reportRefund,
    };
  });
}

/**
 * @param {Item} seen
 * @param {string} asset
 */
export function acceptHeld(seen, asset) {
  return about(pathOf(seen), seen, (payment) => {
    const held = requireHeld(payment, asset);
    const fee = share(stroops(held.amount), payment.fee_bps);
    return {
      title: 'Accept this money?',
      review: () => [
        ['Amount', amountOf(held)],
        ['From', mono(held.sender)],
        feeFact(`Fee (${percent(payment.fee_bps)})`, fee, asset),
        [
          payment.splits.length > 0 ? 'For you and the splits' : 'To your balance',
          money(stroops(held.amount) - fee, asset),
        ],
      ],
      warning: acceptanceWarning(payment, held),
      verb: 'Accept',
      send: postTo(`${pathOf(payment)}/accept`, { asset }),
      done: 'The money has been credited.',
    };
  });
}

/**
 * @param {Item} payment
 * @param {Item} held
 */
function acceptanceWarning(payment, held) {
  if (payment.paid_asset) {
    return payment.paid_asset === held.asset
      ? 'It is added to what was paid.'
      : 'The payment was made in another asset, so this money cannot be refunded or settled through it.';
  }
  const noun = payment.invoice ? 'invoice' : 'payment';
  if (held.asset !== payment.asset)
    return [`The ${noun} then counts as paid, with `, amountOf(held), ' in place of ', amountOf(payment), '.'];
  const short = stroops(payment.amount) - stroops(held.amount);
  return [
    `The ${noun} then counts as paid`,
    short > 0n && [', and you give up the other ', money(short, held.asset)],
    '.',
  ];
}

/**
 * @param {Item} seen
 * @param {string} asset
 */
export function returnHeld(seen, asset) {
  return sendBack(seen, { held: asset }, (payment, destination) => {
    const held = requireHeld(payment, asset);
    return {
      title: 'Return this money',
      fields: destination,
      review: (values) => [['Amount', amountOf(held)], ...destinationFacts(values)],
      warning: isOpen(payment) &&
        asset === payment.asset && [
          payment.invoice ? 'This voids the whole invoice of ' : 'This cancels the whole payment of ',
          amountOf(payment),
          '. The customer can no longer pay the remaining ',
          money(payment.amount_due, asset),
          '.',
        ],
      verb: 'Return',
      send: payOutTo(`${pathOf(payment)}/return`, { asset }),
      done: ({ refund }) =>
        get(`/v1/refunds/${refund}`).then(reportRefund, () => report('good', 'The return has been started.')),
    };
  });
}
