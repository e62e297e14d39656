import { download, get, postTo } from '../core/api.js';
import { h } from '../core/dom.js';
import { isMe } from '../core/session.js';
import { counted } from '../core/time.js';
import { button, card, heading, linkTo, messageOf, notice, tile, tiles, toast } from '../ui/blocks.js';
import { AMOUNT, CREATED, list, ownerColumn, statusFilter } from '../ui/list.js';
import { region } from '../ui/region.js';
import { taskButton } from '../ui/task.js';
import { badge, brief, stacked, when, words } from '../ui/values.js';
import { batchTotals, uploadBatch } from './upload.js';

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
          ['Batch', (batch) => linkTo(`batches/${batch.id}`, batchTitle(batch))],
          ...ownerColumn('account'),
          ['Status', (batch) => stacked(badge(batch.status), batch.failed > 0 && `${batch.failed} failed`)],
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
  return [
    region(() => get(path), drawBatch, { everyMillis: 1000 }),
    card(
      'Rows',
      list({
        path: `${path}/rows`,
        everyMillis: 3000,
        filters: [statusFilter('pending succeeded failed cancelled')],
        columns: [
          ['To', (row) => stacked(brief(row.party), row.note)],
          ['Line', (row) => row.line],
          ['Result', (row) => stacked(badge(row.status), row.detail ?? brief(row.id))],
          AMOUNT,
        ],
        empty: ['No rows', 'The file had none.'],
      }),
      button('Download results', () =>
        download(`${path}/rows.csv`, `${id}.csv`).catch((failure) => toast(messageOf(failure))),
      ),
    ),
  ];
}

/** @param {Item} batch */
function batchTitle({ rows, kind }) {
  return counted(rows, kind.slice(0, -1));
}

/** @param {Item} batch */
function drawBatch(batch) {
  const { rows, pending, status } = batch;
  return [
    heading(
      [batchTitle(batch), ' ', badge(status)],
      ['Uploaded ', when(batch.created_at)],
      status === 'running' && isMe(batch.account) && taskButton('Stop', () => stopBatch(batch)),
    ),
    batch.waiting_for && notice('warn', `It waits, and goes on by itself: ${words(batch.waiting_for)}.`),
    status === 'running' && h('progress', { max: rows, value: rows - pending, 'aria-label': 'Rows done' }),
    tiles(
      tile('Total', batchTotals(batch)),
      tile('Succeeded', batch.succeeded),
      tile('Failed', batch.failed),
      status === 'cancelled' ? tile('Cancelled', batch.cancelled) : tile('To do', pending),
    ),
  ];
}

/**
 * @param {Item} batch
 * @returns {Task}
 */
function stopBatch(batch) {
  return {
    title: 'Stop this batch?',
    intro: 'Rows that are done stay done. The rest are not paid.',
    danger: true,
    verb: 'Stop the batch',
    send: postTo(`/v1/batches/${batch.id}/cancel`),
    done: 'The batch has been stopped.',
  };
}
