import { stroops } from '../core/money.js';
import { reasonSentence } from '../core/sentences.js';
import { assetName, isMe } from '../core/session.js';
import { duration, every } from '../core/time.js';
import { card, linkTo } from '../ui/blocks.js';
import { list, ownerColumn } from '../ui/list.js';
import { taskButton } from '../ui/task.js';
import { brief, money, party, stacked, when } from '../ui/values.js';
import { changeSchedule, endSchedule, scheduleSettlements } from './schedule-tasks.js';

/** @type {Record<string, (schedule: Item) => string>} */
const SKIPPED = {
  nothing_to_settle: ({ source }) =>
    source === 'balance'
      ? 'There was nothing in the balance.'
      : 'No payment was waiting. To pay out other income too, change it to your whole balance.',
  offset_by_refunds: () => 'Refunds of settled payments were as large as the new sales.',
  delayed: ({ delay_seconds }) => `The payments were not yet ${duration(delay_seconds)} old.`,
  settlement_in_progress: () => 'The money belongs to payments whose settlement had not ended.',
  below_keep: () => 'The balance was not above what it keeps.',
  below_minimum: () => 'It would have paid less than the minimum.',
};

export function schedulesCard() {
  return card(
    'Schedules',
    list({
      path: '/v1/settlement-schedules',
      columns: [
        ['Schedule', (each) => stacked(`${assetName(each.asset)} ${every(each.every_seconds)}`, covers(each))],
        ...ownerColumn('merchant'),
        ['To', (each) => (each.agent ? party(each.agent) : brief(each.destination))],
        ['Last turn', lastTurn],
        ['Next', (each) => when(each.next_at)],
      ],
      actions: (each) =>
        isMe(each.merchant) && [
          taskButton('Change', () => changeSchedule(each)),
          taskButton('End', () => endSchedule(each)),
        ],
      empty: ['No schedule', 'Set one to be paid out every day or week without asking.'],
    }),
    taskButton('Set a schedule', () => scheduleSettlements()),
  );
}

/** @param {Item} schedule */
function covers({ source, asset, keep, delay_seconds, minimum }) {
  return [
    source === 'balance' ? 'The whole balance' : 'Payments',
    delay_seconds > 0 && `, with a delay of ${duration(delay_seconds)}`,
    stroops(keep) > 0n && [', keeping ', money(keep, asset)],
    stroops(minimum) > 0n && [', if at least ', money(minimum, asset)],
  ];
}

/** @param {Item} schedule */
function lastTurn(schedule) {
  const { last_run_at, last_failure_code, last_skip_reason, last_settlement } = schedule;
  if (last_failure_code === 'approval_required') return 'Stopped: set it again to ask the current approvers';
  if (last_failure_code) return stacked(when(last_run_at), `It paid nothing. ${reasonSentence(last_failure_code)}`);
  if (last_skip_reason) return stacked(when(last_run_at), `It paid nothing. ${SKIPPED[last_skip_reason](schedule)}`);
  return last_settlement
    ? stacked(when(last_run_at), linkTo(`settlements/${last_settlement}`, 'Its settlement'))
    : 'None yet';
}
