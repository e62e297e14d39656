import { get } from '../core/api.js';
import { stroops } from '../core/money.js';
import { session } from '../core/session.js';
import { money } from '../ui/values.js';

/**
 * The withdrawal rules that apply to the viewer, read afresh.
 * @param {string} asset
 * @returns {Promise<{fee: bigint, minimumFact: Fact, reviewFact: (amount: string) => Fact}>}
 */
export async function myWithdrawalRules(asset) {
  const { effective, used } = await get(`/v1/assets/${asset}/withdrawal-rules/${session.me.id}`);
  return {
    fee: stroops(effective.fee ?? '0'),
    minimumFact: ['Smallest withdrawal', effective.minimum && money(effective.minimum, asset)],
    reviewFact: (amount) => [
      'Review',
      effective.review_above !== null &&
        stroops(used) + stroops(amount) > stroops(effective.review_above) && [
          'It will wait for an operator, because it takes your last 24 hours above ',
          money(effective.review_above, asset),
        ],
    ],
  };
}

/**
 * What a review shows of the fee, for a schedule, which is charged the fee of each day that it runs.
 * @param {string} asset
 * @returns {Promise<Fact[]>}
 */
export async function feeTakenOut(asset) {
  const { fee, minimumFact } = await myWithdrawalRules(asset);
  return [['Withdrawal fee', fee > 0n && [money(fee, asset), ' at present, taken out of the amount']], minimumFact];
}
