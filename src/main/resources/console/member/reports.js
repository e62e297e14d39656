import { get } from '../core/api.js';
import { h } from '../core/dom.js';
import { stroops } from '../core/money.js';
import { isMe } from '../core/session.js';
import { counted } from '../core/time.js';
import { downloadReport, downloadStreamStatement } from '../merchant/report.js';
import { card, emptyState, heading, linkTo, padded } from '../ui/blocks.js';
import { AMOUNT, list, table } from '../ui/list.js';
import { byMonth, finality } from '../ui/months.js';
import { region } from '../ui/region.js';
import { taskButton } from '../ui/task.js';
import { brief, money, party, stacked, when, words } from '../ui/values.js';

const MAX_STREAMS = 200;

export function showReports() {
  return [
    heading('Reports', 'What moved in a month, and what your streams earned and owe. Months are in UTC.'),
    byMonth((month) => [
      card(
        'Streams',
        region(() => get('/v1/accounts/me/stream-statement', month), drawStreams, {
          everyMillis: 60000,
          calmMillis: 10000,
        }),
        taskButton('Download statement', () => downloadStreamStatement('me', month)),
      ),
      card(
        'Movements',
        list({
          path: '/v1/accounts/me/entries',
          query: month,
          columns: [
            ['Movement', (entry) => stacked(words(entry.kind), brief(entry.reference))],
            ['Booked', (entry) => when(entry.created_at)],
            AMOUNT,
          ],
          empty: ['No movements in this month', 'Choose another month.'],
        }),
        taskButton('Download report', () => downloadReport('me', month)),
      ),
    ]),
  ];
}

/** @param {Item} statement */
function drawStreams(statement) {
  const { streams } = statement;
  if (streams.length === 0) return emptyState('No streams in this month', 'Choose another month.', 'waves');
  /** @param {string} field */
  const figure = (field) => (/** @type {Item} */ line) => money(line[field], line.asset);
  return [
    table(streams.slice(0, MAX_STREAMS), [
      [
        'Stream',
        (line) =>
          stacked(
            linkTo(`streams/${line.stream}`, line.description || brief(line.stream)),
            isMe(line.payer) ? ['To ', party(line.recipient)] : ['From ', party(line.payer)],
          ),
      ],
      ['Owed before', figure('opening_owed'), 'number'],
      ['Earned', figure('earned'), 'number'],
      [
        'Claimed',
        (line) =>
          stacked(figure('claimed')(line), stroops(line.forgiven) > 0n && [figure('forgiven')(line), ' forgiven']),
        'number',
      ],
      ['Owed', figure('owed'), 'number'],
    ]),
    padded(
      h(
        'small',
        {},
        finality(statement),
        streams.length > MAX_STREAMS &&
          ` These are the first ${MAX_STREAMS} of ${counted(streams.length, 'stream')}. The download has them all.`,
      ),
    ),
  ];
}
