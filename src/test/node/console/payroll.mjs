// Bulk files, money sent to an address, and approvals: the page says what happened, and runs what it showed.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { Keypair } from '@stellar/stellar-sdk';
import { account, adminKey, fund, ledgers, ledgersUntil, visit } from './visit.mjs';

const employer = await account('Employer', '1000');
const worker = await account('Worker');
const [first, second] = [await account('Treasurer'), await account('Auditor')];
const stranger = () => Keypair.random().publicKey();

function file(kind, header, ...rows) {
  const buffer = Buffer.from([header, ...rows].join('\n'));
  return { 'Each row is': kind, 'CSV file': { name: 'may.csv', mimeType: 'text/csv', buffer } };
}

function show(tab, path) {
  return tab.page.evaluate((hash) => {
    location.hash = hash;
  }, `#/${path}`);
}

async function payMissedRowsOnce(tab, page) {
  const late = stranger();
  const rows = [worker.address, late, stranger()].map((to) => `${to},USDC,10`);
  const payroll = file('withdrawals', 'destination,asset,amount', ...rows);
  await tab.open('Bulk payments');
  await tab.press('Upload a file');
  await tab.type(payroll);
  await tab.press('Review');
  await tab.sees('Cannot arrive: 2 rows');
  await tab.photograph('batch-warnings');
  await tab.finish('Run the batch');
  await ledgersUntil(page.getByText('Partly failed'));
  await tab.tile('Succeeded', '1').waitFor();
  await tab.tile('Failed', '2').waitFor();
  await tab.row('does not exist').nth(1).waitFor();
  await tab.photograph('batch-outcomes');
  const [download] = await Promise.all([page.waitForEvent('download'), tab.press('Download results')]);
  assert.equal((await readFile(await download.path(), 'utf8')).match(/failed,no_destination/g).length, 2);

  await fund(late, '1');
  const batch = `/v1/batches/${page.url().split('/').at(-1)}`;
  await tab.press('Run 2 rows again');
  await tab.sees('20.00 USDC', tab.dialog);
  await employer.api(`${batch}/retry`, { lines: [4] });
  tab.expectFailure('412');
  await tab.press('Run them again', tab.dialog);
  await tab.confirm(null, ['1 withdrawal', '10.00 USDC'], 'Run them again');
  await tab.sees('an earlier batch');
  await ledgersUntil(tab.tile('Succeeded', '1'));

  await tab.open('Bulk payments');
  await tab.sees('2 rows went into a later batch');
  await tab.photograph('batches-outcomes');
  await tab.press('Upload a file');
  await tab.type(file('transfers', 'to,asset,amount', rows[0], `${worker.id},USDC,3`, `${worker.id},USDC,3`));
  await tab.press('Review');
  for (const text of ['May be paid twice: 1 row', 'Repeated in the file: 1 row', 'stays in this gateway'])
    await tab.sees(text, tab.dialog);
  await tab.finish('Cancel');
}

async function sendToAnExchange(tab) {
  const exchange = stranger();
  const review = async () => {
    await tab.press('Send money');
    await tab.type({ To: exchange, Amount: '40' });
    await tab.press('Review');
    await tab.sees('stays in this gateway', tab.dialog);
  };
  await tab.open('Transfers');
  await review();
  await tab.photograph('transfer-to-address');
  await tab.press('Withdraw to this address instead');
  await tab.press('Review');
  for (const text of [exchange, '40.00 USDC', 'A payment on the network']) await tab.sees(text, tab.dialog);
  await tab.finish('Cancel');
  await review();
  await tab.finish('Send');
  await tab.sees('not in a wallet');

  await tab.enter(adminKey);
  await show(tab, 'agents');
  await tab.press('Register an agent');
  await tab.type({ Account: stranger() });
  await tab.press('Register', tab.dialog);
  await tab.sees('stays in this gateway', tab.dialog);
  await tab.finish('Cancel');
  await tab.open('Transfers');
  await tab.press('Return', tab.row('40.00'));
  await tab.confirm({ Reason: 'Meant for an exchange' }, ['40.00 USDC', employer.id], 'Return the transfer');
  await tab.row('Returned').waitFor();
  await tab.photograph('transfer-returned');
}

