import { isWallet, STAYS_HERE } from '../ui/wallet-notice.js';
import { call, deleteAt, get, getMany, postTo, withQuery } from '../core/api.js';
import { decimal, figure, percent, stroops } from '../core/money.js';
import { assetName, isAdmin, session } from '../core/session.js';
import { counted, duration } from '../core/time.js';
import { corridor } from '../remittances/display.js';
import { button, card, facts, heading, linkTo } from '../ui/blocks.js';
import { countryField, currencyField } from '../ui/iso-fields.js';
import { list } from '../ui/list.js';
import { assetField, partyField } from '../ui/money-fields.js';
import { region } from '../ui/region.js';
import { about, reveal, taskButton } from '../ui/task.js';
import { brief, exactParty, money, stacked, when } from '../ui/values.js';

/** @type {Field} */
const COMMISSION = {
  name: 'commission_bps',
  label: 'Commission, in percent',
  kind: 'percent',
  hint: 'The agent’s share of the platform’s fee. The sender pays no more.',
};

export function showAgents() {
  return [
    heading('Agents and limits', 'Who may pay out remittances, and how much each sender may send in a day.'),
    card(
      'Agents',
      list({
        path: '/v1/agents',
        columns: [
          ['Agent', (agent) => stacked(linkTo(`accounts/${agent.id}`, agent.name || 'Unnamed'), brief(agent.id))],
          [
            'Commission',
            (agent) => (agent.commission_bps > 0 ? `${percent(agent.commission_bps)} of the fee` : 'None'),
          ],
          ['Registered', (agent) => when(agent.created_at)],
        ],
        actions: (agent) => [
          button('Record', () => showRecord(agent)),
          isAdmin() && [
            taskButton('Commission', () => setCommission(agent)),
            taskButton('Remove', () => removeAgent(agent)),
          ],
        ],
        empty: ['No agents yet', 'Nobody can send a remittance until there is one.'],
      }),
      isAdmin() && taskButton('Register an agent', registerAgent),
    ),
    card(
      'Daily limits',
      list({
        path: '/v1/limits',
        columns: [
          ['Corridor', corridor],
          ['For each sender', (limit) => money(limit.daily_limit, limit.asset), 'number'],
        ],
        actions: (limit) =>
          isAdmin() && [taskButton('Change', () => setLimit(limit)), taskButton('Remove', () => removeLimit(limit))],
        empty: ['No limits', 'Senders can send any amount through any corridor.'],
      }),
      isAdmin() && taskButton('Set a limit', () => setLimit()),
    ),
  ];
}

/** @param {Item} agent */
function showRecord(agent) {
  reveal(
    agent.name || 'Agent',
    region(
      () => get(`/v1/agents/${agent.id}`),
      ({ record }) =>
        facts([
          ['Completed', record.completed],
          ['Open', record.open],
          ['Failed', record.failed],
          ['Declined', record.declined],
          ['Disputed', record.disputed],
          ['Complaints', `${record.complaints}, of which ${record.open_complaints} open`],
          ['Median time to pay', record.median_seconds_to_pay !== null && duration(record.median_seconds_to_pay)],
        ]),
      { once: true },
    ),
  );
}

/** @returns {Task} */
function registerAgent() {
  return {
    title: 'Register an agent',
    fields: [partyField('account', 'Account'), { ...COMMISSION, optional: true }],
    reviewIf: ({ account }) => isWallet(account),
    review: ({ account }) => [['Agent', exactParty(account)]],
    warning: ({ account }) =>
      isWallet(account) &&
      `An agent is paid into its balance. ${STAYS_HERE} The agent must sign in with that address, and then Withdraw.`,
    verb: 'Register',
    send: postTo('/v1/agents'),
    done: 'The agent has been registered.',
  };
}

/**
 * @param {Item} seen
 * @returns {Task}
 */
function setCommission(seen) {
  const path = `/v1/agents/${seen.id}`;
  return about(path, seen, (agent) => ({
    title: 'Set the commission',
    fields: [{ ...COMMISSION, value: String(agent.commission_bps / 100) }],
    review: (values) => [
      ['Agent', exactParty(agent.id)],
      [
        'Commission',
        `${percent(values.commission_bps)} of the platform’s fee, in place of ${percent(agent.commission_bps)}`,
      ],
    ],
    warning: 'It applies to remittances that are created from now on.',
    verb: 'Save',
    send: (values, attempt) => call('PATCH', path, values, attempt),
    done: 'The commission has been set.',
  }));
}

