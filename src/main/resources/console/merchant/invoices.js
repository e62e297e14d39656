import { SPLITS, splitFacts, withSplits } from './splits.js';
import { call, postTo } from '../core/api.js';
import { h } from '../core/dom.js';
import { stroops } from '../core/money.js';
import { isMe } from '../core/session.js';
import { calendarDay } from '../core/time.js';
import { card, heading, linkTo } from '../ui/blocks.js';
import { list, ownerColumn, STATUS, statusFilter } from '../ui/list.js';
import { about, reveal, taskButton } from '../ui/task.js';
import { brief, copyable, copyButton, money, outsideLink, stacked } from '../ui/values.js';
import { chargeButton, chargeFeeFact } from './new-charge.js';
import { customerOf } from './payments.js';

/** @type {Field[]} */
const LINE_FIELDS = [
  { name: 'description', label: 'Item' },
  { name: 'quantity', label: 'Quantity', kind: 'whole', value: 1, half: true },
  { name: 'unit_amount', label: 'Unit price', kind: 'amount', half: true },
];

export function showInvoices() {
  return [
    heading(
      'Invoices',
      'Printable bills that can be paid from their own page.',
      chargeButton('New invoice', newInvoice),
    ),
    card(
      null,
      list({
        path: '/v1/invoices',
        filters: [statusFilter('open overdue paid void')],
        columns: [
          [
            'Invoice',
            (invoice) =>
              stacked(linkTo(`payments/${invoice.payment}`, invoice.number || brief(invoice.id)), customerOf(invoice)),
          ],
          ...ownerColumn('merchant'),
          STATUS,
          ['Due', (invoice) => calendarDay(invoice.due_at)],
          ['Total', (invoice) => stacked(money(invoice.total, invoice.asset), paidNote(invoice)), 'number'],
        ],
        actions: (invoice) => [
          copyButton(invoice.url, 'link'),
          outsideLink(invoice.url, 'Open'),
          ['open', 'overdue'].includes(invoice.status) &&
            isMe(invoice.merchant) &&
            taskButton('Void', () => about(`/v1/invoices/${invoice.id}`, invoice, voidInvoice)),
        ],
        empty: ['No invoices yet', 'Bill a customer line by line, with a due date.'],
      }),
    ),
  ];
}

/**
 * @param {Field} assetMenu
 * @returns {Task}
 */
function newInvoice(assetMenu) {
  return {
    title: 'New invoice',
    fields: [
      { name: 'customer.name', label: 'Customer', half: true },
      { name: 'customer.email', label: 'Email', optional: true, half: true },
      { name: 'number', label: 'Number', optional: true, half: true },
      { name: 'due_at', label: 'Due', kind: 'date', optional: true, half: true },
      { ...assetMenu, half: false },
      { name: 'line_items', label: 'line', each: LINE_FIELDS },
      SPLITS,
    ],
    review: async ({ customer, number, due_at: due, asset, line_items: lines, splits }) => [
      ['Customer', customerOf({ customer })],
      ['Number', number],
      ['Due', due ? calendarDay(`${due}T12:00:00`) : 'In 30 days'],
      ...lines.map((/** @type {Item} */ line) => [
        `${line.quantity} × ${line.description}`,
        money(lineTotal(line), asset),
      ]),
      ['Total', money(totalOf(lines), asset)],
      await chargeFeeFact(totalOf(lines), asset),
      ...splitFacts({ splits, asset }),
    ],
    verb: 'Create the invoice',
    // Due at the end of that day, in the merchant's time zone.
    send: (values, attempt) =>
      call(
        'POST',
        '/v1/invoices',
        { ...withSplits(values), due_at: values.due_at && new Date(`${values.due_at}T23:59:59`) },
        attempt,
      ),
    done: (invoice) => reveal('Your invoice is ready', h('div.secret', {}, copyable(invoice.url, 'link'))),
  };
}

/**
 * What was paid, if that is not the total.
 * @param {Item} invoice
 */
function paidNote(invoice) {
  const { asset, total, paid, paid_asset: paidAsset } = invoice;
  if (paidAsset) return (paidAsset !== asset || paid !== total) && ['Paid ', money(paid, paidAsset)];
  return partPaid(invoice) > 0n && [money(invoice.amount_due, asset), ' still due'];
}

/** @param {Item} invoice */
function partPaid({ status, total, amount_due: due }) {
  return ['open', 'overdue'].includes(status) ? stroops(total) - stroops(due) : 0n;
}

/** @param {Item[]} lines */
function totalOf(lines) {
  return lines.map(lineTotal).reduce((sum, line) => sum + line);
}

/** @param {Item} line */
function lineTotal({ quantity, unit_amount }) {
  return BigInt(quantity) * stroops(unit_amount);
}

/**
 * @param {Item} invoice
 * @returns {Task}
 */
function voidInvoice(invoice) {
  return {
    title: 'Void this invoice?',
    review: () => [
      ['Customer', customerOf(invoice)],
      ['Total', money(invoice.total, invoice.asset)],
    ],
    warning: partPaid(invoice) > 0n && [
      money(partPaid(invoice), invoice.asset),
      ' has come already. It stays held until you accept or return it, on the payment’s page.',
    ],
    danger: true,
    verb: 'Void',
    send: postTo(`/v1/invoices/${invoice.id}/void`),
    done: 'The invoice is void.',
  };
}
