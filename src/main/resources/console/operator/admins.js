import { call, get, getMany, postTo } from '../core/api.js';
import { h } from '../core/dom.js';
import { isAdmin, isMe, session } from '../core/session.js';
import { card, facts, heading, linkTo, notice, padded } from '../ui/blocks.js';
import { CREATED, list, statusFilter } from '../ui/list.js';
import { reasonOf, report, statusWithReason } from '../ui/outcome.js';
import { region } from '../ui/region.js';
import { about, revealSecret, taskButton } from '../ui/task.js';
import { badge, exactParty, mono, party, stacked, when, words } from '../ui/values.js';

const SETTINGS = '/v1/settings';
const NEW_SIGN_IN = 'Whoever holds it can act as that account. Check with its owner, by another channel.';

export function showAdmins() {
  return [
    heading('Two admins', 'With this on, one admin alone can stop things, but can take no account and loosen nothing.'),
    region(() => Promise.all([get(SETTINGS), getMany('/v1/accounts', { role: 'admin' })]), drawSetting),
    card(
      'Requests',
      list({
        path: '/v1/approvals',
        query: { action: 'admin_request' },
        filters: [statusFilter('pending executed failed rejected cancelled expired')],
        columns: [
          ['Request', (each) => stacked(linkTo(`admins/${each.id}`, titleOf(each)), party(each.target))],
          ['Asked by', (each) => party(each.requested_by)],
          [
            'Status',
            (each) =>
              each.admin_request.secret_waiting
                ? stacked(badge(each.status), 'Its secret is not collected yet.')
                : statusWithReason(each),
          ],
          CREATED,
        ],
        empty: ['No requests', 'What waits for a second admin appears here.'],
      }),
    ),
  ];
}

/** @param {string} id */
export function showAdminRequest(id) {
  return region(() => get(`/v1/approvals/${id}`), drawAdminRequest);
}

/** @param {Item} approval */
export function drawAdminRequest(approval) {
  const pending = approval.status === 'pending';
  const mine = isMe(approval.requested_by);
  const [vote] = approval.votes;
  return [
    heading(
      [titleOf(approval), ' ', badge(approval.status)],
      pending ? 'Nothing has happened yet: this waits for a second admin.' : 'A request that needed a second admin.',
      pending && mine && taskButton('Cancel', () => decide(approval, 'cancel')),
      pending &&
        approval.approvers.includes(session.me.id) && [
          taskButton('Reject', () => decide(approval, 'reject')),
          taskButton('Approve', () => decide(approval, 'approve'), 'primary'),
        ],
      mine &&
        approval.admin_request.secret_waiting &&
        taskButton('Show the secret', () => collect(approval), 'primary'),
    ),
    approval.failure_code && notice('bad', reasonOf(approval)),
    card(
      null,
      padded(
        facts([
          ...requestFacts(approval),
          ['Expires', pending && when(approval.expires_at)],
          ['Decided by', vote && exactParty(vote.approver)],
          ['Reason', vote?.reason],
          ['Result', mono(approval.results.join(', '))],
        ]),
      ),
    ),
  ];
}

/** @param {Item} approval */
function titleOf(approval) {
  return words(
    approval.admin_request.operation.replace(/[A-Z]/g, (/** @type {string} */ first) => ` ${first.toLowerCase()}`),
  );
}

/**
 * The request exactly as it will run.
 * @param {Item} approval
 * @returns {Fact[]}
 */
function requestFacts({ admin_request: sent, requested_by: asker, target, request }) {
  return [
    ['Asked by', exactParty(asker)],
    ['Acts on', exactParty(target)],
    ['Request', mono(`${sent.method} ${sent.path}`)],
    ...fieldFacts(request, ''),
  ];
}

/**
 * A line for each field, however deep. The fields of a nested object are named after it.
 * @param {Item} fields
 * @param {string} prefix
 * @returns {Fact[]}
 */
