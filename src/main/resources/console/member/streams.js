import { figure } from '../core/money.js';
import { isMe } from '../core/session.js';
import { card, heading, linkTo } from '../ui/blocks.js';
import { list, statusFilter } from '../ui/list.js';
import { taskButton } from '../ui/task.js';
import { money, party, stacked } from '../ui/values.js';
import { openStream } from './stream-open.js';
import { runsDry, streamBadges, streamRate } from './stream-terms.js';

export function showStreams() {
  return [
    heading(
      'Streams',
      'Money that passes from payer to recipient with every ledger.',
      taskButton('New stream', openStream, 'primary'),
    ),
    card(
      null,
      list({
        path: '/v1/streams',
        filters: [statusFilter('active paused dry closed')],
        columns: [
          [
            'Stream',
            (stream) =>
              stacked(linkTo(`streams/${stream.id}`, direction(stream.payer, stream.recipient)), stream.description),
          ],
          ['Status', streamBadges],
          ['Rate', streamRate],
          [
            'Runs dry',
            (stream) => {
              const [left, day] = runsDry(stream);
              return stacked(left, day);
            },
          ],
          [
            'Streamed',
            (stream) => stacked(money(stream.streamed, stream.asset), `of ${figure(stream.deposited)}`),
            'number',
          ],
          ['Claimable', (stream) => money(stream.claimable, stream.asset), 'number'],
        ],
        empty: ['No streams yet', 'Pay a salary or a subscription by the second.'],
      }),
    ),
  ];
}

/**
 * @param {string} from
 * @param {string} to
 */
export function direction(from, to) {
  if (isMe(from)) return ['To ', party(to)];
  return isMe(to) ? ['From ', party(from)] : [party(from), ' → ', party(to)];
}
