// What was confirmed is what runs: a second user changes things under open dialogs.
import assert from 'node:assert/strict';
import { account, admin, base, fund, ledgers, visit } from './visit.mjs';

const boss = await account('Second admin', null, 'admin');
const payer = await account('Workshop', '500');
const worker = await account('Welder');
const CHANGED = 'This changed while you were looking at it';

async function openStream(fields) {
  const { id } = await payer.api('/v1/streams', { recipient: worker.id, asset: 'USDC', ...fields });
  return [id, `/v1/streams/${id}`];
}

async function closeAStreamThatChanges(tab, page) {
  const [id, path] = await openStream({ deposit: '10', rate_per_ledger: '4' });
  await ledgers(5);
  await payer.api(`${path}/pause`, {});
  await page.goto(`${base}/#/streams/${id}`);
  await tab.press('Close');
  await tab.sees('is owed 10.00 USDC in arrears', tab.dialog);
  await payer.api(`${path}/top-up`, { amount: '3' });

  const keys = [];
  page.on('request', (sent) => sent.url().endsWith('/close') && keys.push(sent.headers()['idempotency-key']));
  tab.expectFailure('412');
  await tab.press('Close the stream', tab.dialog);
  await tab.sees(CHANGED, tab.dialog);
  await tab.sees('is owed 7.00 USDC in arrears', tab.dialog);
  assert.notEqual((await payer.api(path)).status, 'closed');
  await tab.photograph('new-review');
  await tab.finish('Close the stream');
  assert.equal((await payer.api(path)).status, 'closed');
  assert.equal(new Set(keys).size, 2);
}

async function startOnTheAssetLastUsed(tab) {
  await admin('/sandbox/fund', { address: payer.deposit.address, asset: 'XLM', amount: '5' });
  await ledgers();
  await tab.open('Balances');
  await tab.tile('XLM available', '5.00').waitFor();
  await tab.press('Withdraw');
  await tab.confirm({ Amount: await payer.balance(), Asset: 'USDC' }, ['USDC'], 'Withdraw');
  await tab.enter(payer.api_key);
  await tab.press('Withdraw');
  assert.match(await tab.dialog.getByLabel('Asset').inputValue(), /^USDC:/);
  await tab.finish('Cancel');
  await fund(payer.deposit.address, '100');
}

async function saveAllThatAFormShows(tab, page) {
  const [id, path] = await openStream({ deposit: '1', rate_per_ledger: '0.0000001' });
  await worker.api(`${path}/auto-claim`, { every_ledgers: 5000, withdraw: true, memo: '7', memo_type: 'id' }, 'PUT');
  await tab.enter(worker.api_key);
  await page.goto(`${base}/#/streams/${id}`);
  await tab.press('Claim automatically');
  await tab.confirm({ 'Ledgers between claims': '6000' }, [worker.address], 'Save');
  const { every_ledgers, withdraw, memo, memo_type } = (await worker.api(path)).auto_claim;
  assert.deepEqual([every_ledgers, withdraw, memo, memo_type], [6000, true, '7', 'id']);
}

async function editAnEndpoint(tab, page) {
  const made = await worker.api('/v1/webhook-endpoints', {
    url: `${base}/hook`,
    description: 'Old words',
    event_types: ['refund.*'],
  });
  const path = `/v1/webhook-endpoints/${made.id}`;
  await page.goto(`${base}/#/webhooks/${made.id}`);
  await tab.press('Edit');
  await tab.type({ Description: '' });
  await worker.api(path, { url: `${base}/moved` }, 'PATCH');
  tab.expectFailure('412');
  await tab.press('Save', tab.dialog);
  await tab.sees(CHANGED, tab.dialog);
  await tab.finish('Save');
  const { url, description } = await worker.api(path);
  assert.deepEqual([url, description], [`${base}/moved`, null]);

  await tab.sees(`${base}/moved`);
  await worker.api(`${path}/rotate-secret`, {});
  await tab.sees('Old secret ends');
  await tab.press('Rotate secret');
  await tab.sees(/would sign for 24 hours more.*It stops at once/, tab.dialog);
  await tab.finish('Cancel');
}

async function changeALimit(tab) {
  const { asset } = await admin('/v1/limits/GHS/GH', { asset: 'USDC', daily_limit: '70' }, 'PUT');
  const ours = async () =>
    (await admin('/v1/limits')).data
      .filter(({ currency }) => currency === 'GHS')
      .map((each) => [each.country, each.asset, each.daily_limit]);
  await admin(`/v1/assets/${asset}`, { enabled: false }, 'PATCH');
  await tab.enter(boss.api_key);
  await tab.open('Agents and limits');
  await tab.press('Change', tab.row('GHS'));
  await tab.type({ Country: 'Togo (TG)', Limit: '80' });
  await tab.photograph('limit');
  await tab.finish('Save');
  await admin(`/v1/assets/${asset}`, { enabled: true }, 'PATCH');
  assert.deepEqual(await ours(), [['TG', asset, '80.0000000']]);
  await admin(`/v1/limits/GHS/TG?asset=USDC`, undefined, 'DELETE');
}

async function nameWhatAnAdminWouldLose(tab) {
  await admin('/v1/agents', { account: worker.id });
  for (const amount of ['20', '12.5']) await payer.api('/v1/remittances', { agent: worker.id, asset: 'USDC', amount });
  await tab.press('Remove', tab.row('Welder'));
  await tab.confirm(null, ['2 remittances, 32.50 USDC'], 'Remove');

  const before = (await admin('/v1/settings')).payment_fee_bps;
  await tab.open('Fees and controls');
  await tab.press('Change fees');
  await tab.type({ Payments: '100' });
  await tab.press('Save', tab.dialog);
  await tab.sees('the fee takes 100.00 and the recipient gets nothing', tab.dialog);
  await tab.photograph('whole-fee');
  await tab.finish('Cancel');
  assert.equal((await admin('/v1/settings')).payment_fee_bps, before);
}

await visit(async (tab, page) => {
  await tab.enter(payer.api_key);
  await closeAStreamThatChanges(tab, page);
  await startOnTheAssetLastUsed(tab);
  await saveAllThatAFormShows(tab, page);
  await editAnEndpoint(tab, page);
  await changeALimit(tab);
  await nameWhatAnAdminWouldLose(tab);
});
