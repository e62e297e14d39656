import { get } from '../core/api.js';
import { h } from '../core/dom.js';
import { decimal, figure, percent, stroops } from '../core/money.js';
import { assetName, isAdmin } from '../core/session.js';
import { reportWithdrawal } from '../member/withdrawals.js';
import { card, emptyState, facts, heading, padded, sideBySide } from '../ui/blocks.js';
import { editTask } from '../ui/edit.js';
import { list, table } from '../ui/list.js';
import { destinationFacts, destinationFields, payOutTo } from '../ui/money-fields.js';
import { region } from '../ui/region.js';
import { taskButton } from '../ui/task.js';
import { badge, brief, money } from '../ui/values.js';
import { pause, resume } from './alerts.js';

/** @type {Field[]} */
const RATES = [
  { name: 'payment_fee_bps', label: 'Payments', kind: 'percent' },
  { name: 'refund_fee_bps', label: 'Refunds', kind: 'percent' },
  { name: 'remittance_fee_bps', label: 'Remittances', kind: 'percent' },
];
/** @type {Field[]} */
const GATES = [
  { name: 'kyc_required', label: 'KYC required', kind: 'check' },
  { name: 'allow_list_only', label: 'Allow list only', kind: 'check' },
];

/** A rise to this many basis points or more is reviewed. */
const HIGH_RATE = 1000;

export function showControls() {
  return [
    heading('Fees and controls', 'A change holds on every replica from the next request on.'),
    region(() => get('/v1/settings'), drawSettings),
    isAdmin() &&
      card(
        'Fees earned',
        region(() => get('/v1/fees'), drawFees),
      ),
    card(
      'Assets',
      list({
        path: '/v1/assets',
        columns: [
          ['Asset', (each) => h('strong', {}, assetName(each.asset))],
          ['Issuer', (each) => brief(each.issuer) ?? 'Native'],
          [
            'Status',
            (each) =>
              h(
                'span.badges',
                {},
                badge(each.enabled ? 'enabled' : 'disabled'),
                each.suspicious && badge('suspicious'),
              ),
          ],
        ],
        actions: (each) =>
          isAdmin() &&
          taskButton('Edit', () =>
            editTask(`Edit ${assetName(each.asset)}`, `/v1/assets/${each.asset}`, each, [
              { name: 'enabled', label: 'Enabled', kind: 'check' },
              { name: 'trusted', label: 'Trusted, whatever its checks find', kind: 'check' },
            ]),
          ),
        empty: ['No assets', 'An admin enables them through the API.'],
      }),
    ),
  ];
}

/** @param {Item} settings */
function drawSettings(settings) {
  /**
   * @param {string} label
   * @param {string} title
   * @param {Field[]} fields
   * @param {(current: Item) => Partial<Task>} review
   */
  const edit = (label, title, fields, review) =>
    isAdmin() && taskButton(label, () => editTask(title, '/v1/settings', settings, fields, review));
  const { paused } = settings;
  return sideBySide(
    card(
      'Controls',
      padded(
        facts([
          ['Gateway', paused ? badge('paused') : badge('active', 'Running')],
          ...GATES.map(({ name, label }) => /** @type {Fact} */ ([label, settings[name] ? 'On' : 'Off'])),
        ]),
      ),
      edit('Change rules', 'Who may move money', GATES, reviewGates),
      isAdmin() &&
        taskButton(
          paused ? 'Resume' : 'Pause',
          () => (paused ? resume(settings) : pause()),
          paused ? 'primary' : 'danger',
        ),
    ),
    card(
      'Fee rates',
      padded(facts(RATES.map(({ name, label }) => [label, percent(settings[name])]))),
      edit('Change fees', 'Fee rates, in percent', RATES, reviewRates),
    ),
  );
}

/**
 * @param {Item} current
 * @returns {Partial<Task>}
 */
function reviewRates(current) {
  /** @param {Item} values */
  const steep = (values) => RATES.filter(({ name }) => values[name] > current[name] && values[name] >= HIGH_RATE);
  return {
    reviewIf: (values) => steep(values).length > 0,
    review: (values) =>
      RATES.map(({ name, label }) => [
        label,
        values[name] !== current[name] && `${percent(values[name])}, from ${percent(current[name])}`,
      ]),
    warning: (values) =>
      steep(values).map(({ name, label }) => {
        const fee = (stroops('100') * BigInt(values[name])) / 10000n;
        const left = stroops('100') - fee;
        return `${label}: of every 100.00, the fee takes ${figure(fee)} and the recipient gets ${left > 0n ? figure(left) : 'nothing'}.\n`;
      }),
  };
}

/**
 * @param {Item} current
 * @returns {Partial<Task>}
 */
function reviewGates(current) {
  /** @param {Item} values */
  const closing = (values) => GATES.filter(({ name }) => values[name] && !current[name]);
  return {
    reviewIf: (values) => closing(values).length > 0,
    review: (values) => closing(values).map(({ label }) => [label, 'On, from off']),
    warning: 'Every account that does not pass stops moving money at once, and its queued payouts wait.',
  };
}

/** @param {Item} fees */
function drawFees({ balances }) {
  if (balances.length === 0)
    return emptyState('No fees yet', 'They gather here as payments, refunds and remittances complete.', 'bank');
  return table(
    balances,
    [
      ['Asset', (each) => h('strong', {}, assetName(each.asset))],
      ['Available', (each) => money(each.available, each.asset), 'number'],
    ],
    (each) => stroops(each.available) > 0n && taskButton('Withdraw', () => withdrawFees(each)),
  );
}

/**
 * @param {Item} balance
 * @returns {Task}
 */
function withdrawFees({ asset, available }) {
  return {
    title: 'Withdraw fees',
    fields: [
      { name: 'amount', label: `Amount in ${assetName(asset)}`, kind: 'amount', value: decimal(stroops(available)) },
      ...destinationFields(),
    ],
    review: (values) => [['Amount', money(values.amount, asset)], ...destinationFacts(values)],
    warning: 'A payment on the network cannot be undone.',
    verb: 'Withdraw',
    send: payOutTo('/v1/fees/withdraw', { asset }),
    done: reportWithdrawal,
  };
}
