import { get } from '../core/api.js';
import { h } from '../core/dom.js';
import { stroops } from '../core/money.js';
import { assetName } from '../core/session.js';
import { downloadPeriod } from '../merchant/report.js';
import { card, emptyState, heading, padded, tile, tiles } from '../ui/blocks.js';
import { list, table } from '../ui/list.js';
import { byMonth, finality } from '../ui/months.js';
import { region } from '../ui/region.js';
import { taskButton } from '../ui/task.js';
import { badge, brief, money, stacked, when, words } from '../ui/values.js';

const JOURNAL = {
  noun: 'journal',
  intro: 'Every entry with its postings, counterparties and transaction hash.',
  path: '/v1/journal',
  moreFormats: [['hledger', 'hledger']],
};
const REVENUE = { noun: 'revenue report', intro: 'Fees and costs by day and kind.', path: '/v1/revenue' };
/** @type {Record<string, string>} */
const LINES = { accounts: 'Balances of accounts', payouts: 'Payouts on their way' };

export function showBooks() {
  return [
    heading('Books', 'What the platform owed at the end of a month, and what it earned. Months and days are in UTC.'),
    byMonth((month) => [
      card(
        'Trial balance',
        region(() => get('/v1/trial-balance', { at: month.to }), drawTrialBalance, { calmMillis: 3000 }),
        taskButton('Download journal', () => downloadPeriod(JOURNAL, month)),
      ),
      card(
        'Revenue',
        region(() => get('/v1/revenue', month), drawRevenue, { everyMillis: 60000, calmMillis: 10000 }),
        taskButton('Download revenue', () => downloadPeriod(REVENUE, month)),
      ),
      card('Network fees', networkFees(month)),
    ]),
  ];
}

/** @param {Item} balance */
function drawTrialBalance(balance) {
  const owing = balance.assets.filter((/** @type {Item} */ { lines }) => lines.length > 0);
  if (owing.length === 0) return emptyState('Nothing was owed', 'Choose another month.', 'bank');
  return [
    owing.map((/** @type {Item} */ { asset, owed, lines }) =>
      table(
        [...lines, { amount: owed }],
        [
          [assetName(asset), ({ kind }) => (kind ? (LINES[kind] ?? words(kind)) : h('strong', {}, 'Total owed'))],
          ['Amount', ({ kind, amount }) => h(kind ? 'span' : 'strong', {}, money(amount, asset)), 'number'],
        ],
      ),
    ),
    padded(h('small', {}, finality(balance))),
  ];
}

/** @param {Item} revenue */
function drawRevenue({ assets }) {
  if (assets.length === 0) return emptyState('No fees in this month', 'Choose another month.', 'bars');
  return assets.map((/** @type {Item} */ { asset, kinds, commissions, network_fees: network, net, days }) => [
    padded(
      tiles(
        kinds.map((/** @type {Item} */ { kind, amount }) => tile(`${words(kind)} fees`, money(amount, asset))),
        stroops(commissions) > 0n && tile('Less commissions', money(commissions, asset)),
        stroops(network) > 0n && tile('Less network fees', money(network, asset)),
        tile(`Net in ${assetName(asset)}`, money(net, asset)),
      ),
    ),
    table(days, [
      ['Day', (day) => day.date],
      ['Fees', (day) => money(day.fees, asset), 'number'],
      ['Costs', (day) => money(stroops(day.commissions) + stroops(day.network_fees), asset), 'number'],
      ['Net', (day) => money(day.net, asset), 'number'],
    ]),
  ]);
}

/** @param {Item} month */
function networkFees(month) {
  return list({
    path: '/v1/network-fees',
    query: month,
    columns: [
      ['Transaction', (fee) => stacked(brief(fee.tx_hash), !fee.succeeded && badge('failed'))],
      ['Paid by', (fee) => brief(fee.paid_by)],
      ['Booked', (fee) => when(fee.created_at)],
      ['Fee', (fee) => money(fee.amount, 'native'), 'number'],
    ],
    empty: ['No transactions in this month', 'Each payout transaction is listed here with its fee.'],
  });
}
