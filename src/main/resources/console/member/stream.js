import { get } from '../core/api.js';
import { fill, h, refill } from '../core/dom.js';
import { watch } from '../core/live.js';
import { figure, stroops } from '../core/money.js';
import { pageLife } from '../core/signals.js';
import { counted } from '../core/time.js';
import { card, facts, heading, tile, tiles, toast } from '../ui/blocks.js';
import { region } from '../ui/region.js';
import { badge, exactParty, money, mono, when } from '../ui/values.js';
import { ledgerMoment, streamChart, streamHistory } from './stream-chart.js';
import { streamActions } from './stream-tasks.js';
import { direction, runsDry } from './streams.js';

/** @param {string} id */
export function showStream(id) {
  const life = pageLife();
  return region(
    () => get(`/v1/streams/${id}`),
    (first) => follow(first, life),
    { once: true },
  );
}

/**
 * Redraws the numbers at each ledger, but the buttons only when the stream changes, so that a
 * redraw never swallows a click.
 * @param {Item} first
 * @param {AbortSignal} life
 */
function follow(first, life) {
  const [top, numbers, drawing, terms] = [h('div'), h('div'), h('div.padded'), h('div.padded')];
  let stream = first;
  let shownState = '';
  /** @type {Item[]} */
  let history = [];

  /** @param {Item} latest */
  function draw(latest) {
    stream = latest;
    fill(numbers, streamTiles(stream));
    fill(drawing, streamChart(history, stream));
    if (shownState === `${stream.version} ${stream.status}`) return;
    shownState = `${stream.version} ${stream.status}`;
    refill(
      top,
      heading(
        [direction(stream.payer, stream.recipient), ' ', badge(stream.status)],
        [money(stream.rate_per_ledger, stream.asset), ' with every ledger'],
        streamActions(() => stream),
      ),
    );
    fill(terms, facts(streamFacts(stream)));
    streamHistory(stream.id).then(remember, () => toast('The chart’s history could not be read.'));
  }

  /** @param {Item[]} states */
  function remember(states) {
    history = states;
    draw(stream);
  }

  draw(first);
  watch(`stream:${first.id}`, draw, life);
  return [top, numbers, card('Over time', drawing), card('Terms', terms)];
}

/** @param {Item} stream */
function streamTiles(stream) {
  const { asset } = stream;
  const owed = stroops(stream.arrears) > 0n && [money(stream.arrears, asset), ' in arrears'];
  return tiles(
    tile('Claimable', money(stream.claimable, asset), `${figure(stream.claimed)} claimed so far`),
    tile('Streamed', money(stream.streamed, asset), `of ${figure(stream.deposited)} deposited`),
    tile(
      'Remaining',
      money(stream.refundable, asset),
      stream.status === 'closed' && `${figure(stream.refunded)} refunded`,
    ),
    tile(
      'Runs dry',
      runsDry(stream),
      owed ||
        (stream.status === 'active' &&
          stream.dry_at_ledger &&
          `${ledgerMoment(stream.dry_at_ledger, stream.ledger)}, at the present pace`),
    ),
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
    ['Opened', [when(stream.created_at), `, at ledger ${stream.start_ledger}`]],
    ['Dry at ledger', stream.dry_at_ledger],
    ['When dry', stream.on_dry === 'accrue' ? 'Arrears build up' : 'It stops'],
    [
      'Automatic claim',
      auto ? `Every ${counted(auto.every_ledgers, 'ledger')}${auto.withdraw ? ', to the wallet' : ''}` : 'Off',
    ],
    [
      'Automatic withdrawal',
      auto?.needs_approval ? 'Stopped: the recipient must set it again, for its current approvers' : null,
    ],
    ['Id', mono(stream.id)],
  ];
}