async function approveInWords(tab, page) {
  const { api } = employer;
  const policy = '/v1/accounts/me/approval-policy';
  const approve = (approver, id) => approver.api(`/v1/approvals/${id}/approve`, {});
  const stream = await api('/v1/streams', {
    recipient: worker.id,
    asset: 'USDC',
    deposit: '100',
    clock: 'time',
    rate: { amount: '30', per: 'month' },
  });
  await api('/v1/settlement-schedules/USDC', { every_seconds: 86400 }, 'PUT');
  await tab.enter(employer.api_key);
  await tab.open('Approvals');
  await tab.press('Require approvals');
  await tab.confirm({ Approvers: `${first.id}\n${second.id}` }, ['2 of 2', '7 days'], 'Require approvals');
  await tab.open('Bulk payments');
  await tab.press('Upload a file');
  await tab.confirm(
    file('transfers', 'to,asset,amount', `${worker.id},USDC,7`, `${first.id},USDC,8`),
    ['as a whole'],
    'Run the batch',
  );
  await tab.sees('2 transfers: see who is paid');
  const bulk = page.url().split('/').at(-1);
  const rise = await api(`/v1/streams/${stream.id}/rate`, { rate: { amount: '45', per: 'month' } });
  const schedule = await api(
    '/v1/settlement-schedules/USDC',
    { every_seconds: 3600, destination: worker.address },
    'PUT',
  );
  const withdrawal = await api('/v1/withdrawals', { asset: 'USDC', amount: '5', destination: stranger() });
  const change = await api(policy, { approvers: [first.id], threshold: 1 }, 'PUT');

  await tab.enter(first.api_key);
  await show(tab, `approvals/${rise.id}`);
  await tab.sees(/Old 30\.00 USDC a month\s*New 45\.00 USDC a month/);
  await tab.photograph('approval-pay-rise');
  await show(tab, `approvals/${schedule.id}`);
  await tab.sees(/Old Every day\s*New Every hour/);
  await tab.photograph('approval-schedule');

  await show(tab, `approvals/${bulk}`);
  await tab.follow('see who is paid');
  await tab.row(worker.id).filter({ hasText: '7.00 USDC' }).waitFor();
  await tab.photograph('batch-awaiting-approval');
  await tab.follow('See the request');
  await tab.press('Approve');
  await tab.sees('as soon as 2 have approved');
  await approve(second, bulk);
  tab.expectFailure('412');
  await tab.press('Approve the request', tab.dialog);
  await tab.confirm(null, ['15.00 USDC', 'deciding approval'], 'Approve the request');
  await page.getByRole('heading', { name: 'Bulk payment Completed' }).waitFor();

  await show(tab, `approvals/${withdrawal.reference}`);
  for (const approver of [first, second]) await approve(approver, withdrawal.reference);
  await ledgersUntil(page.getByText('the payment did not arrive'));

  await show(tab, `approvals/${change.id}`);
  await tab.sees(/Old 2\s*New 1/);
  await tab.photograph('approval-policy');
  for (const approver of [first, second]) await approve(approver, change.id);
  await ledgers();
  await show(tab, 'approvals');
  await ledgersUntil(tab.row('Raise stream rate').filter({ hasText: 'policy changed' }));
  await tab.row('Withdrawal').filter({ hasText: 'Not paid' }).waitFor();
  assert.doesNotMatch(await page.getByRole('main').innerText(), /Any amount|[{}]/);
  await tab.photograph('approvals-outcomes');
}

await visit(async (tab, page) => {
  await tab.enter(employer.api_key);
  await payMissedRowsOnce(tab, page);
  await sendToAnExchange(tab);
  await approveInWords(tab, page);
});
