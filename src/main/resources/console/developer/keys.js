import { call, deleteAt, get, getMany, Problem } from '../core/api.js';
import { isMe, SCOPES, session, storedToken } from '../core/session.js';
import { card, facts, heading, padded } from '../ui/blocks.js';
import { list } from '../ui/list.js';
import { revealSecret, taskButton } from '../ui/task.js';
import { badge, copyable, mono, stacked, when, words } from '../ui/values.js';

/** @type {Record<string, string>} */
const SCOPE_HINTS = {
  read: 'See everything that the account can, and change nothing.',
  bill: 'Create, read and cancel payments, links and invoices, with no splits. Enough for a shop’s website.',
  spend: 'Move money, and choose where it goes.',
  manage: 'Change keys, webhooks, addresses and policies.',
};
const DAY_MILLIS = 86400000;
const MAX_DAYS = 36500;

export function showKeys() {
  return [
    heading(
      'API keys',
      'Give each program a key with only the scopes that it needs. To change keys with no gap, make a second before you revoke the first.',
    ),
    card(
      null,
      padded(
        facts([
          ['Your account', copyable(session.me.id, 'account id')],
          ['Wallet', mono(session.me.address)],
        ]),
      ),
    ),
    keysCard('me'),
  ];
}

/** @param {string} account */
export function keysCard(account) {
  const path = `/v1/accounts/${account}/keys`;
  return card(
    'Keys',
    list({
      path,
      columns: [
        ['Key', (key) => stacked(key.name ?? 'Unnamed', mono(`…${key.hint}`))],
        ['Scopes', scopesOf],
        ['Status', (key) => stacked(badge(statusOf(key)), expiryOf(key))],
        ['Last used', (key) => when(key.last_used_at) ?? 'Not recorded'],
        ['Created', (key) => when(key.created_at)],
      ],
      actions: (key) => statusOf(key) === 'active' && taskButton('Revoke', () => revokeKey(path, key)),
      empty: ['No keys', 'Make one to call the API from a program.'],
    }),
    taskButton('New key', () => newKey(path), 'primary'),
  );
}

/** @param {Item} key */
function statusOf(key) {
  if (key.revoked_at) return 'revoked';
  return key.expires_at && Date.parse(key.expires_at) <= Date.now() ? 'expired' : 'active';
}

/** @param {Item} key */
function expiryOf(key) {
  return key.expires_at && !key.revoked_at && ['Until ', when(key.expires_at)];
}

/** @param {Item} key */
function scopesOf(key) {
  return key.scopes.length === SCOPES.length ? 'All' : key.scopes.join(', ');
}

/**
 * Offers only the scopes of the key in use, since no key makes a stronger one.
 * @param {string} path
 * @returns {Task}
 */
function newKey(path) {
  const offered = SCOPES.filter((scope) => session.me.scopes.includes(scope));
  /** @type {Field[]} */
  const boxes = offered.map((name) => ({
    name,
    label: words(name),
    kind: 'check',
    hint: SCOPE_HINTS[name],
    value: name === 'read',
  }));
  // Fixed, so that a second attempt repeats the first one's request.
  const openedAtMillis = Date.now();
  return {
    title: 'New API key',
    fields: [
      { name: 'name', label: 'Name', optional: true, hint: 'Where you will use it.' },
      ...boxes,
      {
        name: 'expires_at',
        label: 'Days until it expires',
        kind: 'whole',
        optional: true,
        hint: 'If empty, it lasts as long as the key that you signed in with, or for good.',
      },
    ],
    verb: 'Create the key',
    async send(values, attempt) {
      const scopes = offered.filter((scope) => values[scope]);
      const days = values.expires_at;
      if (scopes.length === 0) throw new Problem({ detail: 'Choose at least one scope' });
      if (days < 1 || days > MAX_DAYS) throw new Problem({ field: 'expires_at', detail: `Use 1 to ${MAX_DAYS} days` });
      const expiry = days && new Date(openedAtMillis + days * DAY_MILLIS).toISOString();
      return call('POST', path, { name: values.name, scopes, expires_at: expiry }, attempt);
    },
    done: (key) => revealSecret('API key', key.api_key),
  };
}

/**
 * @param {string} path
 * @param {Item} key
 * @returns {Task}
 */
function revokeKey(path, key) {
  let consequence = '';
  return {
    title: 'Revoke this key?',
    async review() {
      const [owner, keys] = await Promise.all([get(`/v1/accounts/${key.account}`), getMany(path)]);
      consequence = lossOfAccess(
        owner,
        keys.items.filter((other) => other.id !== key.id && statusOf(other) === 'active'),
      );
      return [
        ['Name', key.name],
        ['Key', mono(`…${key.hint}`)],
        ['Scopes', scopesOf(key)],
        ['Last used', when(key.last_used_at)],
      ];
    },
    warning() {
      const inUse = isMe(key.account) && storedToken()?.endsWith(key.hint);
      return `Whatever uses it stops working at once${inUse ? ', this tab included' : ''}. ${consequence}`;
    },
    danger: true,
    verb: 'Revoke',
    send: deleteAt(`${path}/${key.id}`),
    done: 'The key has been revoked.',
  };
}

/**
 * What the account can no longer do with only these keys.
 * @param {Item} owner
 * @param {Item[]} remaining
 */
function lossOfAccess(owner, remaining) {
  if (remaining.length === 0) {
    return owner.address
      ? 'It is the account’s last key: after this, only its wallet can sign in.'
      : 'It is the account’s last key, and the account has no wallet: nobody can sign in or reach its money until an admin makes it a new key.';
  }
  const lost = SCOPES.filter((scope) => !remaining.some((other) => other.scopes.includes(scope)));
  if (lost.length === 0 || owner.address) return '';
  return `No other key can ${lost.join(' or ')}, and the account has no wallet: only an admin can give that back.`;
}
