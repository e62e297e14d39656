import { h } from '../core/dom.js';
import { stroops } from '../core/money.js';
import { counted } from '../core/time.js';
import { amountOf, badge } from '../ui/values.js';

/** @param {Item} batch */
export function batchTitle({ rows, kind }) {
  return counted(rows, kind.slice(0, -1));
}

/** @param {Item} batch */
export function batchTotals({ totals }) {
  return h(
    'div',
    {},
    totals.map((/** @type {Item} */ total) => h('span.line', {}, amountOf(total))),
  );
}

/**
 * @param {Item} check A dry run, or the request of an approval.
 * @returns {Fact[]}
 */
export function feeFacts({ fees }) {
  return fees.map((/** @type {Item} */ fee) => ['Of which fees', stroops(fee.amount) > 0n && amountOf(fee)]);
}

/**
 * A batch's badge, which is green only if every row has arrived, and how many rows paid nobody.
 * @param {Item} batch
 * @returns {[Content, string]}
 */
export function batchState({ status, waiting_for, rows, failed, undelivered, in_progress, retried }) {
  const unpaid = failed + undelivered;
  const again = retried > 0 ? ` ${counted(retried, 'row')} went into a later batch.` : '';
  const trouble = unpaid > 0 ? `${unpaid.toLocaleString('en')} of ${counted(rows, 'row')} paid nobody.${again}` : '';
  if (waiting_for === 'approval') return [badge('awaiting_approval'), trouble];
  if (status !== 'completed') return [badge(status), trouble];
  if (in_progress > 0) return [badge('processing', 'On the way'), trouble];
  return [unpaid > 0 ? badge('failed', unpaid === rows ? 'Failed' : 'Partly failed') : badge(status), trouble];
}
