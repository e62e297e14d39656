import { call } from '../core/api.js';
import { card, goTo, heading, linkTo } from '../ui/blocks.js';
import { CREATED, list, STATUS } from '../ui/list.js';
import { about, revealSecret, taskButton } from '../ui/task.js';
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
          [
            'Events',
            (endpoint) =>
              stacked(
                eventTypes(endpoint),
                endpoint.unmatched_event_types.length > 0 &&
                  `Matches nothing: ${endpoint.unmatched_event_types.map((/** @type {Item} */ each) => each.pattern).join(', ')}`,
              ),
          ],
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
 * @param {string[]} names The headers that the endpoint has.
 * @returns {Field[]}
 */
function headerFields(names) {
  const kept = names.length > 0 ? ` Empty keeps ${names.join(', ')}; anything else replaces them all.` : '';
  /** @type {Field} */
  const lines = {
    name: 'headers',
    label: 'Headers',
    kind: 'lines',
    optional: true,
    hint: `One a line, such as X-Api-Key: your-key. The values are not shown again.${kept}`,
  };
  return names.length > 0
    ? [lines, { name: 'remove_headers', label: 'Remove the stored headers', kind: 'check' }]
    : [lines];
}

/** @param {string} text */
function parseHeaders(text) {
  const entries = text
    .split('\n')
    .filter((line) => line.trim() !== '')
    .map((line) => {
      const colon = line.indexOf(':');
      if (colon < 0) throw new Error('Write each header as a name, a colon and a value.');
      return [line.slice(0, colon).trim(), line.slice(colon + 1).trim()];
    });
  const headers = Object.fromEntries(entries);
  if (Object.keys(headers).length < entries.length) throw new Error('Give each header only once.');
  return headers;
}

/**
 * The task that edits an endpoint, or creates one if none is given.
 * @param {Item} [endpoint]
 * @returns {Task}
 */
export function editEndpoint(endpoint) {
  return endpoint ? about(`${ENDPOINTS}/${endpoint.id}`, endpoint, endpointForm) : endpointForm();
}

/**
 * @param {Item} [endpoint]
 * @returns {Task}
 */
function endpointForm(endpoint) {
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
      ...headerFields(endpoint?.header_names ?? []),
    ],
    verb: endpoint ? 'Save' : 'Add the endpoint',
    async send({ headers, remove_headers: removeHeaders, ...values }, key) {
      const body = {
        ...values,
        event_types: values.event_types?.split(/[\s,]+/).filter(Boolean) ?? ['*'],
        headers: headers ? parseHeaders(headers) : removeHeaders ? null : undefined,
      };
      return endpoint ? call('PATCH', `${ENDPOINTS}/${endpoint.id}`, body, key) : call('POST', ENDPOINTS, body, key);
    },
    done: endpoint
      ? 'Saved.'
      : (made) => revealSecret('signing secret', made.secret).then(() => goTo(`webhooks/${made.id}`)),
  };
}
