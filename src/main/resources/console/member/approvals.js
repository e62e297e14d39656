import { batchState } from '../batches/state.js';
import { get, postTo } from '../core/api.js';
import { reasonSentence } from '../core/sentences.js';
import { isMe, session } from '../core/session.js';
import { drawAdminRequest } from '../operator/admins.js';
import { card, facts, heading, linkTo, notice, padded } from '../ui/blocks.js';
import { CREATED, list, statusFilter, table } from '../ui/list.js';
import { reasonOf, report } from '../ui/outcome.js';
import { region } from '../ui/region.js';
import { about, taskButton } from '../ui/task.js';
import { badge, party, stacked, when, words } from '../ui/values.js';
import { isWallet, STAYS_HERE } from '../ui/wallet-notice.js';
import { policyCard } from './approval-policy.js';
import { requestFacts, requestTitle, totalOf } from './approval-terms.js';

const ARRIVED = ['confirmed', 'completed'];

export function showApprovals() {
  return [
    heading('Approvals', 'Money leaves a shared account only once enough of its approvers agree.'),
    card(
      'Requests',
      list({
        path: '/v1/approvals',
        filters: [statusFilter('pending executed failed rejected cancelled expired')],
        columns: [
          ['Request', (each) => stacked(linkTo(`approvals/${each.id}`, requestTitle(each)), party(each.account))],
          ['Status', (each) => stacked(...stateOf(each))],
          ['Approvals', tally],
          CREATED,
          ['Amount', totalOf, 'number'],
        ],
        empty: ['No requests', 'Those of your account, and those that you may approve, appear here.'],
      }),
    ),
    policyCard(),
  ];
}

/** @param {string} id */
export function showApproval(id) {
  const load = () => get(`/v1/approvals/${id}`);
  // An approver gets no event of the payment that a request has started.
  return region(load, (approval) => (approval.admin_request ? drawAdminRequest(approval) : drawApproval(approval)), {
    everyMillis: 3000,
  });
}

/**
 * The badge of a request and, if it or what it started has failed, the reason.
 * @param {Item} approval
 * @returns {[Content, string]}
 */
function stateOf(approval) {
  const batch = approval.outcomes?.[0]?.batch;
  if (batch) return batchState(batch);
  if (approval.status !== 'executed') return [badge(approval.status), reasonOf(approval)];
  if (approval.action === 'batch') return [badge('sent', 'Approved'), 'Open it to see what became of its rows.'];
  /** @type {Item[]} */
  const outcomes = approval.outcomes ?? [];
  const failed = outcomes.filter((each) => each.failure_code);
  if (failed.length > 0) {
    const what = outcomes.length > 1 ? `${failed.length} of its ${outcomes.length} payments` : 'the payment';
    const [{ id, status, failure_code }] = failed;
    const why =
      id.startsWith('rem_') || status !== 'failed' ? `It ended as “${status}”.` : reasonSentence(failure_code);
    return [badge('failed', 'Not paid'), `It was approved, but ${what} did not arrive. ${why}`];
  }
  const underway = outcomes.some((each) => !ARRIVED.includes(each.status));
  return [underway ? badge('processing', 'On the way') : badge('executed'), ''];
}

/** @param {Item} approval */
function drawApproval(approval) {
  const pending = approval.status === 'pending';
  /** @param {string} approver */
  const voteOf = (approver) => approval.votes.find((/** @type {Item} */ each) => each.approver === approver);
  const mayVote = pending && approval.approvers.includes(session.me.id) && !voteOf(session.me.id);
  const [mark, trouble] = stateOf(approval);
  return [
    heading(
      [requestTitle(approval), ' ', mark],
      `${tally(approval)} approvals`,
      pending && isMe(approval.account) && taskButton('Cancel', () => decide(approval, 'cancel')),
      mayVote && [
        taskButton('Reject', () => decide(approval, 'reject')),
        taskButton('Approve', () => decide(approval, 'approve'), 'primary'),
      ],
    ),
    trouble && notice('bad', trouble),
    pending && staysHere(approval) && notice('warn', STAYS_HERE),
    card('Request', padded(facts([...requestFacts(approval), ['Decide by', pending && when(approval.expires_at)]]))),
    card(
      'Approvers',
      table(
        approval.approvers.map((/** @type {string} */ approver) => ({ approver, ...voteOf(approver) })),
        [
          ['Approver', (vote) => stacked(party(vote.approver), vote.reason)],
          ['Vote', (vote) => (vote.decision ? badge(vote.decision === 'approve' ? 'approved' : 'rejected') : 'None')],
          ['When', (vote) => when(vote.created_at) ?? '—'],
        ],
      ),
    ),
  ];
}

/** @param {Item} approval */
function staysHere({ action, outlays }) {
  return ['transfer', 'open_stream'].includes(action) && outlays.some((/** @type {Item} */ each) => isWallet(each.to));
}

/** @param {Item} approval */
function approvalsOf({ votes }) {
  return votes.filter((/** @type {Item} */ vote) => vote.decision === 'approve').length;
}

/** @param {Item} approval */
function tally(approval) {
  return `${approvalsOf(approval)} of ${approval.threshold}`;
}

/**
 * @param {Item} seen
 * @param {'approve' | 'reject' | 'cancel'} action
 * @returns {Task}
 */
function decide(seen, action) {
  const path = `/v1/approvals/${seen.id}`;
  return about(path, seen, (approval) => ({
    title: `${words(action)} this request?`,
    fields: action === 'reject' ? [{ name: 'reason', label: 'Reason', optional: true }] : undefined,
    review: () => requestFacts(approval),
    warning:
      action === 'approve' &&
      (approvalsOf(approval) + 1 >= approval.threshold
        ? 'Yours is the deciding approval: it is carried out at once.'
        : `It is carried out as soon as ${approval.threshold} have approved.`),
    danger: action !== 'approve',
    verb: `${words(action)} the request`,
    send: postTo(`${path}/${action}`),
    done: reportDecision,
  }));
}

/** @param {Item} approval */
function reportDecision(approval) {
  const { status } = approval;
  if (status === 'failed') report('bad', `The request was not carried out. ${reasonOf(approval)}`);
  else if (status === 'pending') report('good', 'Your vote has been counted.');
  else if (status === 'executed') report('good', 'The request is approved. This page shows what becomes of it.');
  else report('good', `The request is now ${status}.`);
}
