import { get } from '../core/api.js';
import { h } from '../core/dom.js';
import { figure } from '../core/money.js';
import { readable } from '../core/sentences.js';
import { assetName, isAdmin } from '../core/session.js';
import { counted, duration } from '../core/time.js';
import { button, card, emptyState, heading, notice, tile, tiles } from '../ui/blocks.js';
import { table } from '../ui/list.js';
import { report } from '../ui/outcome.js';
import { region } from '../ui/region.js';
import { taskButton } from '../ui/task.js';
import { amountOf, badge, brief, mono, party, stacked, when, words } from '../ui/values.js';
import { alerts } from './alerts.js';
import { coldStorage } from './custody-cold.js';
import { masterKey, protections, signers } from './custody-keys.js';
import { explainDebits } from './custody-tasks.js';

const NEWEST = 20;

export function showCustody() {
  // An audit reads every posting, so it runs only when asked for.
  const audit = isAdmin() ? region(() => get('/v1/audit'), drawAudit, { once: true }) : null;
  const again = () => audit?.reload().then(reportAudit);
  return [
    heading(
      'Custody',
      'What custody and cold storage hold, against what the books owe.',
      audit && button('Audit again', again),
    ),
    alerts(),
    region(readDebits, drawDebits),
    region(() => get('/v1/ledger'), drawLedger, { everyMillis: 3000 }),
    audit || card(null, emptyState('The audit is for admins', 'Ask one to compare custody with the books.', 'shield')),
    coldStorage(),
    protections(),
    signers(),
    masterKey(),
    region(() => get('/v1/custody/write-downs', { limit: NEWEST }), drawWriteDowns),
  ];
}

/** Counts last, so that "Explain all" never covers more debits than its dialog says. */
async function readDebits() {
  const page = await get('/v1/custody/debits', { status: 'unexplained', limit: NEWEST });
  return { debits: page.data, count: (await get('/v1/custody')).unexplained_debits };
}

/** @param {{debits: Item[], count: number}} found */
function drawDebits({ debits, count }) {
  return (
    debits.length > 0 &&
    card(
      count > debits.length ? `Unexplained debits: the newest ${debits.length} of ${count}` : 'Unexplained debits',
      table(
        debits,
        [
          [
            'What',
            (debit) =>
              stacked(
                [
                  words(debit.kind),
                  debit.cold_account && [' from cold account ', brief(debit.cold_account)],
                  debit.to && [' to ', brief(debit.to)],
                ],
                mono(debit.tx_hash),
              ),
          ],
          ['When', (debit) => when(debit.created_at)],
          ['Amount', (debit) => amountOf(debit), 'number'],
        ],
        (debit) => isAdmin() && taskButton('Explain', () => explainDebits({ tx_hash: debit.tx_hash })),
      ),
      isAdmin() && taskButton('Explain all', () => explainDebits({ through: debits[0].id }, count)),
    )
  );
}

/** @param {Item} page */
function drawWriteDowns({ data }) {
  return (
    data.length > 0 &&
    card(
      'Latest write-downs',
      table(data, [
        ['Account', (item) => stacked(party(item.account), item.reason)],
        ['When', (item) => when(item.created_at)],
        ['Amount', (item) => amountOf(item), 'number'],
      ]),
    )
  );
}

/** @param {Item} ledger */
function drawLedger({ sequence, closed_at, stale, lag_ledgers, lag_seconds }) {
  return tiles(
    tile('Ledger', sequence.toLocaleString('en'), ['Closed ', when(closed_at)]),
    tile('Lag', counted(lag_ledgers, 'ledger'), 'Behind the node'),
    tile(
      'Last caught up',
      lag_seconds === null ? 'Never' : `${duration(lag_seconds)} ago`,
      badge(stale ? 'stale' : 'live', stale ? 'Stale' : 'In step'),
    ),
  );
}

/** @param {Item | undefined} audit */
function reportAudit(audit) {
  if (!audit)
    return report(
      'bad',
      'The audit gave no answer, so nothing was checked. Any result on the page is from an earlier one.',
    );
  const found = `The audit found ${counted(audit.problems.length, 'problem')} and ${counted(audit.warnings.length, 'warning')}.`;
  if (!audit.balanced) return report('bad', `${found} The books are wrong.`);
  if (!audit.custody_checked) return report('warn', `${found} It could not check custody, because no node answered.`);
  return report('good', found);
}

/** @param {Item} audit */
function drawAudit(audit) {
  /**
   * @param {string} label
   * @param {string} field
   * @returns {Listing['columns'][number]}
   */
  const column = (label, field) => [label, (row) => (row[field] === null ? 'Unknown' : figure(row[field])), 'number'];
  const verdict = audit.custody_checked
    ? notice(
        audit.warnings.length > 0 ? 'warn' : 'good',
        `The books are balanced, and custody covers them at ledger ${audit.custody_ledger}.`,
      )
    : notice('warn', 'The books are balanced, but custody could not be checked.');
  return [
    audit.balanced ? verdict : notice('bad', 'The books are wrong.'),
    audit.problems.map((/** @type {string} */ problem) => notice('bad', readable(problem))),
    audit.warnings.map((/** @type {string} */ warning) => notice('warn', readable(warning))),
    card(
      'By asset',
      table(audit.assets, [
        ['Asset', (row) => h('strong', {}, assetName(row.asset))],
        column('In custody', 'custody'),
        column('Cold', 'cold'),
        column('Owed', 'owed'),
        column('In flight', 'in_flight'),
        column('Opening balance', 'opening_balance'),
        column('Network fees', 'network_fees'),
        column('Difference', 'difference'),
      ]),
    ),
  ];
}
