import { isMe } from '../core/session.js';
import { card, heading } from '../ui/blocks.js';
import { CREATED, list, ownerColumn, statusFilter } from '../ui/list.js';
import { taskButton } from '../ui/task.js';
import { party, stacked } from '../ui/values.js';
import { BENEFICIARY, leadingAmount, remittanceStatus, SEARCH } from './display.js';
import { sendRemittance } from './send.js';

export function showRemittances() {
  return [
    heading(
      'Remittances',
      'Money in escrow until an agent has paid the beneficiary.',
      taskButton('New remittance', sendRemittance, 'primary'),
    ),
    card(
      null,
      list({
        path: '/v1/remittances',
        filters: [SEARCH, statusFilter('pending processing completed cancelled failed')],
        columns: [
          BENEFICIARY,
          ...ownerColumn('sender'),
          ['Agent', (item) => party(item.agent)],
          ['Status', remittanceStatus],
          CREATED,
          ['Amount', (item) => stacked(leadingAmount(item), isMe(item.agent) && 'For the beneficiary'), 'number'],
        ],
        empty: ['No remittances yet', 'Lock money for an agent, who pays it out in cash or to a bank.'],
      }),
    ),
  ];
}
