import { get } from '../core/api.js';
import { decimal, percent, share, stroops } from '../core/money.js';
import { isStaff, session } from '../core/session.js';
import { button, messageOf } from '../ui/blocks.js';
import { assetField, feeFact } from '../ui/money-fields.js';
import { report } from '../ui/outcome.js';
import { perform } from '../ui/task.js';

/**
 * A button for a task that asks a customer for money. Its asset menu starts on the asset of the
 * merchant's last charge, in whichever browser or program that was made.
 * @param {string} label
 * @param {(asset: Field) => Task | Promise<Task>} task
 */
export function chargeButton(label, task) {
  let opening = false;
  async function open() {
    if (opening) return;
    opening = true;
    const field = assetField();
    const asset = await lastChargedAsset().catch(() => undefined);
    try {
      perform(await task(field.options?.some(([offered]) => offered === asset) ? { ...field, value: asset } : field));
    } catch (failure) {
      report('bad', messageOf(failure));
    }
    opening = false;
  }
  return button(label, open, 'primary');
}

/**
 * The fee that a new charge of this amount would have, read afresh.
 * @param {bigint} amount
 * @param {string} asset
 */
export async function chargeFeeFact(amount, asset) {
  const rate = await feeRate();
  return feeFact(`Fee (${percent(rate)})`, share(amount, rate), asset);
}

/**
 * For a task that may have no review: its form names the fee rate, and the charge is held to that.
 * @param {Task} task
 * @returns {Promise<Task>}
 */
export async function withFeeShown(task) {
  const rate = await feeRate();
  return {
    ...task,
    intro: rate > 0 && `A fee of ${percent(rate)} is taken from what is paid.`,
    send: (values, attempt) => task.send(values, { ...attempt, maxFee: decimal(share(stroops(values.amount), rate)) }),
    renew: () => withFeeShown(task),
  };
}

/** @returns {Promise<number>} */
async function feeRate() {
  return (await get('/v1/accounts/me/payment-settings')).fee_bps;
}

async function lastChargedAsset() {
  const account = isStaff() ? session.me.id : undefined;
  const [payments, links] = await Promise.all([
    get('/v1/payments', { account, limit: 20 }),
    get('/v1/payment-links', { account, limit: 1 }),
  ]);
  // A payment from a link was the customer's doing.
  const charges = [...payments.data.filter((/** @type {Item} */ payment) => !payment.payment_link), ...links.data];
  return charges.sort((one, other) => Date.parse(other.created_at) - Date.parse(one.created_at))[0]?.asset;
}
