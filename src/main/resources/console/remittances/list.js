import { card, heading } from '../ui/blocks.js';
import { AMOUNT, CREATED, list, ownerColumn, statusFilter } from '../ui/list.js';
import { taskButton } from '../ui/task.js';
import { party } from '../ui/values.js';
import { BENEFICIARY, remittanceBadges } from './display.js';
import { sendRemittance } from './tasks.js';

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
        filters: [statusFilter('pending processing completed cancelled failed')],
        columns: [
          BENEFICIARY,
          ...ownerColumn('sender'),
          ['Agent', (item) => party(item.agent)],
          ['Status', remittanceBadges],
          CREATED,
          AMOUNT,
        ],
        empty: ['No remittances yet', 'Lock money for an agent, who pays it out in cash or to a bank.'],
      }),
    ),
  ];
}
