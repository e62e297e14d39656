// A page says what happened, stays current with its socket cut, and tells people why.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Keypair } from '@stellar/stellar-sdk';
import { account, admin, base, fund, ledgers, ledgersUntil, visit } from './visit.mjs';

const payer = await account('Bakery', '300');
const kiosk = await account('Harbour kiosk');
const menuLink = (page, name) => page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name });
/** Stands for the timer, which would take ten seconds: a tab that comes back into view reads again. */
const comeBack = (page) => page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));

async function claimWhoseWithdrawalFails(tab, page) {
  const worker = await admin('/v1/accounts', { name: 'No wallet yet', address: Keypair.random().publicKey() });
  const { id } = await payer.api('/v1/streams', {
    recipient: worker.id,
    asset: 'USDC',
    deposit: '6',
    rate_per_ledger: '3',
  });
  await ledgers(2);
  await tab.enter(worker.api_key);
  await page.goto(`${base}/#/streams/${id}`);
  await tab.press('Claim');
  await tab.confirm({ 'Also withdraw it to my wallet': true }, ['6.00 USDC'], 'Claim');
  await ledgersUntil(page.getByText(/The latest withdrawal failed, so 6.00 USDC.*does not exist on Stellar/));
  await tab.photograph('claim-failed');
}

async function replayWhileStillRetrying(tab, page) {
  const server = createServer((_request, response) => response.writeHead(500).end())
    .listen(0, '127.0.0.1')
    .unref();
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  const { id } = await payer.api('/v1/webhook-endpoints', { url, event_types: ['refund.*'] });
  await payer.api(`/v1/webhook-endpoints/${id}/test`, {});
  await tab.enter(payer.api_key);
  await page.goto(`${base}/#/webhooks/${id}`);
  await tab.row('Next try').waitFor();
  await tab.press('Replay failures');
  await tab.type({ 'That failed on or after': '2020-01-01' });
  await tab.finish('Replay');
  await tab.sees('none was replayed. Still being tried: 1 event', tab.dialog);
  await tab.finish('Done');
  await tab.open('Balances');
  await payer.api(`/v1/webhook-endpoints/${id}/pause`, {});
}

async function followAnAgentsRegistration(tab, page) {
  await tab.open('Remittances');
  await tab.press('New remittance');
  await admin('/v1/agents', { account: kiosk.id });
  await comeBack(page);
  await tab.dialog.getByRole('option', { name: 'Harbour kiosk' }).waitFor({ state: 'attached' });
  assert.equal(await tab.dialog.getByLabel('Agent').inputValue(), '');
  await tab.finish('Cancel');

  await admin('/v1/agents', { account: payer.id });
  await menuLink(page, 'Payout queue').waitFor();
}

async function goBackFromAnEmptiedPage(tab) {
  const streams = [];
  for (let count = 0; count < 21; count++)
    streams.push(
      await payer.api('/v1/streams', {
        recipient: kiosk.id,
        asset: 'USDC',
        deposit: '1',
        rate_per_ledger: '0.0000001',
      }),
    );
  await tab.open('Streams');
  await tab.page.getByLabel('Status').selectOption('active');
  await tab.press('Next');
  await tab.sees('Page 2');
  await payer.api(`/v1/streams/${streams[0].id}/close`, {});
  await tab.page.getByRole('row').nth(20).waitFor();
}

