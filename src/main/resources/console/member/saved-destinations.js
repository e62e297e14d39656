import { call, deleteAt, get } from '../core/api.js';
import { session } from '../core/session.js';
import { moment } from '../core/time.js';
import { card, emptyState, facts, heading, notice, padded } from '../ui/blocks.js';
import { table } from '../ui/list.js';
import { destinationFacts, destinationFields, partyField, payOutTo } from '../ui/money-fields.js';
import { report } from '../ui/outcome.js';
import { region } from '../ui/region.js';
import { about, taskButton } from '../ui/task.js';
import { badge, brief, stacked } from '../ui/values.js';

const DELAYS = [
  ['3600', '1 hour'],
  ['86400', '1 day'],
  ['259200', '3 days'],
  ['604800', '7 days'],
];

const path = () => `/v1/accounts/${session.me.id}/saved-destinations`;

/** @param {number | string} seconds */
function delayOf(seconds) {
  return DELAYS.find(([value]) => value === String(seconds))?.[1] ?? `${seconds} seconds`;
}

export function showSavedDestinations() {
  return [
    heading('Saved destinations', 'Limit your account to them, and a stolen key cannot pay anyone else.'),
    region(() => get(path()), draw),
  ];
}

/** @param {Item} saved */
function draw(saved) {
  const holds = saved.restricted && !saved.lifts_at;
  return [
    saved.lifts_at &&
      notice(
        'warn',
        `The limit ends ${moment(saved.lifts_at)}. If you did not ask for that, keep it and replace your keys.`,
      ),
    card(
      'Limit',
      padded(
        facts([
          ['Your account pays', saved.restricted ? 'Only saved destinations' : 'Anyone'],
          ['Delay', saved.restricted && delayOf(saved.delay_seconds)],
        ]),
      ),
      holds
        ? taskButton('Lift the limit', () => lift(saved))
        : taskButton(saved.restricted ? 'Keep the limit' : 'Turn on the limit', () => restrict(saved), 'primary'),
    ),
    card(
      'Destinations',
      saved.destinations.length === 0
        ? emptyState('None saved', 'Save the wallets and accounts that you pay, your own wallet included.', 'lock')
        : table(
            saved.destinations,
            [
              ['Destination', (each) => stacked(brief(each.destination), each.name)],
              ['Memo', (each) => each.memo],
              [
                'Status',
                (each) =>
                  each.usable
                    ? badge('active', 'Usable')
                    : stacked(badge('pending', 'Waiting'), `Until ${moment(each.usable_at)}`),
              ],
            ],
            (each) => taskButton('Remove', () => remove(saved, each)),
          ),
      taskButton('Save a destination', () => add(saved)),
    ),
  ];
}

/** @param {Item} seen */
function restrict(seen) {
  return about(path(), seen, (saved) => ({
    title: 'Pay only saved destinations',
    fields: [
      {
        name: 'delay_seconds',
        label: 'Delay',
        options: DELAYS,
        value: String(saved.delay_seconds),
        hint: 'How long a new destination waits, and how long lifting the limit takes.',
      },
    ],
    review: (values) => [
      ['Saved destinations', String(saved.destinations.length)],
      ['Delay', delayOf(values.delay_seconds)],
    ],
    warning:
      'From now on every other withdrawal, transfer, stream, payment and refund is refused, even to your own wallet.',
    verb: 'Turn on the limit',
    send: (values, attempt) =>
      call('PUT', path(), { restricted: true, delay_seconds: Number(values.delay_seconds) }, attempt),
    done: 'Your account pays only its saved destinations.',
  }));
}

/** @param {Item} seen */
function lift(seen) {
  return about(path(), seen, (saved) => ({
    title: 'Lift the limit?',
    review: () => [['It ends after', delayOf(saved.delay_seconds)]],
    warning: 'After that, any key that may spend can pay anyone.',
    verb: 'Lift the limit',
    send: (_values, attempt) => call('PUT', path(), { restricted: false }, attempt),
    done: ({ lifts_at }) => report('good', lifts_at ? `The limit ends ${moment(lifts_at)}.` : 'The limit has ended.'),
  }));
}

/** @param {Item} seen */
function add(seen) {
  return about(path(), seen, (saved) => ({
    title: 'Save a destination',
    fields: [
      partyField('destination', 'Destination'),
      ...destinationFields().slice(1),
      { name: 'name', label: 'Name', optional: true },
    ],
    review: (values) => [
      ...destinationFacts(values),
      ['Usable', saved.restricted ? `After ${delayOf(saved.delay_seconds)}` : 'At once'],
    ],
    verb: 'Save',
    send: payOutTo(path()),
    done: (after) =>
      report('good', after.restricted ? `Saved. It can be used from ${moment(after.changed.usable_at)}.` : 'Saved.'),
  }));
}

/**
 * @param {Item} seen
 * @param {Item} destination
 */
function remove(seen, destination) {
  return about(path(), seen, (saved) => ({
    title: 'Remove this destination?',
    review: () => destinationFacts(destination),
    warning:
      saved.restricted && `Queued payouts to it will wait, and saving it again takes ${delayOf(saved.delay_seconds)}.`,
    verb: 'Remove',
    send: deleteAt(`${path()}/${destination.id}`),
    done: 'It has been removed.',
  }));
}
