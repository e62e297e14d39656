import { call, Problem, withQuery } from '../core/api.js';
import { h } from '../core/dom.js';
import { counted } from '../core/time.js';
import { goTo } from '../ui/blocks.js';
import { assetField } from '../ui/money-fields.js';
import { amountOf, mono } from '../ui/values.js';

const SHOWN_ERRORS = 100;
const ENCODINGS = [
  ['', 'Detect'],
  ...'UTF-8 windows-1252 windows-1250 windows-1251 windows-1253 windows-1254 x-MacRoman x-MacCyrillic IBM850 IBM866 KOI8-R'
    .split(' ')
    .map((name) => [name, name]),
];

/**
 * The task that uploads a batch. Its review step shows the gateway's dry run.
 * @returns {Task}
 */
export function uploadBatch() {
  /**
   * The bytes that were dry-run. They are what is submitted, even if the file is edited afterwards.
   */
  let checked = new Blob();
  /**
   * @param {Item} options
   * @param {Attempt} [key]
   */
  const upload = ({ file: _, ...options }, key) => call('POST', withQuery('/v1/batches', options), checked, key);
  return {
    title: 'Upload a file',
    fields: [
      {
        name: 'kind',
        label: 'Each row is',
        options: [
          ['transfers', 'A transfer: to, asset, amount'],
          ['withdrawals', 'A withdrawal: destination, asset, amount'],
          ['streams', 'A stream: recipient, asset, deposit, clock, rate.amount, rate.per'],
          ['remittances', 'A remittance: agent, asset, amount'],
        ],
        hint: 'Name these columns in the header, in any order.',
      },
      { name: 'file', label: 'CSV file', kind: 'file', hint: 'An Excel workbook (.xlsx) works too.' },
      {
        ...assetField(),
        optional: true,
        value: '',
        options: [['', 'As in the file'], ...(assetField().options ?? [])],
      },
      { name: 'sheet', label: 'Sheet', optional: true, half: true },
      { name: 'encoding', label: 'Encoding', optional: true, half: true, options: ENCODINGS },
      {
        name: 'decimal',
        label: 'Decimal mark',
        optional: true,
        half: true,
        options: [
          ['', 'Detect'],
          ['point', '1,234.50'],
          ['comma', '1.234,50'],
        ],
      },
      { name: 'ignore_columns', label: 'Skip columns', optional: true },
      { name: 'verbatim', label: 'Take doubtful cells verbatim', kind: 'check' },
      { name: 'allow_duplicate', label: 'Pay again if these rows were sent before', kind: 'check' },
    ],
    async review(values) {
      checked = new Blob([await values.file.arrayBuffer().catch(changedOnDisk)]);
      const check = await upload({ ...values, dry_run: true });
      if (check.errors.length > 0) throw faultsOf(check.errors);
      if (check.duplicate_of && !values.allow_duplicate)
        throw new Problem({
          field: 'allow_duplicate',
          detail: `These rows were sent before, as ${check.duplicate_of}`,
        });
      return [
        ['Total', batchTotals(check)],
        ['Rows', counted(check.rows, values.kind.slice(0, -1))],
        ['File', values.file.name],
        ['Read as', [check.format.encoding, check.format.sheet].filter(Boolean).join(', sheet ')],
        ['Columns', columnsOf(check)],
        ['Not read', check.ignored_columns.join(', ')],
        ['Sent before as', mono(check.duplicate_of)],
      ];
    },
    warning: 'Rows that have run cannot be undone.',
    verb: 'Run the batch',
    send: upload,
    done: (batch) => goTo(`batches/${batch.id}`),
  };
}

/** @param {Item} batch */
export function batchTotals({ totals }) {
  return h(
    'div',
    {},
    totals.map((/** @type {Item} */ total) => h('span.line', {}, amountOf(total))),
  );
}

/** @param {Item} check */
function columnsOf({ columns }) {
  /** @param {Item} column */
  const taken = ({ header, field }) => (header.toLowerCase() === field ? header : `${header} as ${field}`);
  return columns
    .filter((/** @type {Item} */ column) => column.field)
    .map(taken)
    .join(', ');
}

/** @param {Item[]} errors */
function faultsOf(errors) {
  const lines = errors
    .slice(0, SHOWN_ERRORS)
    .map(({ line, detail }) => (line > 0 ? `Line ${line}: ${detail}` : detail));
  const rest = errors.length > SHOWN_ERRORS ? [`And ${errors.length - SHOWN_ERRORS} more.`] : [];
  return new Error(
    [`The file has ${counted(errors.length, 'error')}, and nothing has moved.`, ...lines, ...rest].join('\n'),
  );
}

/**
 * A browser will not read a file that has changed since it was chosen.
 * @returns {never}
 */
function changedOnDisk() {
  throw new Problem({ field: 'file', detail: 'The file has changed or cannot be read. Choose it again' });
}
