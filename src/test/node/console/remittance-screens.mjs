// A sender, an agent and an operator read their pages while fees, blocks and deadlines change.
import assert from 'node:assert/strict';
import { account, admin, adminKey, ledgersUntil, visit } from './visit.mjs';

const sender = await account('Sender', '1000');
const agent = await account('Square exchange');
await admin('/v1/agents', { account: agent.id });

const request = (name, amount, more) => ({ agent: agent.id, asset: 'USDC', amount, beneficiary: { name }, ...more });
const settings = (changes) => admin('/v1/settings', changes, 'PATCH');
const block = (blocked) => admin(`/v1/accounts/${sender.id}`, { blocked }, 'PATCH');

async function feeRises(tab) {
  await settings({ remittance_fee_bps: 175 });
  await admin('/v1/limits/MXN/MX', { asset: 'USDC', daily_limit: '500' }, 'PUT');
  await tab.enter(sender.api_key);
  await tab.open('Remittances');
  await tab.press('New remittance');
  assert.equal(await tab.dialog.getByLabel('Agent').inputValue(), '');
  await tab.type({
    Agent: agent.id,
    Amount: '100',
    Currency: 'MXN',
    Country: 'MX',
    Beneficiary: 'First school',
    Phone: '555 0100',
  });
  await tab.press('Review');
  for (const text of [
    '1.75 USDC',
    '555 0100',
    'Mexican Peso',
    'Mexico',
    'After a week',
    '1,000.00 USDC, then 900.00',
    '500.00 USDC, then 400.00',
  ])
    await tab.sees(text, tab.dialog.locator('.summary'));
  await tab.photograph('remittance-review');
  await settings({ remittance_fee_bps: 1000 });
  tab.expectFailure('409');
  await tab.press('Lock in escrow');
  await tab.sees('The fee has risen', tab.dialog);
  assert.equal(await sender.balance(), '1000.0000000');
  await tab.confirm(null, ['10.00 USDC', '90.00 USDC'], 'Lock in escrow');
  await tab.finish('Done');
  await settings({ remittance_fee_bps: 250 });
  await admin('/v1/limits/MXN/MX?asset=USDC', undefined, 'DELETE');
}

async function workTheQueue(tab, page) {
  const fillers = Array.from({ length: 19 }, (_, index) => request(`Stall ${index}`, '1'));
  await sender.api('/v1/remittances/batch', { remittances: fillers });
  await sender.api('/v1/remittances', request('Last clinic', '333.33'));
  await tab.enter(agent.api_key);
  const waiting = page.locator('.card', { has: page.getByRole('heading', { name: 'Waiting' }) });
  await waiting.locator('tbody tr').first().getByText('First school').waitFor();
  await tab.press('Next');
  await tab.row('Last clinic').getByText('324.99675 USDC').waitFor();
  assert.doesNotMatch(await tab.row('Last clinic').textContent(), /333/);
  await tab.press('Start', tab.row('Last clinic'));
  assert.match(await tab.dialog.locator('.summary dl > div').first().textContent(), /^Hand over324.99675/);
  await tab.finish('Start');
  await tab.row('First school').waitFor();
  await waiting.getByRole('searchbox').fill('stall 17');
  await page.keyboard.press('Enter');
  await tab.row('First school').waitFor({ state: 'detached' });
  await tab.row('Stall 17').waitFor();
}

async function cannotComplete(tab) {
  const row = tab.row('Last clinic');
  const [coded] = (await agent.api('/v1/remittances?q=first')).data;
  await agent.api(`/v1/remittances/${coded.id}/start`, {});
  await tab.press('Confirm', tab.row('First school'));
  await tab.type({ 'Pickup code': 'a guess' });
  await settings({ paused: true });
  await tab.press('Review', tab.dialog);
  await tab.sees(/Hand over no money.*paused/, tab.dialog);
  await tab.finish('Cancel');
  await settings({ paused: false });
  await block(true);
  await tab.open('Remittances');
  await tab.open('Payout queue');
  await tab.sees('Hand over no money. The sender’s money cannot be released', row);
  assert.equal(await row.getByRole('button', { name: 'Confirm' }).count(), 0);
  await tab.photograph('queue-blocked');
  await tab.enter(adminKey);
  await tab.open('Needs attention');
  await tab.row('in the agent’s hands. The sender is blocked').first().waitFor();
  await block(false);
}

async function disputePastItsDeadline(tab) {
  const { id } = await sender.api('/v1/remittances', request('Farm', '10', { expires_in_seconds: 60 }));
  await agent.api(`/v1/remittances/${id}/start`, {});
  await sender.api(`/v1/remittances/${id}/dispute`, { reason: 'The office was shut' });
  await admin('/sandbox/ledgers', { count: 1, seconds: 120 });
  await tab.open('Remittances');
  await ledgersUntil(tab.row('Farm').getByText('Overdue'));
  await tab.open('Needs attention');
  await tab.press('Resolve', tab.row('The office was shut'));
  await tab.sees('The office was shut', tab.dialog);
  await tab.photograph('resolve');
  await tab.confirm({ 'Decide for': 'sender' }, ['10.00 USDC'], 'Resolve');
}

async function sharedAccountKeepsItsCode(tab) {
  const approver = await account('Treasurer');
  await sender.api('/v1/accounts/me/approval-policy', { approvers: [approver.id], threshold: 1 }, 'PUT');
  await tab.enter(sender.api_key);
  await tab.open('Remittances');
  await tab.press('New remittance');
  await tab.confirm({ Agent: agent.id, Amount: '20', Beneficiary: 'Shared' }, ['20.00 USDC'], 'Lock in escrow');
  await tab.sees('once your approvers have agreed', tab.dialog);
  const code = await tab.dialog.locator('code').textContent();
  await tab.finish('Done');
  await tab.sees('0 of 1 approval');

  const [approval] = (await approver.api('/v1/approvals?status=pending')).data;
  const approved = await approver.api(`/v1/approvals/${approval.id}/approve`, {});
  assert.ok(!JSON.stringify([approval, approved]).includes(code));
  const [made] = (await agent.api('/v1/remittances?q=shared')).data;
  assert.equal((await agent.api(`/v1/remittances/${made.id}/confirm`, { proof: code })).status, 'completed');
}

/** The routed answers stand for a history that is longer than one request searches. */
async function searchALongHistory(tab, page) {
  await page.route(/\/v1\/remittances\?.*q=nobody/, (route) =>
    route.fulfill({ json: { data: [], next_cursor: route.request().url().includes('cursor=') ? null : 'older' } }),
  );
  await tab.open('Remittances');
  await page.getByRole('searchbox').fill('nobody');
  await page.keyboard.press('Enter');
  await tab.sees('The search is not finished');
  await tab.press('Next');
  await tab.sees('No more matches');
}

await visit(async (tab, page) => {
  await feeRises(tab);
  await workTheQueue(tab, page);
  await cannotComplete(tab);
  await disputePastItsDeadline(tab);
  await sharedAccountKeepsItsCode(tab);
  await searchALongHistory(tab, page);
});
