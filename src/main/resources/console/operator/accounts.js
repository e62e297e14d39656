import { get, postTo } from '../core/api.js';
import { h } from '../core/dom.js';
import { isAdmin, isMe } from '../core/session.js';
import { keysCard } from '../developer/keys.js';
import { downloadReport, downloadStreamStatement } from '../merchant/report.js';
import { card, facts, goTo, heading, linkTo, padded } from '../ui/blocks.js';
import { editTask } from '../ui/edit.js';
import { choices } from '../ui/fields.js';
import { CREATED, list } from '../ui/list.js';
import { region } from '../ui/region.js';
import { revealSecret, taskButton } from '../ui/task.js';
import { badge, brief, copyable, exactParty, money, mono, stacked, when, words } from '../ui/values.js';

export function showAccounts() {
  return [
    heading(
      'Accounts',
      'Everyone who holds money here.',
      isAdmin() && taskButton('New account', newAccount, 'primary'),
    ),
    card(
      null,
      list({
        path: '/v1/accounts',
        filters: [
          { name: 'address', label: 'Find by Stellar address' },
          { name: 'role', label: 'Role', options: [['', 'Any role'], ...choices('member operator admin')] },
        ],
        columns: [
          [
            'Account',
            (account) => stacked(linkTo(`accounts/${account.id}`, account.name || 'Unnamed'), brief(account.id)),
          ],
          ['Role', (account) => words(account.role)],
          ['Status', standing],
          CREATED,
          ['Balance', holdings, 'number'],
        ],
        empty: ['No accounts', 'A wallet gets one when it first signs in.'],
      }),
    ),
  ];
}

/** @param {string} id */
export function showAccount(id) {
  const draw = (/** @type {Item} */ account) => [
    heading(
      [account.name || 'Unnamed', ' ', standing(account)],
      words(account.role),
      taskButton('Download report', () => downloadReport(id)),
      taskButton('Stream statement', () => downloadStreamStatement(id)),
      isAdmin() && taskButton('Edit', () => editAccount(account), 'primary'),
    ),
    card(
      null,
      padded(
        facts([
          ['Id', copyable(account.id, 'account id')],
          ['Balance', holdings(account)],
          ['Wallet', mono(account.address)],
          ['Deposit address', mono(account.deposit.address)],
          ['Deposit memo', mono(account.deposit.memo)],
          ['KYC', [words(account.kyc_status), account.kyc_expires_at && [', until ', when(account.kyc_expires_at)]]],
          ['On the allow list', account.allowed ? 'Yes' : 'No'],
          ['Pooled address', account.pooled ? 'Yes: each of its memos has limits of its own' : null],
        ]),
      ),
    ),
  ];
  return [region(() => get(`/v1/accounts/${id}`), draw), isAdmin() && keysCard(id)];
}

/** @param {Item} account */
function standing({ disabled, blocked }) {
  return badge(disabled ? 'disabled' : blocked ? 'blocked' : 'active');
}

/** @param {Item} account */
function holdings({ balances }) {
  return balances.length === 0
    ? '—'
    : h(
        'div',
        {},
        balances.map((/** @type {Item} */ each) => h('span.line', {}, money(each.available, each.asset))),
      );
}

/** @returns {Task} */
function newAccount() {
  return {
    title: 'New account',
    fields: [
      { name: 'name', label: 'Name', half: true },
      { name: 'role', label: 'Role', options: choices('member operator admin'), half: true },
      { name: 'address', label: 'Stellar address', optional: true },
    ],
    verb: 'Open the account',
    send: postTo('/v1/accounts'),
    done: (account) => revealSecret('API key', account.api_key).then(() => goTo(`accounts/${account.id}`)),
  };
}

/**
 * @param {Item} account
 * @returns {Task}
 */
function editAccount(account) {
  /** @type {Field} */
  const pooled = { name: 'pooled', label: 'Pooled: many people share this address, as at an exchange', kind: 'check' };
  return editTask(
    'Edit the account',
    `/v1/accounts/${account.id}`,
    account,
    [
      { name: 'role', label: 'Role', options: choices('member operator admin'), half: true },
      { name: 'kyc_status', label: 'KYC', options: choices('none pending approved rejected'), half: true },
      { name: 'allowed', label: 'On the allow list', kind: 'check' },
      { name: 'blocked', label: 'Blocked from moving money', kind: 'check' },
      { name: 'disabled', label: 'Disabled: cannot sign in or be paid', kind: 'check' },
      ...(account.address?.startsWith('G') ? [pooled] : []),
    ],
    warnOfLockOut,
  );
}

/**
 * @param {Item} account
 * @returns {Partial<Task>}
 */
function warnOfLockOut(account) {
  return {
    reviewIf: ({ disabled, role }) => (disabled && !account.disabled) || (role !== account.role && isMe(account.id)),
    review: () => [
      ['Account', exactParty(account.id)],
      ['It holds', holdings(account)],
    ],
    warning: ({ disabled }) =>
      disabled
        ? 'Its keys stop working, and its money stays out of its reach until an admin enables it again.'
        : 'You stop being an admin at once, and only another admin can undo that.',
  };
}
