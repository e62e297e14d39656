import { download, withQuery } from '../core/api.js';

const FORMATS = [
  ['csv', 'CSV, for spreadsheets'],
  ['json', 'JSON'],
];

/**
 * Saves what a route gives for a period.
 * @param {{noun: string, intro: string, path: string, moreFormats?: string[][]}} file
 * @param {Item} [period] The `from` and `to` to offer.
 * @returns {Task}
 */
export function downloadPeriod({ noun, intro, path, moreFormats = [] }, period = {}) {
  return {
    title: `Download a ${noun}`,
    intro: `${intro} Days are in UTC.`,
    fields: [
      { name: 'from', label: 'From', kind: 'date', optional: true, half: true, value: period.from },
      { name: 'to', label: 'Before', kind: 'date', optional: true, half: true, value: period.to },
      { name: 'format', label: 'Format', options: [...FORMATS, ...moreFormats] },
    ],
    verb: 'Download',
    readsOnly: true,
    send: (values) =>
      download(
        withQuery(path, { ...values, bom: true }),
        `sluice-${noun.replace(' ', '-')}.${values.format.replace('hledger', 'journal')}`,
      ).then(() => ({})),
    done: `The ${noun} has been saved.`,
  };
}

/** @param {Item} [period] */
export function downloadReport(account = 'me', period = {}) {
  const intro =
    'The opening balance, every movement with its fee, counterparty and transaction hash, and the closing balance.';
  return downloadPeriod({ noun: 'report', intro, path: `/v1/accounts/${account}/report` }, period);
}

/** @param {Item} [period] */
export function downloadStreamStatement(account = 'me', period = {}) {
  const intro = 'What each stream earned, what was claimed, and what is still owed.';
  return downloadPeriod({ noun: 'stream statement', intro, path: `/v1/accounts/${account}/stream-statement` }, period);
}
