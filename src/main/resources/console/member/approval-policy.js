import { call, deleteAt, get } from '../core/api.js';
import { duration } from '../core/time.js';
import { card, emptyState, facts, padded } from '../ui/blocks.js';
import { region } from '../ui/region.js';
import { about, taskButton } from '../ui/task.js';
import { changeFacts, termFacts } from './terms.js';

const POLICY = '/v1/accounts/me/approval-policy';
const DAY_SECONDS = 86400;

/** The card with the account's own approval policy. */
export function policyCard() {
  return region(readPolicy, drawPolicy);
}

/** A policy is part of its account, whose version is read first so that it is never the newer. */
async function readPolicy() {
  const { version } = await get('/v1/accounts/me');
  return /** @type {Item} */ ({ ...(await get(POLICY)), version });
}

/** @param {Item} policy */
function termsOf({ approvers, threshold, expires_in_seconds }) {
  return { approvers, threshold, expires_in_seconds: Number(expires_in_seconds) };
}

/** @param {Item} policy */
function drawPolicy(policy) {
  const shared = policy.threshold > 0;
  return card(
    'Your account',
    shared
      ? padded(facts(termFacts(termsOf(policy), '')))
      : emptyState('Not shared', 'Your keys alone can move your money.', 'person'),
    shared && taskButton('Stop sharing', () => about(readPolicy, policy, removePolicy)),
    taskButton(shared ? 'Change approvers' : 'Require approvals', () => about(readPolicy, policy, setPolicy)),
  );
}

/** @returns {Task} */
function removePolicy() {
  return {
    title: 'Stop sharing this account?',
    intro: 'The approvers have to agree to this too. Every request that is still waiting then ends.',
    danger: true,
    verb: 'Ask them',
    send: deleteAt(POLICY),
    done: 'The account is no longer shared.',
  };
}

/**
 * @param {Item} policy
 * @returns {Task}
 */
function setPolicy(policy) {
  const shared = policy.threshold > 0;
  const lifetime = policy.expires_in_seconds ?? 7 * DAY_SECONDS;
  const lifetimes = [...new Set([3600, ...[1, 7, 30, 90].map((days) => days * DAY_SECONDS), lifetime])];
  /** @param {Item} values */
  const asked = (values) => termsOf({ ...values, approvers: values.approvers.split(/[\s,]+/).filter(Boolean) });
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
      { name: 'threshold', label: 'How many must approve', kind: 'whole', value: policy.threshold || 2, half: true },
      {
        name: 'expires_in_seconds',
        label: 'A request expires after',
        options: lifetimes.sort((one, other) => one - other).map((seconds) => [String(seconds), duration(seconds)]),
        value: String(lifetime),
        half: true,
      },
    ],
    review: (values) => [
      ['Needs', `${values.threshold} of ${asked(values).approvers.length}`],
      ...(shared ? changeFacts(termsOf(policy), asked(values), '') : termFacts(asked(values), '')),
    ],
    warning: shared
      ? 'The present approvers have to agree. Every request that is still waiting then ends, and schedules must be approved again.'
      : 'From then on you need them to move money, and to change this.',
    verb: 'Require approvals',
    send: (values, attempt) => call('PUT', POLICY, asked(values), attempt),
    done: shared ? 'That is the policy already, so nothing has changed.' : 'The account is now shared.',
  };
}
