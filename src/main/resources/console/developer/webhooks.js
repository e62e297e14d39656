import { call } from '../core/api.js';
import { card, goTo, heading, linkTo } from '../ui/blocks.js';
import { CREATED, list, STATUS } from '../ui/list.js';
import { revealSecret, taskButton } from '../ui/task.js';
import { stacked } from '../ui/values.js';

const ENDPOINTS = '/v1/webhook-endpoints';

export function showWebhooks() {
  return [
    heading(
      'Webhooks',
      'Signed events, sent to your server and retried until it takes them.',
      taskButton('New endpoint', () => editEndpoint(), 'primary'),
    ),
    card(
      null,
      list({
        path: ENDPOINTS,
        columns: [
          ['Endpoint', (endpoint) => stacked(linkTo(`webhooks/${endpoint.id}`, endpoint.url), endpoint.description)],
          ['Events', eventTypes],
          STATUS,
          CREATED,
        ],
        empty: ['No endpoints yet', 'Add one to hear of payments as they are confirmed.'],
      }),
    ),
  ];
}

/** @param {Item} endpoint */
export function eventTypes({ event_types: types }) {
  return types.includes('*') ? 'All events' : types.join(', ');
}

/**
 * The task that edits an endpoint, or creates one if none is given.
 * @param {Item} [endpoint]
 * @returns {Task}
 */
export function editEndpoint(endpoint) {
  return {
    title: endpoint ? 'Edit the endpoint' : 'New endpoint',
    fields: [
      { name: 'url', label: 'URL', value: endpoint?.url },
      {
        name: 'event_types',
        label: 'Event types',
        optional: true,
        value: endpoint?.event_types.join(', '),
        hint: 'Such as payment.confirmed, refund.*. Empty means all.',
      },
      { name: 'description', label: 'Description', optional: true, value: endpoint?.description },
    ],
    verb: endpoint ? 'Save' : 'Add the endpoint',
    send(values, key) {
      const body = { ...values, event_types: values.event_types?.split(/[\s,]+/).filter(Boolean) ?? ['*'] };
      return endpoint ? call('PATCH', `${ENDPOINTS}/${endpoint.id}`, body) : call('POST', ENDPOINTS, body, key);
    },
    done: endpoint
      ? 'Saved.'
      : (made) => revealSecret('signing secret', made.secret).then(() => goTo(`webhooks/${made.id}`)),
  };
}
