import { feeFacts } from '../batches/state.js';
import { decimal, percent, stroops } from '../core/money.js';
import { assetName } from '../core/session.js';
import { counted } from '../core/time.js';
import { linkTo } from '../ui/blocks.js';
import { amountOf, exactParty, money, mono, stacked, words } from '../ui/values.js';
import { askedRate } from './stream-terms.js';
import { changeFacts, termFacts } from './terms.js';

/** @type {Record<string, string>} */
const SHARES = { split: 'Split', integrator: 'Integrator’s fee', fee: 'Fee' };

/**
 * What a request with no fixed amount would pay.
 * @type {Record<string, string>}
 */
const UNBOUNDED = {
  raise_stream_rate: 'A higher rate',
  resume_stream: 'The rest of the deposit',
  claim_and_withdraw: 'All that can be claimed',
  auto_withdraw: 'Each claim',
  settlement_schedule: 'Each settlement',
  link_with_splits: 'A share of each payment',
};

/** The fields that `outlays` has shown already. */
const PAYEES = ['to', 'recipient', 'agent', 'asset', 'amount', 'deposit', 'splits', 'integrator', 'destination'];
const SCHEDULE =
  'source keep delay_seconds every_seconds minimum destination memo memo_type agent currency country rate up_to_balance'.split(
    ' ',
  );
const AUTO_CLAIM = ['every_ledgers', 'withdraw', 'destination', 'memo', 'memo_type'];
const POLICY = ['approvers', 'threshold', 'expires_in_seconds'];
const DEFAULT_POLICY_SECONDS = 7 * 86400;

/** @param {Item} approval */
export function requestTitle({ action }) {
  return action === 'batch' ? 'Bulk payment' : words(action);
}

/** @param {Item} approval */
export function totalOf(approval) {
  /** @type {Item[]} */
  const outlays = approval.outlays;
  const asset = outlays[0]?.asset;
  if (!asset) return '—';
  if (outlays.some((each) => each.asset !== asset))
    return counted(new Set(outlays.map((each) => each.asset)).size, 'asset');
  if (!outlays.every((each) => each.amount)) return stacked(unbounded(approval), assetName(asset));
  return money(
    outlays.reduce((sum, each) => sum + stroops(each.amount), 0n),
    asset,
  );
}

/**
 * Everything that a request would do, in words. A memo or a beneficiary also decides who is paid.
 * @param {Item} approval
 * @returns {Fact[]}
 */
export function requestFacts(approval) {
  const { outlays, account, target, action } = approval;
  return [
    ...outlays.flatMap((/** @type {Item} */ outlay) => outlayFacts(approval, outlay)),
    ...terms(approval, outlays[0]?.asset),
    [outlays.length > 0 ? 'From' : 'Account', exactParty(account)],
    ['Acts on', target !== account && action !== 'batch' && mono(target)],
  ];
}

/**
 * @param {Item} approval
 * @param {Item} outlay
 * @returns {Fact[]}
 */
function outlayFacts(approval, outlay) {
  const { kind, bps, fixed_amount, to, amount, asset } = outlay;
  if (kind === 'rows') return [['Total', amountOf(outlay)]];
  const share =
    SHARES[kind] && (bps === null || fixed_amount ? `${SHARES[kind]} to` : `${SHARES[kind]} of ${percent(bps)} to`);
  return [
    [
      'Amount',
      amount
        ? amountOf(outlay)
        : fixed_amount
          ? [money(fixed_amount, asset), ' of each payment']
          : kind === 'fee'
            ? 'The fee on each'
            : `${unbounded(approval)} (${assetName(asset)})`,
    ],
    [share ?? 'To', kind === 'fee' ? 'The gateway' : exactParty(to)],
  ];
}

/** @param {Item} approval */
function unbounded({ action }) {
  return UNBOUNDED[action] ?? 'A share of what is paid';
}

/**
 * @param {Item} approval
 * @param {string} asset
 * @returns {Fact[]}
 */
function terms({ action, request = {}, before, target, outlays }, asset) {
  /** @type {(old: Item | null, next: Item) => Fact[]} */
  const change = (old, next) => (old ? changeFacts(old, next, asset) : termFacts(next, asset));
  const stream = before?.deposited && before;
  /** @type {Fact} */
  const left = ['Left in the stream', stream && money(stream.refundable, asset)];
  switch (action) {
    case 'batch':
      return batchFacts(request, target);
    case 'raise_stream_rate':
      return [...change(stream && { rate: askedRate(stream) }, { rate: askedRate(request) }), left];
    case 'resume_stream':
    case 'top_up_stream':
      return stream ? [...streamChange(stream, request), ...termFacts({ rate: askedRate(stream) }, asset)] : [];
    case 'claim_and_withdraw':
      return [['Claimable when asked', stream && money(stream.claimable, asset)]];
    case 'auto_withdraw':
      return change(stream && pick(stream.auto_claim ?? { withdraw: false }, AUTO_CLAIM), request);
    case 'settlement_schedule': {
      const payee = request.agent ? { agent: outlays[0].to } : { destination: outlays[0].to };
      return change(before && pick(before, SCHEDULE), {
        up_to_balance: false,
        source: 'payments',
        ...request,
        ...payee,
      });
    }
    case 'set_policy':
      return change(before && pick(before, POLICY), {
        ...request,
        expires_in_seconds: request.expires_in_seconds ?? DEFAULT_POLICY_SECONDS,
      });
    case 'remove_policy':
      return [
        ['Change', 'The account’s keys alone could then move its money.'],
        ...change(before && pick(before, POLICY), {}),
      ];
    case 'remittance_batch':
      return request.remittances.flatMap((/** @type {Item} */ one, /** @type {number} */ at) =>
        termFacts(without(one, ['asset']), one.asset).map(([label, value]) => [`${at + 1}. ${label}`, value]),
      );
    default: {
      const held = request.splits?.some((/** @type {Item} */ split) => split.hold_seconds);
      return [
        ...termFacts(without(request, PAYEES), asset),
        ...(held ? termFacts({ splits: request.splits }, asset) : []),
      ];
    }
  }
}

/**
 * @param {Item} stream
 * @param {Item} request
 */
function streamChange({ asset, deposited, refundable }, { amount }) {
  return amount
    ? changeFacts({ deposited }, { deposited: decimal(stroops(deposited) + stroops(amount)) }, asset)
    : [...changeFacts({ status: 'Paused' }, { status: 'Running' }, asset), ...termFacts({ refundable }, asset)];
}

/**
 * @param {Item} request
 * @param {string} batch
 * @returns {Fact[]}
 */
function batchFacts({ kind, rows, fees, retry_of, duplicate_of }, batch) {
  return [
    ...feeFacts({ fees }),
    ['Rows', linkTo(`batches/${batch}`, `${counted(rows, kind.slice(0, -1))}: see who is paid`)],
    ['Runs again rows of', mono(retry_of)],
    ['The same rows were sent before, as', mono(duplicate_of)],
  ];
}

/**
 * @param {Item} fields
 * @param {string[]} names
 */
function pick(fields, names) {
  // A stored zero is what a request leaves out.
  return Object.fromEntries(names.map((name) => [name, /^0(\.0+)?$/.test(fields[name]) ? null : fields[name]]));
}

/**
 * @param {Item} fields
 * @param {string[]} names
 */
function without(fields, names) {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => !names.includes(name)));
}
