// A payroll file is refused with its lines, mended, run, and noticed when it is sent again.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { account, visit } from './visit.mjs';

const payer = await account('Payroll', '3000');
const worker = await account('Worker');

function sheet(...amounts) {
  const rows = amounts.map((amount, index) => `${worker.id};USDC;${amount};Week ${index + 1}`);
  const text = ['\ufeffRecipient;Asset;Amount;Description', ...rows].join('\r\n');
  return { 'CSV file': { name: 'payroll.csv', mimeType: 'text/csv', buffer: Buffer.from(text, 'utf16le') } };
}

await visit(async (tab, page) => {
  await tab.enter(payer.api_key);
  await tab.open('Bulk payments');
  await tab.press('Upload a file');
  await tab.type(sheet('10', 'ten', '-3'));
  await tab.press('Review');
  await tab.sees(/Line 3: .*Line 4: /s, tab.dialog);
  await tab.photograph('batch-errors');

  await tab.confirm(
    sheet('410,50', '395', '420,25'),
    ['1,225.75 USDC', '3 transfers', 'Recipient as to'],
    'Run the batch',
  );
  await tab.tile('Succeeded', '3').waitFor();
  assert.equal(await worker.balance(), '1225.7500000');
  await tab.row('Week 3').filter({ hasText: 'Succeeded' }).waitFor();
  await tab.photograph('batch');
  const [download] = await Promise.all([page.waitForEvent('download'), tab.press('Download results')]);
  assert.equal((await readFile(await download.path(), 'utf8')).match(/succeeded/g).length, 3);

  await tab.open('Bulk payments');
  await tab.photograph('batches');
  await tab.press('Upload a file');
  await tab.type(sheet('410,50', '395', '420,25'));
  await tab.press('Review');
  await tab.sees('These rows were sent before, as');
  await tab.confirm({ 'Pay again if these rows were sent before': true }, ['1,225.75 USDC'], 'Run the batch');
  await tab.tile('Succeeded', '3').waitFor();
  assert.equal(await worker.balance(), '2451.5000000');
});
