import { call, deleteAt, get, postTo } from '../core/api.js';
import { h } from '../core/dom.js';
import { readable } from '../core/sentences.js';
import { assetName, isAdmin } from '../core/session.js';
import { counted } from '../core/time.js';
import { linkTo, notice } from '../ui/blocks.js';
import { moneyFields, partyField } from '../ui/money-fields.js';
import { region } from '../ui/region.js';
import { about, taskButton } from '../ui/task.js';
import { amountOf, exactParty, money, mono, when } from '../ui/values.js';
import { keyAlerts } from './custody-keys.js';
import { writeDown } from './custody-tasks.js';

/** Alerts for conditions that stop the whole gateway, or a whole asset. */
export function alerts() {
  const load = async () => {
    const [hold, settings, ledger, custody] = await Promise.all([
      get('/v1/payouts/hold'),
      get('/v1/settings'),
      get('/v1/ledger'),
      get('/v1/custody'),
    ]);
    return {
      hold,
      settings,
      stale: ledger.stale,
      problem: ledger.problem,
      assets: custody.assets,
      debits: custody.unexplained_debits,
      custody,
    };
  };
  return region(load, ({ hold, settings, stale, problem, assets, debits, custody }) => [
    debits > 0 &&
      notice('bad', [
        h('strong', {}, 'Money left custody without Sluice'),
        '. No payout is signed while there ',
        debits === 1 ? 'is ' : 'are ',
        linkTo('custody', counted(debits, 'unexplained debit')),
        '.',
      ]),
    assets.map((/** @type {Item} */ status) => assetAlerts(status, hold.held)),
    keyAlerts(custody),
    hold.held &&
      notice(
        'bad',
        [
          h('strong', {}, 'Payouts are on hold'),
          ' since ',
          when(hold.since),
          '. A backup may have been restored, or a transaction sent from outside Sluice: ',
          readable(hold.evidence ?? ''),
        ],
        isAdmin() && [taskButton('Book a payment', bookPayment), taskButton('Release the hold', releaseHold)],
      ),
    (stale || problem) &&
      notice(
        'bad',
        `The gateway is behind the network, so deposits are late. ${readable(problem ?? 'Check the node')}`,
      ),
    settings.paused &&
      isAdmin() &&
      notice(
        'warn',
        'As an admin, you can end the pause.',
        taskButton('Resume', () => resume(settings)),
      ),
  ]);
}

/**
 * @param {Item} status
 * @param {boolean} restoring
 */
function assetAlerts(status, restoring) {
  const name = assetName(status.asset);
  const advice = restoring
    ? 'If a backup was restored, book the forgotten payments first.'
    : 'Pay that in and assign the deposit to “shortfall”, or write balances down.';
  return [
    status.stopped &&
      notice(
        'bad',
        [
          h('strong', {}, `${name} is stopped`),
          '. Custody holds at least ',
          money(status.gap, status.asset),
          ` less than it owes. ${advice}`,
        ],
        isAdmin() && taskButton('Write down', () => writeDown(status)),
      ),
    status.frozen &&
      notice('bad', [
        h('strong', {}, `${name} is frozen`),
        '. Its payouts wait until the issuer authorizes custody’s trustline again.',
      ]),
  ];
}

/**
 * It names no version, so that another admin's change can never delay a pause.
 * @returns {Task}
 */
export function pause() {
  return {
    title: 'Pause the gateway?',
    intro: 'Nobody can move money until you resume. Deposits and cancellations go on.',
    danger: true,
    verb: 'Pause',
    send: (_values, attempt) => call('PATCH', '/v1/settings', { paused: true }, attempt),
    done: 'The gateway is paused.',
  };
}

/** @param {Item} settings */
export function resume(settings) {
  return about('/v1/settings', settings, () => ({
    title: 'Resume the gateway?',
    intro: 'Money can move again from the next request on.',
    verb: 'Resume',
    send: (_values, attempt) => call('PATCH', '/v1/settings', { paused: false }, attempt),
    done: 'The gateway is running.',
  }));
}

/** @returns {Task} */
function bookPayment() {
  return {
    title: 'Book a forgotten payment',
    intro: 'For a payment that left custody after the backup and has no withdrawal. Nothing is sent.',
    fields: [
      partyField('account', 'Account'),
      ...moneyFields(),
      { name: 'destination', label: 'Destination' },
      { name: 'tx_hash', label: 'Transaction hash' },
    ],
    review: (values) => [
      ['Amount', amountOf(values)],
      ['Taken from', exactParty(values.account)],
      ['Was paid to', mono(values.destination)],
      ['Transaction', mono(values.tx_hash)],
    ],
    verb: 'Book it',
    send: postTo('/v1/payouts/hold/withdrawals'),
    done: 'The payment has been booked.',
  };
}

/** @returns {Task} */
function releaseHold() {
  return {
    title: 'Release the payout hold?',
    warning:
      'Queued payouts are signed at once. First resolve every payout in review, book every forgotten payment, and see that the audit balances.',
    danger: true,
    verb: 'Release the hold',
    send: deleteAt('/v1/payouts/hold'),
    done: 'The hold is released.',
  };
}
