// The dialogs for a payout that has gone wrong: a locked code, a dispute or a complaint.
import { call, postTo, Problem } from '../core/api.js';
import { isMe } from '../core/session.js';
import { amountOf, exactParty, money, mono } from '../ui/values.js';
import { commitmentTo, NEEDS_HTTPS, newPickupCode, revealPickupCode, tryCodeAt } from './pickup-code.js';

const TEXT_HINT = 'Up to 500 characters. The sender, the agent and operators can read it.';

/**
 * @param {Item} item
 * @returns {Task}
 */
export function setNewCode(item) {
  // Generated once, so that every retry sends the hash of the same code.
  const code = newPickupCode();
  return {
    title: 'Set a new pickup code',
    review() {
      if (!isSecureContext) throw new Problem({ detail: NEEDS_HTTPS });
      return [
        ['Amount', amountOf(item)],
        ['Pickup code', mono(code)],
      ];
    },
    warning: 'Note the code now. The agent gets five more tries.',
    verb: 'Set the code',
    send: async (_values, attempt) =>
      call('POST', `/v1/remittances/${item.id}/pickup-code`, { proof_commitment: await commitmentTo(code) }, attempt),
    done: () => revealPickupCode(code),
  };
}

/**
 * @param {Item} item
 * @returns {Task}
 */
export function presentCode(item) {
  return {
    title: 'Present the pickup code',
    intro: 'The operator will see whether it was right. No money moves.',
    fields: [{ name: 'proof', label: 'Pickup code', hint: 'A wrong code uses up one of the five tries.' }],
    blames: { invalid_proof: 'proof' },
    verb: 'Present the code',
    send: tryCodeAt(`/v1/remittances/${item.id}/proof`),
    done: 'The code was right, and the timeline shows it.',
  };
}

/**
 * @param {Item} item
 * @returns {Task}
 */
export function addStatement(item) {
  return {
    title: 'Add a statement',
    fields: [{ name: 'text', label: 'Your side', kind: 'lines', hint: TEXT_HINT }],
    verb: 'Add',
    send: postTo(`/v1/remittances/${item.id}/statements`),
    done: 'Your statement has been added.',
  };
}

/**
 * @param {Item} item
 * @returns {Task}
 */
export function concede(item) {
  const winner = isMe(item.sender) ? 'agent' : 'sender';
  return {
    title: 'Concede this dispute',
    fields: [{ name: 'reason', label: 'Reason', optional: true }],
    review: () => [...awardFacts(item, winner), ['Disputed because', item.dispute_reason]],
    warning: 'This ends the dispute against you, and cannot be undone.',
    danger: true,
    verb: 'Concede',
    send: postTo(`/v1/remittances/${item.id}/concede`),
    done: `The ${winner} has the money.`,
  };
}

/**
 * @param {Item} item
 * @param {string} winner
 * @returns {Fact[]}
 */
export function awardFacts(item, winner) {
  return [
    ['Amount', money(winner === 'agent' ? item.agent_amount : item.amount, item.asset)],
    [`To the ${winner}`, exactParty(item[winner])],
  ];
}

/**
 * @param {Item} item
 * @returns {Task}
 */
export function complain(item) {
  return {
    title: 'File a complaint',
    intro: 'The agent has been paid, and a complaint moves no money. An operator will look into it and answer.',
    fields: [{ name: 'reason', label: 'What went wrong', kind: 'lines', hint: TEXT_HINT }],
    verb: 'File the complaint',
    send: postTo(`/v1/remittances/${item.id}/complaint`),
    done: 'An operator will answer.',
  };
}

/**
 * @param {Item} item
 * @returns {Task}
 */
export function answerComplaint(item) {
  return {
    title: 'Answer this complaint',
    intro: item.complaints.at(-1).reason,
    fields: [{ name: 'answer', label: 'Answer', kind: 'lines', hint: TEXT_HINT }],
    verb: 'Close the complaint',
    send: postTo(`/v1/remittances/${item.id}/complaint/close`),
    done: 'The complaint has been closed.',
  };
}