function fieldFacts(fields, prefix) {
  return Object.entries(fields).flatMap(([name, value]) => {
    const label = `${prefix}${words(name)}`;
    const parts = value !== null && typeof value === 'object' ? Object.values(value) : [];
    const nested = Array.isArray(value) ? parts.some((part) => typeof part === 'object') : parts.length > 0;
    return nested ? fieldFacts(value, `${label}: `) : [/** @type {Fact} */ ([label, inWords(value)])];
  });
}

/**
 * @param {unknown} value
 * @returns {string}
 */
function inWords(value) {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (value === null) return 'None';
  return (typeof value === 'object' ? Object.values(value).map(inWords).join(', ') : String(value)) || 'Empty';
}

/**
 * What the approver gives away, where the request does not make that plain.
 * @param {Item} approval
 */
function consequenceOf({ admin_request: { operation }, request }) {
  return [
    'It is carried out at once.',
    ['createKey', 'rotateKey', 'createAccount'].includes(operation) &&
      `The admin who asked gets a key to the account. ${NEW_SIGN_IN}`,
    operation.endsWith('Account') && request.address && `That wallet can then sign in. ${NEW_SIGN_IN}`,
    request.role === 'admin' && 'The account becomes an admin, and can approve requests like this one.',
    request.two_admins === false && 'After this, any one admin can take any account.',
  ]
    .filter(Boolean)
    .join(' ');
}

/**
 * @param {Item} seen
 * @param {'approve' | 'reject' | 'cancel'} action
 */
function decide(seen, action) {
  const path = `/v1/approvals/${seen.id}`;
  return about(path, seen, (approval) => ({
    title: `${words(action)} this request?`,
    fields: action === 'reject' ? [{ name: 'reason', label: 'Reason', optional: true }] : undefined,
    review: () => requestFacts(approval),
    warning: action === 'approve' ? consequenceOf(approval) : undefined,
    danger: action !== 'approve',
    verb: `${words(action)} the request`,
    send: postTo(`${path}/${action}`),
    done(ended) {
      if (ended.status === 'failed') report('bad', `The request was not carried out. ${reasonOf(ended)}`);
      else report('good', `The request has been ${ended.status === 'executed' ? 'carried out' : ended.status}.`);
    },
  }));
}

/**
 * @param {Item} approval
 * @returns {Task}
 */
function collect(approval) {
  return {
    title: 'Show the secret?',
    warning: 'It is shown once. Have somewhere ready to store it.',
    verb: 'Show it',
    send: postTo(`/v1/approvals/${approval.id}/collect`),
    done: ({ response }) => revealSecret(response.api_key ? 'API key' : 'secret', response.api_key ?? response.secret),
  };
}

/** @param {[Item, {items: Item[]}]} read */
function drawSetting([settings, accounts]) {
  const admins = accounts.items.filter((account) => !account.disabled);
  const on = settings.two_admins;
  const tooFew = !on && admins.length < 2;
  return card(
    'Setting',
    padded(
      facts([
        ['Two admins', on ? badge('active', 'Required') : badge('pending', 'Not required')],
        ['Admins', admins.map(({ id }) => h('div', {}, linkTo(`accounts/${id}`, party(id))))],
      ]),
      tooFew && notice('warn', 'One admin’s key can take any account. To change that, make a second admin first.'),
    ),
    isAdmin() && !tooFew && taskButton(on ? 'Turn off' : 'Require two admins', () => turn(settings, !on)),
  );
}

/**
 * @param {Item} settings
 * @param {boolean} on
 */
function turn(settings, on) {
  return about(SETTINGS, settings, () => ({
    title: on ? 'Require two admins?' : 'Stop requiring two admins?',
    warning: on
      ? 'From then on, what only an admin may do waits for a second admin, and so does turning this off. Make sure that each admin’s keys are known to that admin alone.'
      : 'A second admin must approve this. After that, any one admin can take any account.',
    danger: !on,
    verb: on ? 'Require two admins' : 'Ask to turn it off',
    send: (_values, attempt) => call('PATCH', SETTINGS, { two_admins: on }, attempt),
    done: on ? 'Two admins are required.' : 'One admin is enough.',
  }));
}
