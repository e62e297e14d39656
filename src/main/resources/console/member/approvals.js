import { call, get, postTo } from '../core/api.js';
import { h } from '../core/dom.js';
import { decimal, percent, stroops } from '../core/money.js';
import { assetName, isMe, session } from '../core/session.js';
import { counted } from '../core/time.js';
import { drawAdminRequest } from '../operator/admins.js';
import { card, emptyState, facts, heading, linkTo, notice, padded, toast } from '../ui/blocks.js';
import { CREATED, list, STATUS, statusFilter, table } from '../ui/list.js';
import { region } from '../ui/region.js';
import { taskButton } from '../ui/task.js';
import { amountOf, badge, exactParty, mono, party, stacked, when, words } from '../ui/values.js';

/** @type {Record<string, string>} */
const SHARES = { split: 'Split', integrator: 'Integrator’s fee', fee: 'Fee' };
const POLICY = '/v1/accounts/me/approval-policy';

export function showApprovals() {
  return [
    heading('Approvals', 'Money leaves a shared account only once enough of its approvers agree.'),
    card(
      'Requests',
      list({
        path: '/v1/approvals',
        filters: [statusFilter('pending executed failed rejected cancelled expired')],
        columns: [
          ['Request', (each) => stacked(linkTo(`approvals/${each.id}`, words(each.action)), party(each.account))],
          STATUS,
          ['Approvals', tally],
          CREATED,
          ['Amount', (each) => totalOf(each.outlays), 'number'],
        ],
        empty: ['No requests', 'Those of your account, and those that you may approve, appear here.'],
      }),
    ),
    region(() => get(POLICY), drawPolicy),
  ];
}

/** @param {string} id */
export function showApproval(id) {
  return region(
    () => get(`/v1/approvals/${id}`),
    (approval) => {
      if (approval.admin_request) return drawAdminRequest(approval);
      const pending = approval.status === 'pending';
      /** @param {string} approver */
      const voteOf = (approver) => approval.votes.find((/** @type {Item} */ each) => each.approver === approver);
      const mayVote = pending && approval.approvers.includes(session.me.id) && !voteOf(session.me.id);
      return [
        heading(
          [words(approval.action), ' ', badge(approval.status)],
          `${tally(approval)} approvals`,
          pending && isMe(approval.account) && taskButton('Cancel', () => decide(approval, 'cancel')),
          mayVote && [
            taskButton('Reject', () => decide(approval, 'reject')),
            taskButton('Approve', () => decide(approval, 'approve'), 'primary'),
          ],
        ),
        approval.failure_detail && notice('bad', approval.failure_detail),
        card('Request', padded(facts([...requestFacts(approval), ['Expires', pending && when(approval.expires_at)]]))),
        card(
          'Approvers',
          table(
            approval.approvers.map((/** @type {string} */ approver) => ({ approver, ...voteOf(approver) })),
            [
              ['Approver', (vote) => stacked(party(vote.approver), vote.reason)],
              [
                'Vote',
                (vote) => (vote.decision ? badge(vote.decision === 'approve' ? 'approved' : 'rejected') : 'None'),
              ],
              ['When', (vote) => when(vote.created_at) ?? '—'],
            ],
          ),
        ),
      ];
    },
  );
}

/** @param {Item} approval */
function tally({ votes, threshold }) {
  return `${votes.filter((/** @type {Item} */ vote) => vote.decision === 'approve').length} of ${threshold}`;
}

/** @param {Item[]} outlays */
function totalOf(outlays) {
  const asset = outlays[0]?.asset;
  if (!asset || outlays.some((each) => each.asset !== asset)) return counted(outlays.length, 'payment');
  const bounded = outlays.every((each) => each.amount);
  const amount = bounded ? decimal(outlays.reduce((sum, each) => sum + stroops(each.amount), 0n)) : null;
  return outlayAmount({ asset, amount });
}

/** @param {Item} outlay */
function outlayAmount(outlay) {
  return outlay.amount ? amountOf(outlay) : `Any amount of ${assetName(outlay.asset)}`;
}

/** @param {Item} outlay */
function payeeLabel({ kind, bps }) {
  if (!SHARES[kind]) return 'To';
  return bps === null ? `${SHARES[kind]} to` : `${SHARES[kind]} of ${percent(bps)} to`;
}

/**
 * Includes the raw request, because a memo also affects who is paid.
 * @param {Item} approval
 * @returns {Fact[]}
 */
function requestFacts({ outlays, account, target, request }) {
  return [
    ...outlays.flatMap((/** @type {Item} */ outlay) => [
      ['Amount', outlayAmount(outlay)],
      [payeeLabel(outlay), outlay.kind === 'fee' ? 'The gateway' : exactParty(outlay.to)],
    ]),
    ['From', exactParty(account)],
    ['Acts on', mono(target)],
    ['As sent', request && Object.keys(request).length > 0 && h('code.block', {}, JSON.stringify(request, null, 2))],
  ];
}

/**
 * @param {Item} approval
 * @param {'approve' | 'reject' | 'cancel'} action
 * @returns {Task}
 */
function decide(approval, action) {
  return {
    title: `${words(action)} this request?`,
    fields: action === 'reject' ? [{ name: 'reason', label: 'Reason', optional: true }] : undefined,
    review: () => requestFacts(approval),
    warning: action === 'approve' ? `It is carried out as soon as ${approval.threshold} have approved.` : undefined,
    danger: action !== 'approve',
    verb: `${words(action)} the request`,
    send: postTo(`/v1/approvals/${approval.id}/${action}`),
    done: ({ status }) => toast(status === 'pending' ? 'Your vote has been counted.' : `The request is now ${status}.`),
  };
}

/** @param {Item} policy */
function drawPolicy(policy) {
  const shared = policy.threshold > 0;
  const body = shared
    ? padded(
        facts([
          ['Needs', `${policy.threshold} of ${policy.approvers.length}`],
          ['Approvers', policy.approvers.map((/** @type {string} */ id) => h('div', {}, exactParty(id)))],
        ]),
      )
    : emptyState('Not shared', 'Your keys alone can move your money.', 'person');
  return card(
    'Your account',
    body,
    shared &&
      taskButton('Stop sharing', () => ({
        title: 'Stop sharing this account?',
        intro: 'The approvers have to agree to this too.',
        danger: true,
        verb: 'Ask them',
        send: () => call('DELETE', POLICY),
        done: 'The account is no longer shared.',
      })),
    taskButton(shared ? 'Change approvers' : 'Require approvals', () => setPolicy(policy)),
  );
}

/**
 * @param {Item} policy
 * @returns {Task}
 */
function setPolicy(policy) {
  /**
   * @param {Item} values
   * @returns {string[]}
   */
  const approversOf = (values) => values.approvers.split(/[\s,]+/).filter(Boolean);
  return {
    title: 'Require approvals',
    fields: [
      {
        name: 'approvers',
        label: 'Approvers',
        kind: 'lines',
        value: policy.approvers.join('\n'),
        hint: 'One account id or Stellar address on each line.',
      },
      { name: 'threshold', label: 'How many must approve', kind: 'whole', value: policy.threshold || 2 },
    ],
    review: (values) => [
      ['Needs', `${values.threshold} of ${approversOf(values).length}`],
      ['Approvers', approversOf(values).map((id) => h('div', {}, exactParty(id)))],
    ],
    warning: 'From then on you need them to move money, and to change this.',
    verb: 'Require approvals',
    send: (values) =>
      call('PUT', POLICY, { ...values, approvers: approversOf(values), expires_in_seconds: policy.expires_in_seconds }),
    done: 'The account is now shared.',
  };
}
