import { get } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { filterBar } from './list.js';
import { region } from './region.js';

const MONTHS = 36;
const NAME = new Intl.DateTimeFormat('en', { month: 'long', year: 'numeric', timeZone: 'UTC' });

/** @typedef {{from: string, to: string}} Month The first day, and the day after the last, in UTC. */

/**
 * A menu of months above the content for the chosen one.
 * @param {(month: Month) => Content} render
 */
export function byMonth(render) {
  return region(
    () => get('/v1/ledger'),
    (ledger) => {
      // A sandbox books by its ledger's clock, which can be months ahead.
      const now = new Date(Math.max(Date.now(), Date.parse(ledger.closed_at)));
      /** @param {number} back */
      const start = (back) => new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - back));
      /** @param {number} back */
      const day = (back) => start(back).toISOString().slice(0, 10);
      const options = Array.from({ length: MONTHS }, (_, back) => [String(back), NAME.format(start(back))]);
      const body = h('div.contents');
      /** @param {Item} chosen */
      const show = ({ back }) => fill(body, render({ from: day(Number(back)), to: day(back - 1) }));
      show({ back: 0 });
      return [filterBar([{ name: 'back', label: 'Month', options }], show), body];
    },
    { once: true },
  );
}

/** @param {Item} report Anything with `final`. */
export function finality(report) {
  return report.final ? 'The month has ended, so these figures are final.' : 'The month has not ended: figures so far.';
}
