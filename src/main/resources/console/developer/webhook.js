import { call, get, postTo } from '../core/api.js';
import { card, facts, goTo, heading, notice, padded } from '../ui/blocks.js';
import { CREATED, list, statusFilter } from '../ui/list.js';
import { region } from '../ui/region.js';
import { revealSecret, taskButton } from '../ui/task.js';
import { badge, brief, mono, stacked, when, words } from '../ui/values.js';
import { editEndpoint, eventTypes } from './webhooks.js';

/** @param {string} id */
export function showWebhook(id) {
  const path = `/v1/webhook-endpoints/${id}`;
  // A delivery attempt emits no event, so these lists are polled more often.
  const everyMillis = 3000;
  return [
    region(
      () => get(path),
      (endpoint) => drawEndpoint(path, endpoint),
      { everyMillis },
    ),
    card(
      'Deliveries',
      list({
        path: `${path}/deliveries`,
        everyMillis,
        filters: [statusFilter('pending succeeded failed')],
        columns: [
          ['Event', (delivery) => stacked(mono(delivery.event_type), brief(delivery.id))],
          [
            'Status',
            (delivery) =>
              stacked(
                badge(delivery.status),
                delivery.next_attempt_at && ['Next try ', when(delivery.next_attempt_at)],
              ),
          ],
          CREATED,
          ['Attempts', (delivery) => delivery.attempts, 'number'],
        ],
        actions: (delivery) =>
          taskButton('Replay', () => ({
            title: 'Send this event again?',
            review: () => [
              ['Type', mono(delivery.event_type)],
              ['Event', mono(delivery.event)],
            ],
            verb: 'Replay',
            send: postTo(`${path}/deliveries/${delivery.id}/replay`),
            done: 'It will be sent again.',
          })),
        empty: ['No deliveries yet', 'Send a test event to try the endpoint.'],
      }),
      taskButton('Replay failures', () => replaySince(path)),
    ),
    card(
      'Attempts',
      list({
        path: `${path}/attempts`,
        everyMillis,
        columns: [
          ['Delivery', (attempt) => brief(attempt.delivery)],
          [
            'Outcome',
            (attempt) => badge(attempt.outcome === 'succeeded' ? 'succeeded' : 'failed', words(attempt.outcome)),
          ],
          ['Response', (attempt) => stacked(attempt.response_status ?? 'None', attempt.response_body?.slice(0, 200))],
          CREATED,
          ['Time', (attempt) => `${attempt.latency_ms} ms`, 'number'],
        ],
        empty: ['No attempts yet', 'Each try is listed with what your server answered.'],
      }),
    ),
  ];
}

/**
 * @param {string} path
 * @param {Item} endpoint
 */
function drawEndpoint(path, endpoint) {
  const action = endpoint.status === 'active' ? 'pause' : 'resume';
  /** @type {Task[]} */
  const tasks = [
    {
      title: 'Delete this endpoint?',
      intro: 'Nothing more is sent to it.',
      danger: true,
      verb: 'Delete',
      send: () => call('DELETE', path),
      done: () => goTo('webhooks'),
    },
    {
      title: 'Make a new signing secret?',
      intro: 'The old one also signs for a while, so that you can change over.',
      verb: 'Rotate secret',
      send: postTo(`${path}/rotate-secret`),
      done: ({ secret }) => revealSecret('signing secret', secret),
    },
    {
      title: `${words(action)} this endpoint?`,
      intro: 'Events wait while it is paused, and are sent when it resumes.',
      verb: words(action),
      send: postTo(`${path}/${action}`),
      done: `The endpoint has been ${action}d.`,
    },
    {
      title: 'Send a test event?',
      intro: mono(endpoint.url),
      verb: 'Send test',
      send: postTo(`${path}/test`),
      done: 'A test event is on its way.',
    },
  ];
  return [
    heading(
      ['Endpoint ', badge(endpoint.status)],
      endpoint.description,
      tasks.map((task) => taskButton(task.verb, () => task)),
      taskButton('Edit', () => editEndpoint(endpoint)),
    ),
    endpoint.disabled_reason && notice('bad', `Disabled: ${words(endpoint.disabled_reason)}`),
    endpoint.unmatched_event_types.map((/** @type {Item} */ { pattern, nearest }) =>
      notice('warn', [mono(pattern), ' matches no event. Did you mean ', mono(nearest), '?']),
    ),
    endpoint.waiting_until &&
      notice('warn', ['Your server answered 429, so nothing is sent until ', when(endpoint.waiting_until), '.']),
    endpoint.catching_up_from &&
      notice('warn', 'This endpoint is behind. Its newest events are kept, and are listed here as it catches up.'),
    card(
      null,
      padded(
        facts([
          ['URL', mono(endpoint.url)],
          ['Events', eventTypes(endpoint)],
          ['Headers', endpoint.header_names.join(', ') || null],
          ['Old secret ends', when(endpoint.previous_secret_expires_at)],
        ]),
      ),
    ),
  ];
}

/**
 * @param {string} path
 * @returns {Task}
 */
function replaySince(path) {
  return {
    title: 'Replay failed deliveries',
    fields: [{ name: 'since', label: 'That failed on or after', kind: 'date' }],
    verb: 'Replay',
    send: ({ since }, key) => call('POST', `${path}/replay`, { since: new Date(`${since}T00:00`) }, key),
    done: 'They will be sent again, and pending retries go at once.',
  };
}
