import { get } from '../core/api.js';
import { figure, stroops } from '../core/money.js';
import { assetName, session } from '../core/session.js';
import { calendarDay, counted, moment } from '../core/time.js';
import { card, emptyState, heading, padded, tile, tiles } from '../ui/blocks.js';
import { barChart } from '../ui/chart.js';
import { filterBar } from '../ui/list.js';
import { region } from '../ui/region.js';
import { taskButton } from '../ui/task.js';
import { money } from '../ui/values.js';
import { chargeButton } from './new-charge.js';
import { newPayment, paymentList } from './payments.js';
import { downloadReport } from './report.js';

const HOUR_MILLIS = 3600000;
const PERIODS = [
  ['24', 'Last 24 hours'],
  ['7', 'Last 7 days'],
  ['30', 'Last 30 days'],
];

export function showSales() {
  /** @type {Item} */
  let chosen = { period: '7' };
  const assets = [['', 'All assets'], ...session.assets.map(({ asset }) => [asset, assetName(asset)])];
  const volume = region(() => readSales(chosen), drawSales, { calmMillis: 3000 });
  const filters = filterBar(
    [
      { name: 'period', label: 'Period', options: PERIODS, value: chosen.period },
      { name: 'asset', label: 'Asset', options: assets },
    ],
    (values) => {
      chosen = values;
      volume.reload();
    },
  );
  return [
    heading(
      'Sales',
      'Payments and paywall calls, by when you were credited.',
      taskButton('Download report', downloadReport),
      chargeButton('New payment', newPayment),
    ),
    filters,
    volume,
    card(
      'Waiting for your decision',
      paymentList({ exception: 'any' }, [
        'Nothing to decide',
        'Payments that come short, over, late or in the wrong asset wait here.',
      ]),
    ),
  ];
}

/**
 * A period ends with the present hour or day, in the reader's time zone.
 * @param {Item} chosen
 */
async function readSales({ period, asset }) {
  // A sandbox's ledger, and its books with it, can be ahead of the reader's clock.
  const now = new Date(Math.max(Date.now(), Date.parse((await get('/v1/ledger')).closed_at) || 0));
  const back = Number(period) - 1;
  const hourly = period === '24';
  const from = hourly
    ? new Date(now.setMinutes(0, 0, 0) - back * HOUR_MILLIS)
    : new Date(now.getFullYear(), now.getMonth(), now.getDate() - back);
  const { assets } = await get('/v1/accounts/me/sales', {
    asset,
    from: from.toISOString(),
    interval: hourly ? 'hour' : 'day',
    time_zone: Intl.DateTimeFormat().resolvedOptions().timeZone,
  });
  return { hourly, assets };
}

/** @param {{hourly: boolean, assets: Item[]}} sales */
function drawSales({ hourly, assets }) {
  if (assets.length === 0)
    return card(
      null,
      emptyState('No sales in this period', 'Create a payment, a link or an invoice to get paid.', 'bars'),
    );
  return assets.map((sums) => [drawTiles(sums), drawChart(sums, hourly ? moment : calendarDay)]);
}

/** @param {Item} sums */
function drawTiles({ asset, volume, payments, paywall_calls: calls, fees, splits, refunds, net }) {
  return tiles(
    tile('Volume', money(volume, asset), [
      counted(payments, 'payment'),
      calls > 0 && `, ${counted(calls, 'paywall call')}`,
    ]),
    tile('Fees', money(fees, asset)),
    stroops(splits) > 0n && tile('Splits', money(splits, asset)),
    tile('Refunds', money(refunds, asset), 'With their fees, pending ones too'),
    tile('Net', money(net, asset), 'The volume, less the rest'),
  );
}

/**
 * @param {Item} sums
 * @param {(time: string) => string} name
 */
function drawChart({ asset, volume, buckets }, name) {
  if (stroops(volume) === 0n) return null;
  const bars = buckets.map((/** @type {Item} */ bucket) => ({
    amount: stroops(bucket.volume),
    label: `${name(bucket.from)}: ${figure(bucket.volume)} ${assetName(asset)}`,
  }));
  const ticks = [0, buckets.length >> 1, buckets.length - 1].map((index) => name(buckets[index].from));
  return card(`Volume in ${assetName(asset)}`, padded(barChart('Volume over time', bars, ticks)));
}
