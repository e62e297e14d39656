import { call, deleteAt, get, postTo } from '../core/api.js';
import { counted, duration } from '../core/time.js';
import { goTo } from '../ui/blocks.js';
import { report } from '../ui/outcome.js';
import { about, revealSecret, taskButton } from '../ui/task.js';
import { mono, when, words } from '../ui/values.js';

const COUNTED_DELIVERIES = 200;

/**
 * @param {string} path
 * @param {Item} endpoint
 */
export function endpointActions(path, endpoint) {
  const action = endpoint.status === 'active' ? 'pause' : 'resume';
  /** @type {((current: Item) => Task)[]} */
  const tasks = [
    (current) => remove(path, current),
    (current) => rotateSecret(path, current),
    () => ({
      title: `${words(action)} this endpoint?`,
      intro: 'Events wait while it is paused, and are sent when it resumes.',
      verb: words(action),
      send: postTo(`${path}/${action}`),
      done: `The endpoint has been ${action}d.`,
    }),
    ({ url }) => ({
      title: 'Send a test event?',
      intro: mono(url),
      verb: 'Send test',
      send: postTo(`${path}/test`),
      done: 'A test event is queued. Deliveries shows whether it arrives.',
    }),
  ];
  return tasks.map((task) => taskButton(task(endpoint).verb, () => about(path, endpoint, task)));
}

/**
 * @param {string} path
 * @param {Item} endpoint
 * @returns {Task}
 */
function remove(path, endpoint) {
  return {
    title: 'Delete this endpoint?',
    async review() {
      const { data, next_cursor } = await get(`${path}/deliveries`, { status: 'pending', limit: COUNTED_DELIVERIES });
      return [
        ['URL', mono(endpoint.url)],
        ['Never sent', data.length > 0 && `${next_cursor ? 'Over ' : ''}${counted(data.length, 'pending event')}`],
      ];
    },
    warning: 'Nothing more is sent to it.',
    danger: true,
    verb: 'Delete',
    send: deleteAt(path),
    done: () => goTo('webhooks'),
  };
}

/**
 * @param {string} path
 * @param {Item} endpoint
 * @returns {Task}
 */
function rotateSecret(path, { previous_secret_expires_at: overlapEnd }) {
  const secondsLeft = (Date.parse(overlapEnd) - Date.now()) / 1000;
  return {
    title: 'Make a new signing secret?',
    intro: 'The present one also signs for 24 hours, so that you can change over.',
    warning: secondsLeft > 0 && [
      `The secret before the present one would sign for ${duration(secondsLeft)} more, until `,
      when(overlapEnd),
      '. It stops at once, and a server that still uses it will reject every event.',
    ],
    danger: secondsLeft > 0,
    verb: 'Rotate secret',
    send: postTo(`${path}/rotate-secret`),
    done: ({ secret }) => revealSecret('signing secret', secret),
  };
}

/**
 * @param {string} path
 * @param {Item} delivery
 * @returns {Task}
 */
export function replayDelivery(path, delivery) {
  return {
    title: 'Send this event again?',
    review: () => [
      ['Type', mono(delivery.event_type)],
      ['Event', mono(delivery.event)],
    ],
    verb: 'Replay',
    send: postTo(`${path}/deliveries/${delivery.id}/replay`),
    done: 'It is queued again. Attempts shows what your server answers.',
  };
}

/**
 * @param {string} path
 * @returns {Task}
 */
export function replaySince(path) {
  return {
    title: 'Replay failed deliveries',
    fields: [{ name: 'since', label: 'That failed on or after', kind: 'date' }],
    verb: 'Replay',
    send: ({ since }, attempt) => call('POST', `${path}/replay`, { since: new Date(`${since}T00:00`) }, attempt),
    done({ replayed, pending, status }) {
      const sentences = [
        replayed > 0
          ? `Queued again: ${counted(replayed, 'failed event')}.`
          : 'No delivery has failed since then, so none was replayed.',
        pending > 0 && `Still being tried: ${counted(pending, 'event')}, whose next try is brought forward.`,
        status === 'paused' && 'Nothing is sent until you resume the endpoint.',
      ];
      report(replayed > 0 && status === 'active' ? 'good' : 'warn', sentences.filter(Boolean).join(' '));
    },
  };
}
