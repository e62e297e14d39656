import { get, postTo } from '../core/api.js';
import { stroops } from '../core/money.js';
import { assetName, isMe, lastAsset, session } from '../core/session.js';
import { announce } from '../core/signals.js';
import { button } from './blocks.js';
import { choices } from './fields.js';
import { perform } from './task.js';
import { money, mono } from './values.js';

/**
 * The asset selector. It starts on the asset last used, or else on the only one that the account has
 * ever held. It never follows the balances, which change under the user.
 * @returns {Field}
 */
export function assetField() {
  const options = session.assets.filter((each) => each.enabled).map(({ asset }) => [asset, assetName(asset)]);
  const held = session.me.balances.map((/** @type {Item} */ balance) => balance.asset);
  const usual = lastAsset() ?? (held.length === 1 ? held[0] : undefined);
  const value = options.some(([asset]) => asset === usual) ? usual : undefined;
  return { name: 'asset', label: 'Asset', options, value, unchosen: options.length > 1, half: true };
}

/**
 * A fee in a review. The task sends the sum of these as `max_fee`, so no more is charged than was shown.
 * @param {string} label
 * @param {string | bigint} amount
 * @param {string} asset
 * @returns {Fact}
 */
export function feeFact(label, amount, asset) {
  return [label, money(amount, asset), typeof amount === 'string' ? stroops(amount) : amount];
}

/**
 * @param {Partial<Field>} [changes]
 * @returns {Field[]}
 */
export function moneyFields(changes) {
  return [{ name: 'amount', label: 'Amount', kind: 'amount', half: true, ...changes }, assetField()];
}

/**
 * @param {string} name
 * @param {string} label
 * @returns {Field}
 */
export function partyField(name, label) {
  return { name, label, hint: 'An account id (acct_…) or a Stellar address.' };
}

/**
 * The fields for a payout's destination.
 * @param {string | null} [usual]
 * @returns {Field[]}
 */
export function destinationFields(usual) {
  return [
    {
      name: 'destination',
      label: 'Destination',
      value: usual,
      hint: 'A Stellar address. Exchanges usually need a memo too.',
    },
    { name: 'memo', label: 'Memo', optional: true, half: true },
    { name: 'memo_type', label: 'Memo type', options: choices('text id hash return'), half: true },
  ];
}

/**
 * A button for a task that sends money back. It first asks the gateway which address paid, because
 * a deposit shows only the G address, which many customers of a custodian can share.
 * @param {string} label
 * @param {string} path The payment or the deposit.
 * @param {Item} query
 * @param {(destination: Field[]) => Task} task
 * @param {Parameters<typeof button>[2]} [look]
 */
export function sendBackButton(label, path, query, task, look) {
  return button(label, async () => perform(task(await returnFields(path, query))), look);
}

/**
 * The destination's fields, filled in with the address that paid.
 * @param {string} path The payment or the deposit.
 * @param {Item} query
 * @returns {Promise<Field[]>}
 */
export async function returnFields(path, query) {
  const { destination, reason } = await get(`${path}/return-address`, query).catch(() => ({
    destination: null,
    reason: 'the gateway did not say which address paid',
  }));
  const [address, ...memo] = destinationFields(destination);
  return [reason ? { ...address, hint: `Ask the payer for an address, since ${reason}.` } : address, ...memo];
}

/**
 * @param {Item} values
 * @returns {Fact[]}
 */
export function destinationFacts({ destination, memo, memo_type }) {
  return [
    ['To', mono(destination)],
    ['Memo', memo ? [mono(memo), ` (${memo_type})`] : 'None'],
  ];
}

/**
 * The memo type selector always has a value, but the API accepts a type only with a memo.
 * @param {Item} values
 */
export function withoutIdleMemoType(values) {
  return values.memo ? values : { ...values, memo_type: undefined };
}

/**
 * Like `postTo`, for a task with `destinationFields`.
 * @param {string} path
 * @param {Item} [more]
 * @returns {Task['send']}
 */
export function payOutTo(path, more) {
  return (values, attempt) => postTo(path, more)(withoutIdleMemoType(values), attempt);
}

/** @returns {Field} */
export function agentField() {
  // Only an agent hears of its own registration, so the list is read again for each form.
  announce('directory');
  const follow = () => {
    const options = session.agents.filter(({ id }) => !isMe(id)).map(({ id, name }) => [id, name ?? id]);
    return { options, hint: options.length === 0 ? 'There is none yet. An admin registers them.' : undefined };
  };
  return { name: 'agent', label: 'Agent', unchosen: true, follow, ...follow() };
}
