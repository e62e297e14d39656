import { get } from '../core/api.js';
import { h } from '../core/dom.js';
import { reasonSentence } from '../core/sentences.js';
import { isAdmin, isMe } from '../core/session.js';
import { depositReasons } from '../errors/controls.js';
import { direction } from '../member/streams.js';
import { cancelWithdrawal, mayCancel } from '../member/withdrawals.js';
import { refundActions } from '../merchant/refunds.js';
import { remittanceActions } from '../remittances/tasks.js';
import { card, emptyState, heading, linkTo, notice, padded } from '../ui/blocks.js';
import { table } from '../ui/list.js';
import { sendBackButton } from '../ui/money-fields.js';
import { reasonOf } from '../ui/outcome.js';
import { region } from '../ui/region.js';
import { taskButton } from '../ui/task.js';
import { amountOf, brief, party, stacked, when, words } from '../ui/values.js';
import { alerts } from './alerts.js';
import { assignDeposit, resolvePayout, returnDeposit } from './case-tasks.js';
import { reviewActions } from './withdrawal-rules.js';

const EACH = 50;

/** @type {Record<string, string>} */
const BLOCKS = {
  paused: 'The gateway is paused.',
  asset_stopped: 'Its asset is stopped.',
  agent_restricted: 'The agent is blocked, disabled, or lacks a required check.',
  sender_restricted: 'The sender is blocked.',
};

/**
 * @typedef {object} Source A kind of object that can need an operator.
 * @property {string} path
 * @property {Item} query
 * @property {(item: Item) => [what: Content, why: Content]} describe
 * @property {(item: Item) => Content} actions
 * @property {(item: Item) => string} [since] When it began to wait, if not when it was created.
 */

/** @type {Source[]} */
const SOURCES = [
  {
    path: '/v1/deposits',
    query: { status: 'unmatched' },
    describe: (deposit) => [
      'Unmatched deposit',
      [
        depositReasons[deposit.reason] ?? reasonSentence(deposit.reason),
        ' From ',
        brief(deposit.from),
        deposit.memo && `, memo ${deposit.memo}`,
      ],
    ],
    actions: (deposit) =>
      isAdmin()
        ? [
            sendBackButton('Return', `/v1/deposits/${deposit.id}`, {}, (to) => returnDeposit(deposit, to)),
            taskButton('Assign', () => assignDeposit(deposit)),
          ]
        : h('small', {}, 'For an admin'),
  },
  {
    path: '/v1/refunds',
    query: { status: 'pending' },
    describe: (refund) => [
      linkTo(`payments/${refund.payment}`, 'Refund to approve'),
      [party(refund.merchant), ': ', refund.reason],
    ],
    actions: (refund) => refundActions(refund),
  },
  {
    path: '/v1/remittances',
    query: { needs_review: true },
    describe: (item) => [
      linkTo(`remittances/${item.id}`, item.disputed ? 'Disputed remittance' : 'Overdue escrow'),
      [
        direction(item.sender, item.agent),
        item.dispute_reason && `: ${item.dispute_reason}`,
        item.proof_accepted && ' (the agent presented the right code)',
      ],
    ],
    actions: (item) => remittanceActions(item, false),
  },
  {
    path: '/v1/remittances',
    query: { agent_removed: true },
    describe: (item) => [
      linkTo(`remittances/${item.id}`, 'Remittance whose agent was removed'),
      direction(item.sender, item.agent),
    ],
    since: (item) => item.history.findLast((/** @type {Item} */ { step }) => step === 'agent_removed').at,
    actions: (item) => remittanceActions(item, false),
  },
  {
    path: '/v1/remittances',
    query: { blocked: true },
    describe: (item) => [
      linkTo(`remittances/${item.id}`, 'Remittance that cannot complete'),
      [
        direction(item.sender, item.agent),
        item.status === 'processing' && ', in the agent’s hands',
        `. ${BLOCKS[item.blocked_reason] ?? ''}`,
      ],
    ],
    actions: (item) => remittanceActions(item, false),
  },
  {
    path: '/v1/remittances',
    query: { complaint_open: true },
    describe: (item) => [
      linkTo(`remittances/${item.id}`, 'Complaint'),
      [direction(item.sender, item.agent), `: ${item.complaints.at(-1).reason}`],
    ],
    since: (item) => item.complaints.at(-1).filed_at,
    actions: (item) => remittanceActions(item, false),
  },
  {
    path: '/v1/withdrawals',
    query: { status: 'needs_review' },
    describe: (payout) => [
      'Payout in review',
      [reasonOf(payout) || 'Its outcome is unknown.', ' To ', brief(payout.destination)],
    ],
    actions: (payout) =>
      isMe(payout.account) && !isAdmin()
        ? h('small', {}, 'For another operator')
        : taskButton('Resolve', () => resolvePayout(payout)),
  },
  {
    path: '/v1/withdrawals',
    query: { waiting: true },
    describe: (payout) => [
      payout.review === 'required' ? 'Payout to review' : 'Waiting payout',
      [
        reasonOf(payout),
        ' ',
        words(payout.purpose),
        payout.account && [' from ', party(payout.account)],
        ' to ',
        brief(payout.destination),
      ],
    ],
    actions: (payout) =>
      payout.review === 'required'
        ? reviewActions(payout)
        : mayCancel(payout) && taskButton('Cancel', () => cancelWithdrawal(payout)),
  },
];

export function showAttention() {
  return [
    heading('Needs attention', 'Everything that waits for a person, oldest first.'),
    alerts(),
    card(null, region(readCases, drawCases)),
  ];
}

async function readCases() {
  const pages = await Promise.all(SOURCES.map(({ path, query }) => get(path, { ...query, limit: EACH })));
  /** @type {Item[]} */
  const cases = pages.flatMap((page, source) =>
    page.data.map((/** @type {Item} */ item) => ({
      id: item.id,
      source,
      item,
      since: SOURCES[source].since?.(item) ?? item.created_at,
    })),
  );
  cases.sort((a, b) => Date.parse(a.since) - Date.parse(b.since));
  return { cases, more: pages.some((page) => page.next_cursor) };
}

/** @param {{cases: Item[], more: boolean}} found */
function drawCases({ cases, more }) {
  if (cases.length === 0)
    return emptyState(
      'All clear',
      'No deposit, refund, dispute, complaint, escrow or payout is waiting for you.',
      'check',
    );
  return [
    more && padded(notice('warn', `These are the newest ${EACH} of each kind. Older ones appear as you settle them.`)),
    table(
      cases,
      [
        ['What', ({ source, item }) => stacked(...SOURCES[source].describe(item))],
        ['Since', ({ since }) => when(since)],
        ['Amount', ({ item }) => amountOf(item), 'number'],
      ],
      ({ source, item }) => SOURCES[source].actions(item),
    ),
  ];
}
