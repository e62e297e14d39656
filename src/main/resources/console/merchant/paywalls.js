import { call, deleteAt, get, postTo } from '../core/api.js';
import { decimal, figure, stroops } from '../core/money.js';
import { isMe, session } from '../core/session.js';
import { card, facts, goTo, heading, linkTo, notice, padded } from '../ui/blocks.js';
import { choices } from '../ui/fields.js';
import { CREATED, list, ownerColumn, table } from '../ui/list.js';
import { assetField } from '../ui/money-fields.js';
import { statusWithReason } from '../ui/outcome.js';
import { region } from '../ui/region.js';
import { about, revealSecret, taskButton } from '../ui/task.js';
import { amountOf, badge, brief, copyable, money, mono, stacked, words } from '../ui/values.js';

/** @type {Record<string, string>} */
const REMEDIES = {
  x402_unavailable:
    'x402 does not support this gateway’s network. Its operator can set SLUICE_NETWORK to testnet or public.',
  no_channel_accounts:
    'This gateway has no channel account to send payments from. Its operator can set SLUICE_CHANNEL_SECRETS.',
};

/** @param {Item} paywall */
function statusBadge({ status, unavailable_reason }) {
  return status === 'active' && unavailable_reason ? badge('failed', 'Cannot charge') : badge(status);
}

export function showPaywalls() {
  return [
    heading(
      'Paywalls',
      'Charge for each request to your API, with x402.',
      taskButton('New paywall', () => editPaywall(), 'primary'),
    ),
    card(
      null,
      list({
        path: '/v1/paywalls',
        columns: [
          [
            'Paywall',
            (paywall) =>
              stacked(linkTo(`paywalls/${paywall.id}`, paywall.name || brief(paywall.id)), paywall.upstream_url),
          ],
          ...ownerColumn('account'),
          ['Status', statusBadge],
          CREATED,
          ['Prices', (paywall) => paywall.prices.length, 'number'],
        ],
        empty: ['No paywalls yet', 'Put one in front of any HTTP server, with a price for each method and path.'],
      }),
    ),
  ];
}

/** @param {string} id */
export function showPaywall(id) {
  return [
    region(() => get(`/v1/paywalls/${id}`), drawPaywall),
    card(
      'Paid requests',
      list({
        path: '/v1/x402-payments',
        query: { paywall: id },
        columns: [
          ['Request', (paid) => stacked(mono(paid.request), ['From ', brief(paid.payer)])],
          ['Status', statusWithReason],
          CREATED,
          ['Amount', paidAmount, 'number'],
        ],
        empty: ['Nothing paid yet', 'Give clients the paywall’s address in place of your server’s.'],
      }),
    ),
  ];
}

/** @param {Item} paid */
function paidAmount({ units, contract }) {
  const known = session.assets.find((each) => each.contract === contract);
  return known ? money(BigInt(units), known.asset) : stacked(figure(BigInt(units)), ['of the token ', brief(contract)]);
}

/** @param {Item} paywall */
function drawPaywall(paywall) {
  const path = `/v1/paywalls/${paywall.id}`;
  /** @param {(paywall: Item) => Task} build */
  const action = (build) => taskButton(build(paywall).verb, () => about(path, paywall, build));
  const toggle = paywall.status === 'active' ? 'pause' : 'resume';
  const mine = isMe(paywall.account) && paywall.status !== 'deleted';
  return [
    heading(
      [paywall.name || 'Paywall', ' ', statusBadge(paywall)],
      null,
      mine && [
        action(() => deletePaywall(path)),
        action(() => rotateSecret(path)),
        action(() => togglePaywall(path, toggle)),
        taskButton('Edit', () => about(path, paywall, editPaywall)),
      ],
    ),
    paywall.unavailable_reason && notice('warn', `Only free routes work. ${REMEDIES[paywall.unavailable_reason]}`),
    card(
      null,
      padded(
        facts([
          ['Address', copyable(paywall.url, 'address')],
          ['Your server', mono(paywall.upstream_url)],
        ]),
      ),
    ),
    card(
      'Prices',
      table(paywall.prices, [
        ['Path', (price) => stacked(mono(price.path), price.description)],
        ['Method', (price) => (price.method === '*' ? 'Any' : price.method)],
        ['Price', (price) => (stroops(price.amount) > 0n ? amountOf(price) : 'Free'), 'number'],
      ]),
    ),
  ];
}

/**
 * @param {string} path
 * @returns {Task}
 */
function deletePaywall(path) {
  return {
    title: 'Delete this paywall?',
    intro: 'Its address stops working for good.',
    danger: true,
    verb: 'Delete',
    send: deleteAt(path),
    done: () => goTo('paywalls'),
  };
}

/**
 * @param {string} path
 * @returns {Task}
 */
function rotateSecret(path) {
  return {
    title: 'Make a new secret?',
    warning:
      'The present secret stops being sent at once. If your server demands it, every call fails until the server has the new one.',
    verb: 'Rotate secret',
    send: postTo(`${path}/rotate-secret`),
    done: ({ secret }) => revealSecret('upstream secret', secret),
  };
}

/**
 * @param {string} path
 * @param {string} action
 * @returns {Task}
 */
function togglePaywall(path, action) {
  return {
    title: `${words(action)} this paywall?`,
    intro: 'While it is paused, no request reaches your server.',
    verb: words(action),
    send: postTo(`${path}/${action}`),
    done: `The paywall has been ${action}d.`,
  };
}

/**
 * The task that edits a paywall, or creates one if none is given.
 * @param {Item} [paywall]
 * @returns {Task}
 */
function editPaywall(paywall) {
  /** @type {Field[]} */
  const each = [
    { name: 'method', label: 'Method', half: true, options: [['*', 'Any'], ...choices('GET POST PUT PATCH DELETE')] },
    { name: 'path', label: 'Path', half: true, hint: 'Such as /cities/{name} or /files/*.' },
    { name: 'amount', label: 'Price', kind: 'amount', half: true, hint: '0 makes it free.' },
    { ...assetField(), optional: true, hint: 'A free route needs none.' },
    { name: 'description', label: 'Description', optional: true },
  ];
  return {
    title: paywall ? 'Edit the paywall' : 'New paywall',
    fields: [
      { name: 'name', label: 'Name', optional: true, value: paywall?.name },
      { name: 'upstream_url', label: 'Your server’s URL', value: paywall?.upstream_url },
      {
        name: 'prices',
        label: 'price',
        each,
        value: paywall?.prices.map((/** @type {Item} */ price) => ({
          ...price,
          amount: decimal(stroops(price.amount)),
        })),
      },
    ],
    verb: paywall ? 'Save' : 'Create the paywall',
    send: paywall
      ? (values, attempt) => call('PATCH', `/v1/paywalls/${paywall.id}`, values, attempt)
      : postTo('/v1/paywalls'),
    done: paywall
      ? 'Saved.'
      : (made) =>
          revealSecret(
            'upstream secret',
            made.secret,
            'Have your server demand it, so that nobody gets round the paywall. It is not shown again.',
          ).then(() => goTo(`paywalls/${made.id}`)),
  };
}
