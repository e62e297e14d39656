import { get } from '../core/api.js';
import { h } from '../core/dom.js';
import { session } from '../core/session.js';
import { card, heading, tile, tiles } from '../ui/blocks.js';
import { CREATED, list } from '../ui/list.js';
import { region } from '../ui/region.js';
import { amountOf, when } from '../ui/values.js';
import { BENEFICIARY, handOver, remittanceStatus, SEARCH } from './display.js';
import { remittanceActions } from './tasks.js';

export function showQueue() {
  const agent = session.me.id;
  /**
   * @param {string} status
   * @param {Listing['empty']} empty
   */
  const queue = (status, empty) =>
    list({
      path: '/v1/remittances',
      query: { agent, status, order: 'oldest' },
      filters: [SEARCH],
      columns: [
        BENEFICIARY,
        ['Hand over', (item) => h('strong', {}, handOver(item)), 'number'],
        ['Status', remittanceStatus],
        CREATED,
        ['Expires', (item) => when(item.expires_at) ?? 'Never'],
      ],
      actions: (item) => remittanceActions(item, false),
      empty,
    });

  return [
    heading(
      'Payout queue',
      'Oldest first. Start before you hand over any cash, so that the sender can no longer cancel.',
    ),
    region(
      () => get('/v1/remittances/stats', { agent }),
      ({ by_status: counts, declined, completed_volume: volume }) =>
        tiles(
          tile('Waiting', counts.pending),
          tile('In progress', counts.processing),
          tile(
            'Paid out',
            counts.completed,
            volume.map((/** @type {Item} */ sum) => h('span.line', {}, amountOf(sum), ' before fees')),
          ),
          tile('Failed', counts.failed, declined > 0 && `${declined} declined, counted apart`),
        ),
    ),
    card(
      'In progress',
      queue('processing', ['Nothing in progress', 'Start a remittance when its beneficiary arrives.']),
    ),
    card('Waiting', queue('pending', ['The queue is empty', 'New remittances appear here as they are sent.'])),
  ];
}
