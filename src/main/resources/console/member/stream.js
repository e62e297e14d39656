import { get } from '../core/api.js';
import { fill, h, refill } from '../core/dom.js';
import { watch } from '../core/live.js';
import { figure, stroops } from '../core/money.js';
import { reasonSentence } from '../core/sentences.js';
import { isMe, isStaff } from '../core/session.js';
import { pageLife } from '../core/signals.js';
import { counted, moment } from '../core/time.js';
import { card, facts, heading, notice, tile, tiles, toast } from '../ui/blocks.js';
import { AMOUNT, CREATED, table } from '../ui/list.js';
import { reasonOf, statusWithReason } from '../ui/outcome.js';
import { region } from '../ui/region.js';
import { amountOf, brief, exactParty, money, mono, when } from '../ui/values.js';
import { streamChart } from './stream-chart.js';
import { streamActions } from './stream-tasks.js';
import { runsDry, streamBadges, streamRate } from './stream-terms.js';
import { direction } from './streams.js';

const SHOWN_WITHDRAWALS = 5;

/** @param {string} id */
export function showStream(id) {
  const body = h('div.contents');
  /** @type {((latest: Item) => void) | undefined} */
  let draw;
  // The region shows only loading, faults and age, since the body redraws its own parts.
  const source = region(
    () => get(`/v1/streams/${id}`),
    (stream) => {
      if (!draw) watch(`stream:${id}`, source.show, life);
      draw ??= mountStream(body, stream);
      draw(stream);
    },
  );
  const life = pageLife();
  return [source, body];
}

/**
 * Returns a function that redraws the numbers at each ledger, but the buttons only when the stream
 * changes, so that a redraw never swallows a click.
 * @param {HTMLElement} body
 * @param {Item} first
 */
function mountStream(body, first) {
  const [top, numbers, drawing, terms] = [h('div'), h('div'), h('div.padded'), h('div.padded')];
  let stream = first;
  let shownState = '';
  /** @type {Item[]} */
  let history = [];

  /** @param {Item} latest */
  function draw(latest) {
    if (latest.version < stream.version || latest.ledger < stream.ledger) return;
    stream = latest;
    fill(numbers, streamTiles(stream));
    fill(drawing, streamChart(history, stream));
    const state = [stream.version, stream.status, stream.ended, stream.as_of < stream.starts_at].join();
    if (shownState === state) return;
    shownState = state;
    refill(top, [
      heading(
        [direction(stream.payer, stream.recipient), ' ', streamBadges(stream)],
        [streamRate(stream), stream.description && ` · ${stream.description}`],
        streamActions(() => stream),
      ),
      streamNotices(stream),
    ]);
    fill(terms, facts(streamFacts(stream)));
    get(`/v1/streams/${stream.id}/history`).then(remember, () => toast('The chart’s history could not be read.'));
  }

  /** @param {Item} states */
  function remember(states) {
    history = states.data;
    draw(stream);
  }

  const withdrawals =
    (isMe(first.recipient) || isStaff()) &&
    region(() => get('/v1/withdrawals', { stream: first.id, limit: SHOWN_WITHDRAWALS }), drawWithdrawals);
  fill(body, top, numbers, withdrawals, card('Over time', drawing), card('Terms', terms));
  return draw;
}

/** @param {Item} page */
function drawWithdrawals({ data }) {
  const [latest] = data;
  return (
    latest && [
      latest.status === 'failed' &&
        notice('bad', [
          'The latest withdrawal failed, so ',
          amountOf(latest),
          ` went to the recipient’s balance and not to the wallet. ${reasonOf(latest)}`,
        ]),
      card(
        'Latest withdrawals',
        table(data, [['To', (item) => brief(item.destination)], ['Status', statusWithReason], CREATED, AMOUNT]),
      ),
    ]
  );
}

/** @param {Item} stream */
function streamNotices({ delivery, stopped_by_admin, reason, status, asset }) {
  const next =
    status === 'closed'
      ? 'The recipient must withdraw it by hand.'
      : 'The next automatic withdrawal brings it, if it is still there.';
  return [
    delivery &&
      notice('bad', [
        `Withdrawals to the recipient’s wallet are failing. ${reasonSentence(delivery.failure_code)} `,
        stroops(delivery.undelivered) > 0n && [
          money(delivery.undelivered, asset),
          ` stayed in the recipient’s balance. ${next}`,
        ],
      ]),
    reason && notice('warn', `${stopped_by_admin ? 'An admin' : 'The payer'} ${status} this stream: ${reason}`),
  ];
}

/** @param {Item} stream */
function streamTiles(stream) {
  const { asset } = stream;
  const owed = stroops(stream.arrears) > 0n && [money(stream.arrears, asset), ' in arrears'];
  const [left, day] = runsDry(stream);
  const beforeCliff = stream.status !== 'closed' && Date.parse(stream.as_of) < Date.parse(stream.cliff_at);
  return tiles(
    tile(
      'Claimable',
      money(stream.claimable, asset),
      beforeCliff
        ? `${figure(stream.accrued)} earned, and held until the cliff`
        : `${figure(stream.claimed)} claimed so far`,
    ),
    tile('Streamed', money(stream.streamed, asset), `of ${figure(stream.deposited)} deposited`),
    tile(
      'Remaining',
      money(stream.refundable, asset),
      stream.status === 'closed' && `${figure(stream.refunded)} refunded`,
    ),
    tile('Runs dry', left, owed || day),
  );
}

/**
 * @param {Item} stream
 * @returns {Fact[]}
 */
function streamFacts(stream) {
  const auto = stream.auto_claim;
  return [
    ['Payer', exactParty(stream.payer)],
    ['Recipient', exactParty(stream.recipient)],
    ['Opened', [when(stream.created_at), stream.clock !== 'time' && `, at ledger ${stream.start_ledger}`]],
    [
      'Counts',
      stream.clock === 'time' ? 'Time' : ['Ledgers, at ', money(stream.rate_per_ledger, stream.asset), ' each'],
    ],
    ['Starts', stream.starts_at && moment(stream.starts_at)],
    ['Cliff', stream.cliff_at && moment(stream.cliff_at)],
    ['Ends', stream.ends_at && moment(stream.ends_at)],
    [
      'Dry at',
      stream.clock === 'time'
        ? stream.dry_at && moment(stream.dry_at)
        : stream.dry_at_ledger && `Ledger ${stream.dry_at_ledger}`,
    ],
    ['Forgiven', stroops(stream.forgiven) > 0n && money(stream.forgiven, stream.asset)],
    ['When dry', stream.on_dry === 'accrue' ? 'Arrears build up' : 'It stops'],
    [
      'Automatic claim',
      auto ? `Every ${counted(auto.every_ledgers, 'ledger')}${auto.withdraw ? ', to the wallet' : ''}` : 'Off',
    ],
    [
      'Automatic withdrawal',
      auto?.needs_approval ? 'Stopped: the recipient must set it again, for its current approvers' : null,
    ],
    ['Destination', auto?.destination && mono(auto.destination)],
    ['Memo', auto?.memo && [mono(auto.memo), ` (${auto.memo_type})`]],
    ['Id', mono(stream.id)],
  ];
}
