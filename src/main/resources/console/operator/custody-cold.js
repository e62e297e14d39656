import { call, get, Problem } from '../core/api.js';
import { h } from '../core/dom.js';
import { figure } from '../core/money.js';
import { assetName, isAdmin } from '../core/session.js';
import { button, card, facts, messageOf, notice } from '../ui/blocks.js';
import { table } from '../ui/list.js';
import { region } from '../ui/region.js';
import { about, reveal, taskButton } from '../ui/task.js';
import { amountOf, badge, brief, copyable, copyButton, money, mono, stacked, when } from '../ui/values.js';

const NEWEST = 10;
const WITHHELD =
  'No refill is offered while a debit is unexplained, because a thief could take it too. If a key has leaked, replace it before you explain the debit.';

/** Each asset's cold storage, and the latest refills. */
export function coldStorage() {
  return [region(readCold, drawCold), region(() => get('/v1/custody/refills', { limit: NEWEST }), drawRefills)];
}

/** The balances come from the node, and the settings are still shown without it. */
async function readCold() {
  const [custody, balances] = await Promise.all([
    get('/v1/custody'),
    get('/v1/custody/cold-balances').catch(() => null),
  ]);
  return custody.cold_storage.map((/** @type {Item} */ storage) => ({
    ...storage,
    balances: balances?.data.filter((/** @type {Item} */ held) => held.asset === storage.asset),
  }));
}

/** @param {Item[]} rows */
function drawCold(rows) {
  return card(
    'Cold storage',
    table(
      rows,
      [
        ['Asset', (row) => stacked(h('strong', {}, assetName(row.asset)), limits(row))],
        ['Status', status],
        ['In cold accounts', coldBalances, 'number'],
      ],
      (row) => [
        (row.cold_account || row.balances?.length > 0) && button('Refill', () => showRefill(row.asset)),
        isAdmin() && taskButton(row.cold_account ? 'Change' : 'Set up', () => about(pathOf(row.asset), row, configure)),
        isAdmin() && row.cold_account && taskButton('Turn off', () => about(pathOf(row.asset), row, turnOff)),
      ],
    ),
  );
}

/** @param {Item} row */
function limits(row) {
  return row.cold_account && `Above ${figure(row.hot_max)}, swept to ${figure(row.hot_target)}`;
}

/** @param {Item} row */
function status(row) {
  if (row.problem) return badge('failed', 'Not swept');
  if (row.refill_needed) return badge('pending', 'Refill needed');
  return row.cold_account ? badge('active', 'On') : badge('disabled', 'Off');
}

/** @param {Item} row */
function coldBalances({ balances }) {
  if (!balances) return 'Unknown';
  if (balances.length === 0) return 'None';
  return h(
    'div',
    {},
    balances.map((/** @type {Item} */ held) =>
      stacked(money(held.balance, held.asset), [held.retired && 'Retired: ', brief(held.cold_account)]),
    ),
  );
}

/** @param {string} asset */
function pathOf(asset) {
  return `/v1/assets/${encodeURIComponent(asset)}/custody`;
}

/**
 * @param {Item} storage
 * @returns {Task}
 */
function configure(storage) {
  const name = assetName(storage.asset);
  return {
    title: `Cold storage for ${name}`,
    fields: [
      {
        name: 'cold_account',
        label: 'Cold account',
        hint: 'A G address that no key of the gateway can sign for.',
        value: storage.cold_account,
      },
      { name: 'hot_max', label: 'Most in custody', hint: 'A sweep starts above this.', value: storage.hot_max },
      {
        name: 'hot_target',
        label: 'Left after a sweep',
        hint: 'Queued payouts keep their money too.',
        value: storage.hot_target,
      },
    ],
    review: (values) => [
      ['Cold account', mono(values.cold_account)],
      ['Most in custody', `${values.hot_max} ${name}`],
      ['Left after a sweep', `${values.hot_target} ${name}`],
    ],
    blames: { cold_account_unfit: 'cold_account', too_many_cold_accounts: 'cold_account' },
    warning: (values) =>
      `Users’ ${name} above ${values.hot_target} can be sent to this account at once. Only its signers can bring it back.`,
    danger: true,
    verb: 'Save',
    send: (values, attempt) => call('PUT', pathOf(storage.asset), values, attempt),
    done: 'Cold storage is on.',
  };
}

/**
 * @param {Item} storage
 * @returns {Task}
 */
function turnOff({ asset }) {
  return {
    title: `Turn off cold storage for ${assetName(asset)}?`,
    warning:
      'Sweeps stop, so the custody key can spend all that arrives. What is cold still counts until it is refilled.',
    danger: true,
    verb: 'Turn it off',
    send: (_values, attempt) => call('DELETE', pathOf(asset), undefined, attempt),
    done: 'Cold storage is off.',
  };
}

/**
 * Reads the refill afresh, and shows it or why there is none.
 * @param {string} asset
 */
async function showRefill(asset) {
  const title = `Refill ${assetName(asset)}`;
  let refill;
  try {
    refill = await get(`${pathOf(asset)}/refill`);
  } catch (failure) {
    const robbed = failure instanceof Problem && failure.code === 'unexplained_debit';
    return reveal(title, robbed ? notice('bad', WITHHELD) : notice('warn', messageOf(failure)));
  }
  return reveal(
    title,
    notice('warn', 'Each signer should check the amount and the destination in their own wallet before signing.'),
    facts([
      ['Amount', amountOf(refill)],
      ['From', mono(refill.from)],
      ['To custody', mono(refill.to)],
      ['Weight needed', String(Math.max(1, refill.thresholds.low, refill.thresholds.medium))],
      ['Expires', when(refill.expires_at)],
      ['SEP-7 link', [h('a', { href: refill.uri }, 'Open in a wallet'), ' ', copyButton(refill.uri, 'link')]],
    ]),
    h('p', {}, 'The unsigned transaction:'),
    h('div.secret', {}, copyable(refill.transaction, 'transaction')),
  );
}

/** @param {Item} page */
function drawRefills({ data }) {
  return (
    data.length > 0 &&
    card(
      'Latest refills',
      table(data, [
        ['From', (refill) => stacked(brief(refill.cold_account), brief(refill.tx_hash))],
        ['When', (refill) => when(refill.created_at)],
        ['Amount', (refill) => amountOf(refill), 'number'],
      ]),
    )
  );
}
