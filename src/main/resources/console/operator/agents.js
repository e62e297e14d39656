import { call, get, postTo, withQuery } from '../core/api.js';
import { decimal, stroops } from '../core/money.js';
import { isAdmin } from '../core/session.js';
import { duration } from '../core/time.js';
import { corridor } from '../remittances/display.js';
import { button, card, facts, heading, linkTo } from '../ui/blocks.js';
import { list } from '../ui/list.js';
import { assetField, partyField } from '../ui/money-fields.js';
import { region } from '../ui/region.js';
import { reveal, taskButton } from '../ui/task.js';
import { brief, exactParty, money, stacked, when } from '../ui/values.js';

export function showAgents() {
  return [
    heading('Agents and limits', 'Who may pay out remittances, and how much each sender may send in a day.'),
    card(
      'Agents',
      list({
        path: '/v1/agents',
        columns: [
          ['Agent', (agent) => stacked(linkTo(`accounts/${agent.id}`, agent.name || 'Unnamed'), brief(agent.id))],
          ['Registered', (agent) => when(agent.created_at)],
        ],
        actions: (agent) => [
          button('Record', () => showRecord(agent)),
          isAdmin() && taskButton('Remove', () => removeAgent(agent)),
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
      isAdmin() && taskButton('Set a limit', () => setLimit({})),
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
    fields: [partyField('account', 'Account')],
    verb: 'Register',
    send: postTo('/v1/agents'),
    done: 'The agent has been registered.',
  };
}

/**
 * @param {Item} agent
 * @returns {Task}
 */
function removeAgent(agent) {
  return {
    title: 'Remove this agent?',
    review: () => [['Agent', exactParty(agent.id)]],
    warning:
      'It can take up nothing new, but can finish what it has started. Its pending remittances go to Needs attention, and their senders are told.',
    danger: true,
    verb: 'Remove',
    send: () => call('DELETE', `/v1/agents/${agent.id}`),
    done: 'The agent has been removed.',
  };
}

/** @param {Item} limit */
function limitPath({ currency, country }) {
  return `/v1/limits/${encodeURIComponent(currency)}/${encodeURIComponent(country)}`;
}

/**
 * @param {Item} limit
 * @returns {Task}
 */
function setLimit(limit) {
  return {
    title: 'Set a daily limit',
    fields: [
      { name: 'currency', label: 'Currency', hint: 'Such as MXN.', value: limit.currency, half: true },
      { name: 'country', label: 'Country', hint: 'Such as MX.', value: limit.country, half: true },
      {
        name: 'daily_limit',
        label: 'Limit',
        kind: 'amount',
        hint: '0 closes the corridor.',
        value: limit.daily_limit && decimal(stroops(limit.daily_limit)),
        half: true,
      },
      { ...assetField(), value: limit.asset },
    ],
    verb: 'Save',
    send: (values) => call('PUT', limitPath(values), { asset: values.asset, daily_limit: values.daily_limit }),
    done: 'The limit has been set.',
  };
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
    danger: true,
    verb: 'Remove',
    send: () => call('DELETE', withQuery(limitPath(limit), { asset: limit.asset })),
    done: 'The limit has been removed.',
  };
}