/**
 * @param {Item} seen
 * @returns {Task}
 */
function removeAgent(seen) {
  const path = `/v1/agents/${seen.id}`;
  return about(path, seen, (agent) => ({
    title: 'Remove this agent?',
    async review() {
      const [pending, started] = await Promise.all([openWork(agent, 'pending'), openWork(agent, 'processing')]);
      return [
        ['Agent', exactParty(agent.id)],
        ['Left unpaid', pending],
        ['Can still finish', started],
      ];
    },
    warning:
      'It can take up nothing new, but can finish what it has started. Its pending remittances go to Needs attention, and their senders are told.',
    danger: true,
    verb: 'Remove',
    send: deleteAt(path),
    done: 'The agent has been removed.',
  }));
}

/**
 * The number of an agent's remittances in a status, and their sum in each asset.
 * @param {Item} agent
 * @param {string} status
 */
async function openWork(agent, status) {
  const { items, complete } = await getMany('/v1/remittances', { agent: agent.id, status });
  /** @type {Map<string, bigint>} */
  const sums = new Map();
  for (const { asset, amount } of items) sums.set(asset, (sums.get(asset) ?? 0n) + stroops(amount));
  return [
    `${complete ? '' : 'Over '}${counted(items.length, 'remittance')}`,
    [...sums].map(([asset, sum]) => [', ', money(sum, asset)]),
  ];
}

/** @param {Item} limit */
function limitPath({ currency, country }) {
  return `/v1/limits/${encodeURIComponent(currency)}/${encodeURIComponent(country)}`;
}

/**
 * @param {Item} [limit] The limit to change.
 * @returns {Task}
 */
function setLimit(limit) {
  const replaces = limit && { currency: limit.currency, country: limit.country, asset: limit.asset };
  const assets = session.assets
    .filter(({ asset, enabled }) => enabled || asset === limit?.asset)
    .map(({ asset, enabled }) => [asset, `${assetName(asset)}${enabled ? '' : ' (disabled)'}`]);
  return {
    title: limit ? 'Change this daily limit' : 'Set a daily limit',
    fields: [
      currencyField({ value: limit?.currency }),
      countryField({ value: limit?.country }),
      {
        name: 'daily_limit',
        label: 'Limit',
        kind: 'amount',
        hint: '0 closes the corridor.',
        value: limit && decimal(stroops(limit.daily_limit)),
        half: true,
      },
      { ...assetField(), options: assets, ...(limit && { value: limit.asset }) },
    ],
    verb: 'Save',
    async send(values, attempt) {
      await requireNoOtherLimit(values, limit);
      return call(
        'PUT',
        limitPath(values),
        { asset: values.asset, daily_limit: values.daily_limit, replaces },
        attempt,
      );
    },
    done: 'The limit has been set.',
  };
}

/**
 * The API would replace a limit that the user is not looking at.
 * @param {Item} values
 * @param {Item} [edited]
 */
async function requireNoOtherLimit(values, edited) {
  if (edited && limitPath(edited) === limitPath(values) && edited.asset === values.asset) return;
  const { items } = await getMany(limitPath(values));
  const other = items.find(({ asset }) => asset === values.asset);
  if (other && stroops(other.daily_limit) !== stroops(values.daily_limit)) {
    const amount = `${figure(other.daily_limit)} ${assetName(other.asset)}`;
    throw new Error(`That corridor already has a limit of ${amount}. Change that one instead.`);
  }
}

/**
 * @param {Item} limit
 * @returns {Task}
 */
function removeLimit(limit) {
  return {
    title: 'Remove this limit?',
    review: () => [
      ['Corridor', corridor(limit)],
      ['Limit', money(limit.daily_limit, limit.asset)],
    ],
    warning: 'Each sender can then send any amount of this asset through this corridor.',
    danger: true,
    verb: 'Remove',
    send: deleteAt(withQuery(limitPath(limit), { asset: limit.asset })),
    done: 'The limit has been removed.',
  };
}
