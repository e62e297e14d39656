import { get } from '../core/api.js';
import { isStaff, session } from '../core/session.js';
import { button } from '../ui/blocks.js';
import { assetField } from '../ui/money-fields.js';
import { perform } from '../ui/task.js';

/**
 * A button for a task that asks a customer for money. Its asset menu starts on the asset of the
 * merchant's last charge, in whichever browser or program that was made.
 * @param {string} label
 * @param {(asset: Field) => Task} task
 */
export function chargeButton(label, task) {
  let opening = false;
  async function open() {
    if (opening) return;
    opening = true;
    const field = assetField();
    const asset = await lastChargedAsset().catch(() => undefined);
    opening = false;
    perform(task(field.options?.some(([offered]) => offered === asset) ? { ...field, value: asset } : field));
  }
  return button(label, open, 'primary');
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
