import { call, get, postTo } from '../core/api.js';
import { assetName, session } from '../core/session.js';
import { every } from '../core/time.js';
import { beneficiaryFacts, feeFacts } from '../remittances/display.js';
import { goTo } from '../ui/blocks.js';
import {
  agentField,
  destinationFacts,
  destinationFields,
  moneyFields,
  payOutTo,
  withoutIdleMemoType,
} from '../ui/money-fields.js';
import { amountOf, exactParty, money } from '../ui/values.js';

/** @type {Field} */
const UP_TO_BALANCE = {
  name: 'up_to_balance',
  label: 'If my balance is less, settle with what there is',
  kind: 'check',
};
const INTERVALS = [
  ['3600', 'Every hour'],
  ['86400', 'Every day'],
  ['604800', 'Every week'],
];

/**
 * @param {Item} unsettled
 * @returns {Task}
 */
export function settleToWallet(unsettled) {
  return {
    title: 'Settle to a wallet',
    fields: [...destinationFields(session.me.address), UP_TO_BALANCE],
    review: (values) => [['Amount', amountOf(unsettled)], ...destinationFacts(values)],
    warning: 'Payments that are confirmed meanwhile are included. It cannot be undone.',
    verb: 'Settle',
    send: payOutTo('/v1/settlements', { asset: unsettled.asset }),
    done: (settlement) => goTo(`settlements/${settlement.id}`),
  };
}

/**
 * @param {Item} unsettled
 * @returns {Task}
 */
export function settleThroughAgent(unsettled) {
  const { asset, amount } = unsettled;
  return {
    title: 'Settle through an agent',
    fields: [
      agentField(),
      { name: 'currency', label: 'Currency', hint: 'Such as MXN.', half: true },
      { name: 'rate', label: 'Agreed rate', kind: 'amount', hint: `For 1 ${assetName(asset)}.`, half: true },
      { name: 'beneficiary.name', label: 'Account holder', half: true },
      { name: 'beneficiary.account', label: 'Bank account', half: true },
      UP_TO_BALANCE,
    ],
    async review(values) {
      const quote = await get('/v1/remittances/quote', { asset, amount });
      return [
        ['Amount', amountOf(unsettled)],
        ['Agent', exactParty(values.agent)],
        ...feeFacts(quote),
        ['Rate', `${values.rate} ${values.currency}`],
        ...beneficiaryFacts(values),
      ];
    },
    warning: 'Payments that are confirmed meanwhile are included.',
    verb: 'Settle',
    send: postTo('/v1/settlements', { asset }),
    done: (settlement) => goTo(`settlements/${settlement.id}`),
  };
}

/** @returns {Task} */
export function scheduleSettlements() {
  return {
    title: 'Set a schedule',
    fields: [
      { name: 'every_seconds', label: 'How often', options: INTERVALS, value: '86400' },
      ...moneyFields({ name: 'minimum', label: 'Minimum', optional: true }),
      ...destinationFields(session.me.address),
    ],
    review: (values) => [
      ['Amount', `All unsettled ${assetName(values.asset)}, ${every(Number(values.every_seconds))}`],
      ['Minimum', values.minimum && money(values.minimum, values.asset)],
      ...destinationFacts(values),
    ],
    warning: 'This replaces any schedule that the asset has.',
    verb: 'Set the schedule',
    send: ({ asset, every_seconds, ...values }) =>
      call('PUT', `/v1/settlement-schedules/${asset}`, {
        ...withoutIdleMemoType(values),
        every_seconds: Number(every_seconds),
      }),
    done: 'The schedule has been set.',
  };
}

/**
 * @param {Item} schedule
 * @returns {Task}
 */
export function endSchedule(schedule) {
  return {
    title: 'End this schedule?',
    intro: 'Payments then wait until you settle them.',
    verb: 'End the schedule',
    send: () => call('DELETE', `/v1/settlement-schedules/${schedule.asset}`),
    done: 'The schedule has ended.',
  };
}
