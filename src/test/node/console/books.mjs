// An admin reads a month's books, and a worker its stream statement. Both download them.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { account, admin, adminKey, ledgers, MARKUP, visit } from './visit.mjs';

const payer = await account('Payer', '5000');
const worker = await account('Worker');
const agent = await account('Agent');
await admin('/v1/agents', { account: agent.id, commission_bps: 2000 });
await admin('/v1/settings', { remittance_fee_bps: 250 }, 'PATCH');

// The next month has nothing in it but what follows.
const closed = new Date((await admin('/v1/ledger')).closed_at);
const start = Date.UTC(closed.getUTCFullYear(), closed.getUTCMonth() + 1, 2);
await admin('/sandbox/ledgers', { count: 1, seconds: (start - closed.getTime()) / 1000 });
const remittance = await payer.api('/v1/remittances', { agent: agent.id, asset: 'USDC', amount: '100' });
await agent.api(`/v1/remittances/${remittance.id}/confirm`, {});
await payer.api('/v1/withdrawals', { asset: 'USDC', amount: '7' });
await payer.api('/v1/streams', {
  recipient: worker.id,
  asset: 'USDC',
  deposit: '2000',
  total: '2000',
  ends_at: new Date(start + 864e6).toISOString(),
  description: MARKUP,
});

await visit(async (tab, page) => {
  const saved = async (button, values) => {
    await tab.press(button);
    await tab.type(values);
    const [file] = await Promise.all([page.waitForEvent('download'), tab.finish('Download')]);
    return readFile(await file.path(), 'utf8');
  };
  const chooseLastMonth = () => page.getByLabel('Month', { exact: true }).selectOption({ index: 1 });

  await tab.enter(adminKey);
  await tab.open('Books');
  await tab.sees('The month has not ended');
  await ledgers(3);
  await admin('/sandbox/ledgers', { count: 31, seconds: 86400 });
  await page.reload();
  await chooseLastMonth();
  await tab.sees('these figures are final');
  await tab.row('Stream escrow').filter({ hasText: '2,000.00 USDC' }).waitFor();
  await tab.tile('Remittance fees', '2.50 USDC').waitFor();
  await tab.tile('Less commissions', '0.50 USDC').waitFor();
  await tab.tile('Net in USDC', '2.00 USDC').waitFor();
  await tab.tile('Net in XLM', '−0.00001 XLM').waitFor();
  await tab.photograph('books');
  assert.match(await saved('Download journal', { Format: 'hledger' }), /opening balances.*remittance\.commission/s);
  assert.match(await saved('Download revenue', {}), /,commissions,0\.0000000,0\.5000000/);

  await tab.enter(payer.api_key);
  await tab.open('Reports');
  await chooseLastMonth();
  await tab.sees('these figures are final');
  await tab.row(MARKUP).filter({ hasText: '2,000.00 USDC' }).waitFor();
  await tab.row('Remittance created').waitFor();
  await tab.photograph('reports');
  assert.match(await saved('Download statement', {}), /,0\.0000000,2000\.0000000,0\.0000000,0\.0000000,2000\.0000000,/);
  assert.match(await saved('Download report', {}), /remittance\.created,0\.0000000,100\.0000000,2\.5000000,/);
});
