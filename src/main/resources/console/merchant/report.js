import { download, withQuery } from '../core/api.js';

/** @returns {Task} */
export function downloadReport(account = 'me') {
  return {
    title: 'Download a report',
    intro:
      'The opening balance, every movement with its fee and transaction hash, and the closing balance. Days are in UTC.',
    fields: [
      { name: 'from', label: 'From', kind: 'date', optional: true, half: true },
      { name: 'to', label: 'Before', kind: 'date', optional: true, half: true },
      {
        name: 'format',
        label: 'Format',
        options: [
          ['csv', 'CSV, for spreadsheets'],
          ['json', 'JSON'],
        ],
      },
    ],
    verb: 'Download',
    send: (values) =>
      download(
        withQuery(`/v1/accounts/${account}/report`, { ...values, bom: true }),
        `sluice-report.${values.format}`,
      ).then(() => ({})),
    done: 'The report has been saved.',
  };
}
