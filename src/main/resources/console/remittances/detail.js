import { get } from '../core/api.js';
import { h } from '../core/dom.js';
import { isMe } from '../core/session.js';
import { card, facts, heading, notice, padded, sideBySide } from '../ui/blocks.js';
import { region } from '../ui/region.js';
import { exactParty, mono, party, when, words } from '../ui/values.js';
import {
  amountFacts,
  beneficiaryFacts,
  beneficiaryName,
  blockedSentence,
  corridor,
  leadingAmount,
  remittanceBadges,
} from './display.js';
import { remittanceActions, takesNewCode } from './tasks.js';

const ENDED = ['completed', 'cancelled', 'failed'];

/** @type {Record<string, string>} */
const STEPS = {
  created: 'Locked in escrow',
  processing: 'The agent started',
  proof_rejected: 'A wrong pickup code was tried',
  locked: 'Locked by five wrong codes',
  code_changed: 'The sender set a new pickup code',
  proof_accepted: 'The agent presented the right pickup code',
  statement_added: 'Statement',
  conceded: 'The dispute was conceded',
  declined: 'The agent declined',
  agent_removed: 'The agent was removed',
  agent_restored: 'The agent was registered again',
  overdue: 'The deadline passed',
  resolved: 'An operator decided',
  completed: 'Paid out',
  cancelled: 'Cancelled and refunded',
  failed: 'Failed and refunded',
};

/** @param {string} id */
export function showRemittance(id) {
  return region(
    () => get(`/v1/remittances/${id}`),
    (item) => [
      heading(
        [
          isMe(item.agent) && !ENDED.includes(item.status) && 'Hand over ',
          leadingAmount(item),
          ' ',
          remittanceBadges(item),
        ],
        beneficiaryName(item) ?? 'Remittance',
        remittanceActions(item, true),
      ),
      item.blocked_reason && notice('bad', blockedSentence(item)),
      item.needs_review && item.disputed && notice('warn', ['Disputed: ', h('bdi', {}, item.dispute_reason)]),
      warningOf(item),
      sideBySide(
        card(
          'Details',
          padded(
            facts([
              ['Sender', exactParty(item.sender)],
              ['Agent', exactParty(item.agent)],
              ['Corridor', corridor(item)],
              ...amountFacts(item),
              ['Not before', when(item.not_before)],
              ['Expires', when(item.expires_at)],
              ['Pickup code', item.proof_required && `Required, with ${item.proof_tries_left} of 5 tries left`],
              ...beneficiaryFacts(item),
              ['Id', mono(item.id)],
            ]),
          ),
        ),
        card('Timeline', padded(h('ol.timeline', {}, item.history.map(stepOf), item.complaints.map(complaintOf)))),
      ),
    ],
  );
}

/** @param {Item} item */
function warningOf(item) {
  if (item.agent_removed)
    return notice('warn', 'The agent was removed, and cannot pay this out. Cancelling it refunds the sender in full.');
  if (!item.locked) return null;
  const next = takesNewCode(item) ? 'The sender can set a new code.' : 'No more codes can be tried.';
  return notice('warn', `Five wrong pickup codes have locked this remittance. ${next}`);
}

/** @param {Item} complaint */
function complaintOf({ reason, filed_at, statements, answer, closed_by, closed_at }) {
  return [
    entryOf('The sender complained', reason, when(filed_at)),
    statements.map(stepOf),
    closed_at && entryOf('An operator answered', answer, [when(closed_at), ' · ', party(closed_by)]),
  ];
}

/** @param {Item} entry */
function stepOf({ step, at, ledger, actor, reason }) {
  return entryOf(STEPS[step] ?? words(step), reason, [when(at), ` · ledger ${ledger}`, actor && [' · ', party(actor)]]);
}

/**
 * @param {string} title
 * @param {string | null} text
 * @param {Content} byline
 */
function entryOf(title, text, byline) {
  return h('li', {}, h('strong', {}, title), text && h('p', {}, text), h('small', {}, byline));
}
