import { get } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { watch } from '../core/live.js';
import { stroops } from '../core/money.js';
import { assetName, session } from '../core/session.js';
import { announce, listen, pageLife } from '../core/signals.js';
import { downloadReport } from '../merchant/report.js';
import { card, emptyState, facts, heading, linkTo, tile, tiles } from '../ui/blocks.js';
import { CREATED, list } from '../ui/list.js';
import { region } from '../ui/region.js';
import { taskButton } from '../ui/task.js';
import { amountOf, brief, copyable, money, words } from '../ui/values.js';
import { transfer } from './transfers.js';
import { withdraw } from './withdrawals.js';

export function showBalances() {
  const board = region(async () => (await get('/v1/accounts/me/balances')).balances, drawBalances);
  // The socket's figures lack what is locked, so they only prompt a read.
  watch('balances', () => announce('changed'), pageLife());

  return [
    heading(
      'Balances',
      'What you can spend, and what is locked.',
      taskButton('Withdraw', withdraw),
      taskButton('Send money', transfer, 'primary'),
    ),
    board,
    depositCard(),
    card(
      'Activity',
      list({
        path: '/v1/accounts/me/entries',
        columns: [
          ['What', (entry) => words(entry.kind)],
          ['Reference', (entry) => brief(entry.reference)],
          CREATED,
          ['Amount', signedAmount, 'number'],
        ],
        empty: ['No activity yet', 'Every movement of your money is listed here.'],
      }),
      taskButton('Download report', downloadReport),
    ),
  ];
}

/** @param {Item[]} balances */
function drawBalances(balances) {
  if (balances.length > 0) return tiles(balances.map(balanceTile));
  return card(
    null,
    emptyState('No money yet', 'Pay in to your deposit address, and it shows here with the next ledger.', 'wallet'),
  );
}

/** @param {Item} balance */
function balanceTile({ asset, available, claimable, in_streams, in_escrows }) {
  const elsewhere = [
    [claimable, ' to claim from streams', 'streams'],
    [in_streams, ' locked in streams', 'streams'],
    [in_escrows, ' locked in escrows, for remittances, withdrawals and refunds under way'],
  ]
    .filter(([amount]) => stroops(amount) > 0n)
    .map(([amount, where, page]) =>
      h('span.line', {}, page ? linkTo(page, money(amount, asset)) : money(amount, asset), where),
    );
  return tile(`${assetName(asset)} available`, money(available, asset), elsewhere);
}

/** @param {Item} entry */
function signedAmount(entry) {
  return stroops(entry.amount) > 0n ? h('span.gain', {}, '+', amountOf(entry)) : amountOf(entry);
}

function acceptedAssets() {
  const names = session.assets.filter((each) => each.enabled).map(({ asset }) => assetName(asset));
  return names.length > 0
    ? `Pay in ${names.join(' or ')} from any Stellar wallet. Other assets are not credited.`
    : 'The gateway accepts no asset at present, so pay nothing in.';
}

function depositCard() {
  const { address, account, memo } = session.me.deposit;
  const accepted = h('p', {}, acceptedAssets());
  listen('session', () => fill(accepted, acceptedAssets()), pageLife());
  return card(
    'Deposit',
    h(
      'div.deposit',
      {},
      h('img.qr', { src: `qr/${address}`, alt: 'Your deposit address as a QR code', width: 164, height: 164 }),
      h(
        'div',
        {},
        accepted,
        facts([['Your address', copyable(address, 'address')]]),
        h(
          'details',
          {},
          h('summary', {}, 'My wallet or exchange does not take M addresses'),
          facts([
            ['Account', copyable(account, 'account')],
            ['Memo (required)', copyable(memo, 'memo')],
          ]),
        ),
      ),
    ),
  );
}
