import { call, get, postTo } from '../core/api.js';
import { decimal, figure, stroops } from '../core/money.js';
import { isMe } from '../core/session.js';
import { card, facts, goTo, heading, linkTo, notice, padded } from '../ui/blocks.js';
import { choices } from '../ui/fields.js';
import { CREATED, list, ownerColumn, table } from '../ui/list.js';
import { moneyFields } from '../ui/money-fields.js';
import { region } from '../ui/region.js';
import { revealSecret, taskButton } from '../ui/task.js';
import { amountOf, badge, brief, copyable, mono, stacked, words } from '../ui/values.js';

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
          ['Status', (paid) => stacked(badge(paid.status), words(paid.failure_code ?? ''))],
          CREATED,
          ['Amount', (paid) => stacked(figure(BigInt(paid.units)), ['of the token ', brief(paid.contract)]), 'number'],
        ],
        empty: ['Nothing paid yet', 'Give clients the paywall’s address in place of your server’s.'],
      }),
    ),
  ];
}

/** @param {Item} paywall */
function drawPaywall(paywall) {
  const path = `/v1/paywalls/${paywall.id}`;
  const action = paywall.status === 'active' ? 'pause' : 'resume';
  /** @type {Task[]} */
  const tasks = [
    {
      title: 'Delete this paywall?',
      intro: 'Its address stops working for good.',
      danger: true,
      verb: 'Delete',
      send: () => call('DELETE', path),
      done: () => goTo('paywalls'),
    },
    {
      title: 'Make a new secret?',
      intro: 'Your server then has to expect the new one.',
      verb: 'Rotate secret',
      send: postTo(`${path}/rotate-secret`),
      done: ({ secret }) => revealSecret('upstream secret', secret),
    },
    {
      title: `${words(action)} this paywall?`,
      intro: 'While it is paused, no request reaches your server.',
      verb: words(action),
      send: postTo(`${path}/${action}`),
      done: `The paywall has been ${action}d.`,
    },
  ];
  const mine = isMe(paywall.account) && paywall.status !== 'deleted';
  return [
    heading(
      [paywall.name || 'Paywall', ' ', statusBadge(paywall)],
      null,
      mine && [tasks.map((task) => taskButton(task.verb, () => task)), taskButton('Edit', () => editPaywall(paywall))],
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
 * The task that edits a paywall, or creates one if none is given.
 * @param {Item} [paywall]
 * @returns {Task}
 */
function editPaywall(paywall) {
  /** @type {Field[]} */
  const each = [
    { name: 'method', label: 'Method', half: true, options: [['*', 'Any'], ...choices('GET POST PUT PATCH DELETE')] },
    { name: 'path', label: 'Path', half: true, hint: 'Such as /cities/{name} or /files/*.' },
    ...moneyFields({ label: 'Price', hint: '0 makes it free.' }),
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
    send: paywall ? (values) => call('PATCH', `/v1/paywalls/${paywall.id}`, values) : postTo('/v1/paywalls'),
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
