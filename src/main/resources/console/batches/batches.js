import { download, get, postTo } from '../core/api.js';
import { h } from '../core/dom.js';
import { reasonSentence } from '../core/sentences.js';
import { isMe } from '../core/session.js';
import { counted } from '../core/time.js';
import { termFacts, termLines } from '../member/terms.js';
import { button, card, heading, linkTo, messageOf, notice, tile, tiles, toast } from '../ui/blocks.js';
import { choices } from '../ui/fields.js';
import { AMOUNT, CREATED, list, ownerColumn, statusFilter } from '../ui/list.js';
import { report } from '../ui/outcome.js';
import { region } from '../ui/region.js';
import { taskButton } from '../ui/task.js';
import { badge, brief, mono, stacked, when, words } from '../ui/values.js';
import { retryBatch } from './retry.js';
import { batchState, batchTitle, batchTotals } from './state.js';
import { uploadBatch } from './upload.js';

/** @type {Record<string, string>} */
const OUTCOMES = {
  transfers: 'completed returned',
  withdrawals: 'confirmed failed queued submitted needs_review',
  streams: 'active paused dry closed',
  remittances: 'completed failed cancelled pending processing',
};

export function showBatches() {
  return [
    heading(
      'Bulk payments',
      'Up to 50,000 payments from a spreadsheet. A file with an error moves nothing.',
      taskButton('Upload a file', uploadBatch, 'primary'),
    ),
    card(
      null,
      list({
        path: '/v1/batches',
        everyMillis: 3000,
        columns: [
          [
            'Batch',
            (batch) => stacked(linkTo(`batches/${batch.id}`, batchTitle(batch)), batch.retry_of && 'Rows run again'),
          ],
          ...ownerColumn('account'),
          ['Status', (batch) => stacked(...batchState(batch))],
          CREATED,
          ['Total', batchTotals, 'number'],
        ],
        empty: ['No batches yet', 'Upload a CSV file or an Excel workbook. You see the totals before anything moves.'],
      }),
    ),
  ];
}

/** @param {string} id */
export function showBatch(id) {
  const path = `/v1/batches/${id}`;
  const rows = h('div.contents');
  /** @param {Item} batch */
  function draw(batch) {
    // Drawn once, so that the list keeps its page and its filters.
    if (!rows.hasChildNodes()) rows.append(rowsCard(batch));
    return drawBatch(batch);
  }
  return [region(() => get(path), draw, { everyMillis: 1000 }), rows];
}

/** @param {Item} batch */
function rowsCard({ id, kind, approval }) {
  const path = `/v1/batches/${id}/rows`;
  /** @param {Item} row */
  const payee = (row) => (row.party ? (approval ? mono : brief)(row.party) : 'The account’s own wallet');
  const statuses = statusFilter('pending succeeded failed cancelled').options ?? [];
  /** @type {Item} */
  const labels = { '': 'All rows', pending: 'To do', succeeded: 'Started', failed: 'Refused', cancelled: 'Stopped' };
  return card(
    'Rows',
    list({
      path,
      everyMillis: 3000,
      filters: [
        { name: 'status', label: 'Status', options: statuses.map(([value]) => [value, labels[value]]) },
        { name: 'outcome', label: 'Outcome', options: [['', 'Any outcome'], ...choices(OUTCOMES[kind])] },
      ],
      columns: [
        ['To', (row) => stacked(payee(row), [row.note, termLines(termFacts(row.terms, row.asset))])],
        ['Line', (row) => row.line],
        ['Result', (row) => resultOf(row, kind)],
        AMOUNT,
      ],
      empty: ['No rows', 'The file had none.'],
    }),
    button('Download results', () =>
      download(`${path}.csv`, `${id}.csv`).catch((failure) => toast(messageOf(failure))),
    ),
  );
}

/**
 * @param {Item} row
 * @param {string} kind
 */
function resultOf({ id, status, outcome, code, detail, failure_code, failure_detail, successor }, kind) {
  const arrived = ['completed', 'confirmed'].includes(outcome);
  const mark = failure_code ? badge('failed', words(outcome)) : badge(arrived ? 'succeeded' : (outcome ?? status));
  const why = kind === 'withdrawals' ? reasonSentence(failure_code, failure_detail) : failure_detail;
  const refusal =
    code === 'approval_required'
      ? 'The account’s approval policy changed first. Run it again to ask the approvers.'
      : reasonSentence(code, detail);
  return stacked(mark, [
    refusal || why || brief(id),
    successor && h('span.line', {}, linkTo(`batches/${successor}`, 'It was run again in a later batch')),
  ]);
}

/** @param {Item} batch */
function drawBatch(batch) {
  const { rows, pending, status, waiting_for, retry_of } = batch;
  const [mark, trouble] = batchState(batch);
  const mine = isMe(batch.account);
  const approval = batch.approval && linkTo(`approvals/${batch.approval}`, 'See the request');
  return [
    heading(
      [batchTitle(batch), ' ', mark],
      retry_of
        ? [
            'Rows of ',
            mine ? linkTo(`batches/${retry_of}`, 'an earlier batch') : 'an earlier batch',
            ', run again ',
            when(batch.created_at),
          ]
        : ['Uploaded ', when(batch.created_at)],
      status === 'running' && mine && taskButton('Stop', () => stopBatch(batch)),
      batch.retryable > 0 &&
        mine &&
        taskButton(`Run ${counted(batch.retryable, 'row')} again`, () => retryBatch(batch), 'primary'),
    ),
    trouble && notice('bad', trouble),
    waiting_for === 'approval' &&
      notice('warn', 'Nothing is paid until the approvers have approved the whole file.', approval),
    waiting_for &&
      waiting_for !== 'approval' &&
      notice('warn', `It waits, and goes on by itself. ${reasonSentence(waiting_for)}`),
    status === 'cancelled' && notice('warn', `It was stopped before ${counted(batch.cancelled, 'row')} ran.`, approval),
    status === 'running' && h('progress', { max: rows, value: rows - pending, 'aria-label': 'Rows done' }),
    tiles(
      tile('Total', batchTotals(batch)),
      tile('Succeeded', batch.delivered),
      tile('Failed', batch.failed + batch.undelivered),
      batch.in_progress > 0 && tile('On the way', batch.in_progress),
      status === 'cancelled' && tile('Cancelled', batch.cancelled),
      status === 'running' && tile('To do', pending),
    ),
  ];
}

/**
 * Sends no version: a running batch changes all the time, and stopping it must not wait for that.
 * @param {Item} batch
 * @returns {Task}
 */
function stopBatch(batch) {
  return {
    title: 'Stop this batch?',
    intro: 'Rows that have run are not undone. The rest are not paid, and you can run them later.',
    danger: true,
    verb: 'Stop the batch',
    send: postTo(`/v1/batches/${batch.id}/cancel`),
    done: ({ succeeded, cancelled }) =>
      report(
        succeeded > 0 ? 'warn' : 'good',
        `${counted(cancelled, 'row')} stopped. ${counted(succeeded, 'row')} had been sent already.`,
      ),
  };
}
