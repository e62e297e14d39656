import { call, withQuery } from '../core/api.js';
import { h } from '../core/dom.js';
import { counted } from '../core/time.js';
import { goTo } from '../ui/blocks.js';
import { about } from '../ui/task.js';
import { checkFacts, consequences, line, linesOf, maxFeeOf } from './findings.js';

/**
 * The task that runs failed and stopped rows again. It sends the lines that it showed, so a row that
 * fails during the review is not run unseen.
 * @param {Item} seen
 * @returns {Task}
 */
export function retryBatch(seen) {
  const path = `/v1/batches/${seen.id}`;
  /** @param {number[]} [lines] */
  const dryRun = (lines) => call('POST', `${path}/retry?dry_run=true`, { lines });
  return about(path, seen, () => {
    /** @type {Item} */
    let check = {};
    /** @type {Item[]} */
    let refused = [];
    return {
      title: 'Run the failed rows again?',
      intro: 'Only rows whose money never left, or is back, are run. They become a new batch, with the same details.',
      async review() {
        check = await dryRun();
        refused = check.errors.filter((/** @type {Item} */ error) => error.code !== 'insufficient_funds');
        const bad = new Set(refused.map((error) => error.line));
        const rest = check.lines.filter((/** @type {number} */ number) => !bad.has(number));
        if (refused.length > 0 && rest.length > 0) check = await dryRun(rest);
        if (check.errors.length > 0) throw new Error(['They cannot run yet.', ...linesOf(check.errors)].join('\n'));
        if (check.duplicate_of)
          throw new Error(
            `These rows have been uploaded again since, as ${check.duplicate_of}. Go on from that batch.`,
          );
        return checkFacts(check);
      },
      warning: () =>
        check.warnings && [
          refused.length > 0 && [
            h('strong.line', {}, `Left out, because they would fail again: ${counted(refused.length, 'row')}`),
            linesOf(refused, 20).map(line),
          ],
          consequences(check),
        ],
      verb: 'Run them again',
      send(_values, attempt) {
        const query = { max_fee: maxFeeOf(check) };
        return call('POST', withQuery(`${path}/retry`, query), { lines: check.lines }, attempt);
      },
      done: (batch) => goTo(`batches/${batch.id}`),
    };
  });
}
