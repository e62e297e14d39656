import { get } from '../core/api.js';
import { card, facts, heading, notice, padded } from '../ui/blocks.js';
import { CREATED, list, statusFilter } from '../ui/list.js';
import { region } from '../ui/region.js';
import { taskButton } from '../ui/task.js';
import { badge, brief, mono, stacked, when, words } from '../ui/values.js';
import { endpointActions, replayDelivery, replaySince } from './webhook-tasks.js';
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
        actions: (delivery) => taskButton('Replay', () => replayDelivery(path, delivery)),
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
  return [
    heading(
      ['Endpoint ', badge(endpoint.status)],
      endpoint.description,
      endpointActions(path, endpoint),
      taskButton('Edit', () => editEndpoint(endpoint)),
    ),
    endpoint.disabled_reason &&
      notice(
        'bad',
        `The gateway disabled this endpoint (${words(endpoint.disabled_reason).toLowerCase()}). Repair your server, resume the endpoint, and replay the failures.`,
      ),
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
