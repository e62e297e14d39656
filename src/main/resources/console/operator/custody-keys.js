import { get, postTo } from '../core/api.js';
import { h } from '../core/dom.js';
import { card, facts, linkTo, notice, padded } from '../ui/blocks.js';
import { assetName, isAdmin } from '../core/session.js';
import { table } from '../ui/list.js';
import { region } from '../ui/region.js';
import { taskButton } from '../ui/task.js';
import { badge, brief, mono, stacked, when } from '../ui/values.js';

const RECENT_MILLIS = 24 * 60 * 60 * 1000;

/** What bounds the cost of a stolen secret, with what is still off first. */
export function protections() {
  return region(
    () => get('/v1/custody/protections'),
    ({ data }) =>
      card(
        'If a secret is stolen',
        table(
          [...data].sort((one, other) => Number(one.enabled) - Number(other.enabled)),
          [
            ['Protection', (item) => stacked(item.title, item.detail)],
            ['Status', (item) => (item.enabled ? badge('active', 'On') : badge('failed', 'Unprotected'))],
          ],
        ),
      ),
  );
}

/** Who can sign for custody and for each cold account. */
export function signers() {
  return region(
    () => get('/v1/custody'),
    (custody) =>
      custody.signers.length > 0 &&
      card(
        'Signers',
        table(
          custody.signers,
          [
            ['Account', (item) => stacked(item.account === custody.account ? 'Custody' : 'Cold', brief(item.account))],
            [
              'Keys',
              (item) =>
                h(
                  'div',
                  {},
                  item.signers.map((/** @type {Item} */ { key, weight }) =>
                    h('div', {}, brief(key), ` weighs ${weight}`),
                  ),
                ),
            ],
            ['Weight to pay', ({ thresholds }) => Math.max(1, thresholds.low, thresholds.medium).toString()],
            ['Changed', (item) => (item.changed_at ? when(item.changed_at) : 'No change seen')],
            ['Status', (item) => (item.confirmed ? badge('active', 'Confirmed') : badge('pending', 'Unconfirmed'))],
          ],
          (item) => isAdmin() && !item.confirmed && taskButton('Confirm', () => confirmSigners(item)),
        ),
      ),
  );
}

/** When the master key was last replaced, and whether that is finished. */
export function masterKey() {
  return region(
    () => get('/v1/master-key'),
    ({ rotations, rotated_at, rotation_unfinished }) =>
      card(
        'Master key',
        padded(
          rotation_unfinished &&
            notice(
              'warn',
              'A rotation is unfinished, so an old key may still open secrets. Run “sluice rotate-master-key”.',
            ),
          facts([
            ['Last replaced', rotated_at ? when(rotated_at) : 'Never'],
            ['Times replaced', rotations > 0 && String(rotations)],
          ]),
        ),
      ),
  );
}

/**
 * @param {Item} item An account's signers.
 * @returns {Task}
 */
function confirmSigners({ account, version, signers: keys, thresholds }) {
  return {
    title: 'Confirm these signers?',
    intro: [
      mono(account),
      ` has the thresholds ${thresholds.low}, ${thresholds.medium} and ${thresholds.high}. `,
      keys.map((/** @type {Item} */ { key, weight }) => [mono(key), ` weighs ${weight}. `]),
    ],
    warning: 'Refills or sweeps to this account go on. If you do not know every key, a thief may get them.',
    danger: true,
    verb: 'Confirm',
    send: (_values, key) => postTo('/v1/custody/signers/confirm')({ account, version }, key),
    done: 'The signers are confirmed.',
  };
}

/**
 * The alerts about cold storage and signers.
 * @param {Item} custody The response of `/v1/custody`.
 */
export function keyAlerts(custody) {
  return [
    custody.signers
      .filter(
        (/** @type {Item} */ item) =>
          !item.confirmed || (item.changed_at && Date.now() - Date.parse(item.changed_at) < RECENT_MILLIS),
      )
      .map((/** @type {Item} */ item) =>
        notice('warn', [
          h('strong', {}, `The signers of ${item.account === custody.account ? 'custody' : 'a cold account'} changed`),
          ' ',
          when(item.changed_at),
          '. If none of your people did that, a key has leaked: sign no refill.',
          !item.confirmed && ' No refill or sweep goes to it until an admin confirms them on the Custody page.',
        ]),
      ),
    custody.cold_storage.map((/** @type {Item} */ storage) => [
      storage.problem &&
        notice('bad', [
          h('strong', {}, `${assetName(storage.asset)} is not being swept`),
          `. Its cold account ${storage.problem}.`,
        ]),
      storage.refill_needed &&
        notice('warn', [
          h('strong', {}, `Custody is short of ${assetName(storage.asset)}`),
          '. Payouts wait for a refill from ',
          linkTo('custody', 'cold storage'),
          '.',
        ]),
    ]),
  ];
}
