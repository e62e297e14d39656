import { get } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { figure, stroops } from '../core/money.js';
import { reasonSentence } from '../core/sentences.js';
import { isMe, isStaff, session } from '../core/session.js';
import { counted } from '../core/time.js';
import { card, emptyState, facts, heading, linkTo, notice, padded } from '../ui/blocks.js';
import { AMOUNT, CREATED, list, ownerColumn, table } from '../ui/list.js';
import { statusWithReason } from '../ui/outcome.js';
import { region } from '../ui/region.js';
import { taskButton } from '../ui/task.js';
import { amountOf, badge, brief, copyable, exactParty, money, mono, party, when } from '../ui/values.js';
import { schedulesCard } from './schedules.js';
import { settleThroughAgent, settleToWallet } from './settlement-tasks.js';

export function showSettlements() {
  return [
    heading('Settlements', 'What your payments have earned, paid out to your wallet or through an agent.'),
    card(isStaff() ? 'Your own payments, not yet settled' : 'Not yet settled', region(readUnsettled, drawUnsettled)),
    schedulesCard(),
    card(
      'History',
      list({
        path: '/v1/settlements',
        columns: [
          [
            'Settlement',
            (each) =>
              linkTo(
                `settlements/${each.id}`,
                each.source === 'balance' ? 'The balance' : counted(each.payment_count, 'payment'),
              ),
          ],
          ...ownerColumn('merchant'),
          ['To', payee],
          ['Status', statusWithReason],
          CREATED,
          AMOUNT,
        ],
        empty: ['No settlements yet', 'Each one lists the payments that it covers.'],
      }),
    ),
  ];
}

/** @param {string} id */
export function showSettlement(id) {
  const path = `/v1/settlements/${id}`;
  const lines = h('div.contents');
  /** @param {Item} settlement */
  function draw(settlement) {
    const { asset } = settlement;
    /** @param {string} field */
    const less = (field) => stroops(settlement[field]) > 0n && money(-stroops(settlement[field]), asset);
    // The items never change, but their asset comes from the settlement, so draw them once it has
    // loaded.
    if (!lines.hasChildNodes()) {
      fill(
        lines,
        card(
          'Payments',
          list({
            path: `${path}/payments`,
            columns: [
              ['Payment', (line) => linkTo(`payments/${line.payment}`, brief(line.payment))],
              ['Amount', (line) => money(line.amount, asset), 'number'],
            ],
            empty: ['No payments', 'It covers none.'],
          }),
        ),
      );
    }
    return [
      heading([amountOf(settlement), ' ', badge(settlement.status)], ['Started ', when(settlement.created_at)]),
      settlement.failure_code &&
        notice('bad', `${reasonSentence(settlement.failure_code)} The money is back in the balance.`),
      card(
        'Details',
        padded(
          facts([
            ['From payments', money(settlement.gross, asset)],
            ['Earlier refunds', less('deducted')],
            ['Other funds', stroops(settlement.other_funds) > 0n && money(settlement.other_funds, asset)],
            [settlement.source === 'balance' ? 'Kept or spent' : 'Shortfall', less('shortfall')],
            ['Fee', less('fee')],
            [
              settlement.status === 'completed' ? 'Paid out' : 'To pay out',
              money(stroops(settlement.amount) - stroops(settlement.fee), asset),
            ],
            ['To', exactParty(settlement.agent ?? settlement.destination)],
            [
              'Paid locally',
              settlement.local_amount &&
                `${figure(settlement.local_amount)} ${settlement.currency}, at ${figure(settlement.rate)}`,
            ],
            [
              'Remittance',
              settlement.remittance && linkTo(`remittances/${settlement.remittance}`, mono(settlement.remittance)),
            ],
            ['Bank reference', settlement.bank_reference],
            ['Transaction', copyable(settlement.tx_hash, 'hash')],
          ]),
        ),
      ),
    ];
  }
  return [region(() => get(path), draw), lines];
}

/** @param {Item} settlement */
function payee({ agent, destination }) {
  return agent ? party(agent) : (brief(destination) ?? 'Own wallet');
}

/** Whether there is an agent is part of the data, so that a new agent redraws the buttons. */
async function readUnsettled() {
  const { data } = await get('/v1/settlements/unsettled', { account: session.me.id });
  return { data, hasAgent: session.agents.some(({ id }) => !isMe(id)) };
}

/** @param {Item} unsettled */
function drawUnsettled({ data, hasAgent }) {
  if (data.length === 0)
    return emptyState('All settled', 'Confirmed payments gather here until you settle them.', 'check');
  return table(
    data,
    [['Payments', (each) => counted(each.payment_count, 'payment')], AMOUNT],
    (each) =>
      stroops(each.amount) > 0n && [
        hasAgent && taskButton('Through an agent', () => settleThroughAgent(each.asset)),
        taskButton('To a wallet', () => settleToWallet(each.asset), 'primary'),
      ],
  );
}