async function explainRefusals(tab, page) {
  await admin(`/v1/accounts/${kiosk.id}`, { blocked: true }, 'PATCH');
  await tab.open('Streams');
  await tab.press('New stream');
  for (const [values, sentence] of [
    [{ Recipient: kiosk.id, Deposit: '1' }, /^The other party cannot be paid at present/],
    [{ Recipient: (await account('Miller')).id, Deposit: '1166.67' }, /needs 1,166.67 USDC.*Add money/],
  ]) {
    await tab.type({ Asset: 'USDC', Rate: '1', ...values });
    await tab.press('Review', tab.dialog);
    tab.expectFailure('422');
    await tab.press('Start the stream', tab.dialog);
    await tab.sees(sentence, tab.dialog);
    await tab.press('Back', tab.dialog);
  }
  await tab.finish('Cancel');

  await tab.enter(kiosk.api_key);
  await tab.sees(/^Your account is blocked.*Ask the operator/);
  await admin('/v1/settings', { paused: true }, 'PATCH');
  try {
    await comeBack(page);
    await tab.sees('Hand over no cash');
    await tab.photograph('banners');
  } finally {
    await admin('/v1/settings', { paused: false }, 'PATCH');
  }
  await admin(`/v1/accounts/${kiosk.id}`, { blocked: false }, 'PATCH');

  const former = await account('Former');
  await admin(`/v1/accounts/${former.id}`, undefined, 'DELETE');
  await tab.press('Sign out');
  await page.getByLabel('API key').fill(former.api_key);
  tab.expectFailure('401');
  await tab.press('Sign in');
  await tab.sees(/^Your account is disabled.*Ask the operator/);
}

async function countWaitingApprovals(tab, page) {
  const shared = await account('Co-op', '10');
  await shared.api('/v1/accounts/me/approval-policy', { approvers: [kiosk.id], threshold: 1 }, 'PUT');
  await tab.enter(kiosk.api_key);
  const ask = () => shared.api('/v1/transfers', { to: payer.id, asset: 'USDC', amount: '1' });
  const [first] = [await ask(), await ask()];
  await tab.sees(/^2$/, menuLink(page, 'Approvals'));
  await kiosk.api(`/v1/approvals/${first.id}/reject`, {});
  await tab.sees(/^1$/, menuLink(page, 'Approvals'));
  await tab.photograph('approval-count');
}

async function auditWithNoAnswer(tab, page) {
  await tab.enter((await account('Auditor', null, 'admin')).api_key);
  await tab.open('Custody');
  await tab.sees('The books are balanced');
  await page.route('**/v1/audit', (route) => route.abort(), { times: 1 });
  tab.expectFailure('ERR_FAILED');
  await tab.press('Audit again');
  await tab.sees('The audit gave no answer', tab.dialog);
  await tab.finish('Done');
  await tab.press('Audit again');
  await tab.sees('The audit found 0 problems');
}

async function readBalancesWithNoSocket(tab, page) {
  const saver = await account('Saver');
  await page.routeWebSocket('**/v1/live', () => {});
  await page.goto('about:blank');
  await page.goto(`${base}/#key=${saver.api_key}&page=streams`);
  await tab.sees('No streams yet');
  await fund(saver.deposit.address, '100');
  await saver.api('/v1/streams', { recipient: payer.id, asset: 'USDC', deposit: '30', rate_per_ledger: '1' });
  await saver.api('/v1/remittances', { agent: kiosk.id, asset: 'USDC', amount: '15' });
  await tab.open('Balances');
  await tab
    .tile('USDC available', /55\.00 USDC.*30\.00 USDC locked in streams.*15\.00 USDC locked in escrows/)
    .waitFor();

  // The request is never answered, as on a slow network.
  await page.route('**/v1/accounts/me/balances', () => {});
  await page.clock.setFixedTime(Date.now() + 180_000);
  await tab.sees('What is shown was read 3 minutes ago');
  await tab.photograph('balances-stale');
}

await visit(async (tab, page) => {
  await claimWhoseWithdrawalFails(tab, page);
  await replayWhileStillRetrying(tab, page);
  await followAnAgentsRegistration(tab, page);
  await goBackFromAnEmptiedPage(tab);
  await explainRefusals(tab, page);
  await countWaitingApprovals(tab, page);
  await auditWithNoAnswer(tab, page);
  await readBalancesWithNoSocket(tab, page);
});
