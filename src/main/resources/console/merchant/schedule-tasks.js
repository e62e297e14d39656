import { call, deleteAt, getMany, Problem } from '../core/api.js';
import { decimal, stroops } from '../core/money.js';
import { assetName, session } from '../core/session.js';
import { every } from '../core/time.js';
import { assetField, destinationFacts, destinationFields, withoutIdleMemoType } from '../ui/money-fields.js';
import { about } from '../ui/task.js';
import { brief, money, words } from '../ui/values.js';
import { UP_TO_BALANCE } from './settlement-tasks.js';

const INTERVALS = [
  ['3600', 'Every hour'],
  ['86400', 'Every day'],
  ['604800', 'Every week'],
];

/** @param {string} asset */
async function findSchedule(asset) {
  const { items } = await getMany('/v1/settlement-schedules', { account: session.me.id });
  return items.find((schedule) => schedule.asset === asset);
}

/**
 * @param {Item} seen
 * @param {(schedule: Item) => Task} build
 */
function aboutSchedule(seen, build) {
  async function read() {
    const schedule = await findSchedule(seen.asset);
    if (!schedule) throw new Problem({ code: 'not_found', detail: 'no such schedule' });
    return schedule;
  }
  return about(read, seen, build);
}

/**
 * The task that sets a schedule. Given one that is stored, it opens with all of it.
 * @param {Item} [stored]
 * @returns {Task}
 */
export function scheduleSettlements(stored) {
  const seconds = String(stored?.every_seconds ?? 86400);
  const offered = INTERVALS.some(([known]) => known === seconds);
  const hasMinimum = stored && stroops(stored.minimum) > 0n;
  /** @param {Field} field */
  const filled = (field) => ({ ...field, value: stored?.[field.name] ?? field.value });
  return {
    title: stored ? `Change the ${assetName(stored.asset)} schedule` : 'Set a schedule',
    fields: [
      {
        name: 'every_seconds',
        label: 'How often',
        options: offered ? INTERVALS : [[seconds, words(every(Number(seconds)))], ...INTERVALS],
        value: seconds,
      },
      {
        name: 'minimum',
        label: 'Minimum',
        kind: 'amount',
        optional: true,
        half: !stored,
        value: hasMinimum ? decimal(stroops(stored.minimum)) : undefined,
      },
      ...(stored ? [] : [assetField()]),
      ...[...destinationFields(session.me.address), UP_TO_BALANCE].map(filled),
    ],
    async review({ asset = stored?.asset, ...values }) {
      const replaced = !stored && (await findSchedule(asset));
      return [
        ['Amount', `All unsettled ${assetName(asset)}, ${every(Number(values.every_seconds))}`],
        ['Minimum', values.minimum && money(values.minimum, asset)],
        ...destinationFacts(values),
        ['If the balance is less', values.up_to_balance ? 'Settle with what there is' : 'Skip the turn'],
        [
          'Replaces',
          replaced && [
            `Your schedule ${every(replaced.every_seconds)}, to `,
            brief(replaced.agent ?? replaced.destination) ?? 'your wallet',
          ],
        ],
      ];
    },
    verb: 'Set the schedule',
    send: ({ asset = stored?.asset, every_seconds, ...values }, attempt) =>
      call(
        'PUT',
        `/v1/settlement-schedules/${asset}`,
        {
          ...withoutIdleMemoType(values),
          every_seconds: Number(every_seconds),
          metadata: stored?.metadata,
          // The turns stay at their time of day, unless the interval changes.
          starts_at: every_seconds === seconds ? stored?.next_at : undefined,
        },
        attempt,
      ),
    done: 'The schedule has been set.',
  };
}

/** @param {Item} schedule */
export function changeSchedule(schedule) {
  return aboutSchedule(schedule, scheduleSettlements);
}

/** @param {Item} seen */
export function endSchedule(seen) {
  return aboutSchedule(seen, (schedule) => ({
    title: 'End this schedule?',
    intro: `${assetName(schedule.asset)} is no longer settled ${every(schedule.every_seconds)}. Payments then wait until you settle them.`,
    verb: 'End the schedule',
    send: deleteAt(`/v1/settlement-schedules/${schedule.asset}`),
    done: 'The schedule has ended.',
  }));
}
