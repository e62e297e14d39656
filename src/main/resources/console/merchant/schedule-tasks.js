import { feeTakenOut } from '../member/withdrawal-fee.js';
import { call, deleteAt, getMany, Problem } from '../core/api.js';
import { decimal, figure, stroops } from '../core/money.js';
import { assetName, session } from '../core/session.js';
import { duration, every } from '../core/time.js';
import { beneficiaryFacts } from '../remittances/display.js';
import { assetField, destinationFacts, destinationFields, withoutIdleMemoType } from '../ui/money-fields.js';
import { about } from '../ui/task.js';
import { brief, exactParty, money, words } from '../ui/values.js';
import { bankFields, UP_TO_BALANCE } from './settlement-tasks.js';

const INTERVALS = [
  ['3600', 'Every hour'],
  ['86400', 'Every day'],
  ['604800', 'Every week'],
];

const DELAY_DAYS = [0, 1, 3, 7, 30];
const SOURCES = [
  ['payments', 'My payments, less refunds'],
  ['balance', 'My whole balance'],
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
  const delay = stored?.delay_seconds ?? 0;
  const delays = [...new Set([...DELAY_DAYS.map((days) => days * 86400), delay])].sort((a, b) => a - b);
  /** @param {string} name */
  const storedAmount = (name) => (stored && stroops(stored[name]) > 0n ? decimal(stroops(stored[name])) : undefined);
  /** @param {Field} field */
  const filled = (field) => ({
    ...field,
    value: field.kind === 'amount' ? storedAmount(field.name) : (stored?.[field.name] ?? field.value),
  });
  const payee = stored?.agent ? bankFields(stored.asset) : destinationFields(session.me.address);
  return {
    title: stored ? `Change the ${assetName(stored.asset)} schedule` : 'Set a schedule',
    intro: stored?.agent && 'Your bank details are stored encrypted and cannot be shown, so enter them again.',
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
        value: storedAmount('minimum'),
      },
      ...(stored ? [] : [assetField()]),
      {
        name: 'source',
        label: 'Pay out',
        options: SOURCES,
        value: stored?.source ?? (session.isAgent ? 'balance' : 'payments'),
        hint: 'Income from remittances, splits and paywalls is paid out only with the whole balance.',
      },
      {
        name: 'keep',
        label: 'Keep',
        kind: 'amount',
        optional: true,
        half: true,
        value: storedAmount('keep'),
        hint: 'Stays in the balance, for refunds.',
      },
      {
        name: 'delay_seconds',
        label: 'Delay each payment',
        half: true,
        value: String(delay),
        options: delays.map((each) => [String(each), each ? `By ${duration(each)}` : 'No delay']),
      },
      ...[...payee, UP_TO_BALANCE].map(filled),
    ],
    async review({ asset = stored?.asset, ...values }) {
      const replaced = !stored && (await findSchedule(asset));
      const whole = values.source === 'balance';
      const what = whole ? `Your whole ${assetName(asset)} balance` : `All unsettled ${assetName(asset)}`;
      return [
        ['Amount', `${what}, ${every(Number(values.every_seconds))}`],
        ['Keeps', values.keep && money(values.keep, asset)],
        ['Delays each payment', Number(values.delay_seconds) > 0 && duration(Number(values.delay_seconds))],
        ['Minimum', values.minimum && money(values.minimum, asset)],
        ...(values.agent ? bankFacts(values) : [...destinationFacts(values), ...(await feeTakenOut(asset))]),
        ['If the balance is less', !whole && ifShort(values)],
        [
          'Replaces',
          replaced && [
            `Your schedule ${every(replaced.every_seconds)}, to `,
            brief(replaced.agent ?? replaced.destination) ?? 'your wallet',
          ],
        ],
      ];
    },
    warning: (/** @type {Item} */ { source }) =>
      source === 'balance' && 'Deposits and transfers that you receive are paid out too.',
    verb: 'Set the schedule',
    send: ({ asset = stored?.asset, every_seconds, ...values }, attempt) =>
      call(
        'PUT',
        `/v1/settlement-schedules/${asset}`,
        {
          ...withoutIdleMemoType(values),
          every_seconds: Number(every_seconds),
          delay_seconds: Number(values.delay_seconds),
          metadata: stored?.metadata,
          expires_in_seconds: stored?.expires_in_seconds ?? undefined,
          // The turns stay at their time of day, unless the interval changes.
          starts_at: every_seconds === seconds ? stored?.next_at : undefined,
        },
        attempt,
      ),
    done: 'The schedule has been set.',
  };
}

/**
 * @param {Item} values
 * @returns {Fact[]}
 */
function bankFacts(values) {
  return [
    ['Agent', exactParty(values.agent)],
    ['Rate', `${figure(values.rate)} ${values.currency}`],
    ['Country', values.country],
    ...beneficiaryFacts(values),
    ['Fee', 'The remittance fee at each turn, taken out of the amount'],
  ];
}

/** @param {Item} values */
function ifShort({ up_to_balance, keep }) {
  if (up_to_balance) return 'Settle with what there is';
  return keep && stroops(keep) > 0n ? 'Pay what there is, and the rest later' : 'Skip the turn';
}

/** @param {Item} schedule */
export function changeSchedule(schedule) {
  return aboutSchedule(schedule, scheduleSettlements);
}

/** @param {Item} seen */
export function endSchedule(seen) {
  return aboutSchedule(seen, (schedule) => ({
    title: 'End this schedule?',
    intro: `${assetName(schedule.asset)} is no longer settled ${every(schedule.every_seconds)}. The money then stays in your balance.`,
    verb: 'End the schedule',
    send: deleteAt(`/v1/settlement-schedules/${schedule.asset}`),
    done: 'The schedule has ended.',
  }));
}
