import { call, Problem, withQuery } from '../core/api.js';
import { counted } from '../core/time.js';
import { goTo } from '../ui/blocks.js';
import { assetField } from '../ui/money-fields.js';
import { mono } from '../ui/values.js';
import { checkFacts, consequences, linesOf, maxFeeOf } from './findings.js';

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
  /** @type {Item} */
  let check = {};
  /**
   * @param {Item} options
   * @param {Attempt} [attempt]
   */
  const upload = ({ file: _, ...options }, attempt) =>
    call('POST', withQuery('/v1/batches', options), checked, attempt);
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
        unchosen: false,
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
      check = await upload({ ...values, dry_run: true });
      if (check.errors.length > 0) throw faultsOf(check.errors);
      if (check.duplicate_of && !values.allow_duplicate)
        throw new Problem({
          field: 'allow_duplicate',
          detail: `These rows were sent before, as ${check.duplicate_of}`,
        });
      return [
        ...checkFacts(check),
        ['File', values.file.name],
        ['Read as', [check.format.encoding, check.format.sheet].filter(Boolean).join(', sheet ')],
        ['Columns', columnsOf(check)],
        ['Not read', check.ignored_columns.join(', ')],
        ['Sent before as', mono(check.duplicate_of)],
      ];
    },
    warning: () => consequences(check),
    verb: 'Run the batch',
    send: (values, attempt) => upload({ ...values, max_fee: maxFeeOf(check) }, attempt),
    done: (batch) => goTo(`batches/${batch.id}`),
  };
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
  return new Error(
    [`The file has ${counted(errors.length, 'error')}, and nothing has moved.`, ...linesOf(errors)].join('\n'),
  );
}

/**
 * A browser will not read a file that has changed since it was chosen.
 * @returns {never}
 */
function changedOnDisk() {
  throw new Problem({ field: 'file', detail: 'The file has changed or cannot be read. Choose it again' });
}
