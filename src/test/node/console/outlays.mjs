// An approver sees everyone whom a request would pay, and an operator is not offered its own refund.
import assert from 'node:assert/strict';
import { account, admin, fund, visit } from './visit.mjs';

const owner = await account('Harbour café', '500', 'operator');
const approver = await account('Treasurer');
const agent = await account('Bank desk');
const integrator = await account('Till app');
await admin('/v1/agents', { account: agent.id });
await admin('/v1/integrators', { account: integrator.id, fee_bps: 100 });

const payment = await owner.api('/v1/payments', { asset: 'USDC', amount: '10' });
await fund(payment.deposit.address, '10');
await owner.api(`/v1/payments/${payment.id}/refunds`, { reason: 'Own refund', destination: approver.id });
await owner.api('/v1/accounts/me/approval-policy', { approvers: [approver.id], threshold: 1 }, 'PUT');
await owner.api('/v1/remittances', { agent: agent.id, asset: 'USDC', amount: '100', integrator: integrator.id });

await visit(async (tab) => {
  await tab.enter(owner.api_key);
  await tab.open('Refunds');
  await tab.row('Own refund').getByRole('button', { name: 'Cancel' }).first().waitFor();
  assert.equal(await tab.row('Own refund').getByRole('button', { name: 'Approve' }).count(), 0);

  await tab.enter(approver.api_key);
  await tab.open('Approvals');
  await tab.sees('100.00 USDC');
  await tab.follow('Remittance');
  await tab.press('Approve');
  await tab.confirm(null, ['96.50 USDC', integrator.id, '2.50 USDC', 'The gateway'], 'Approve the request');
  await tab.photograph('approval-outlays');
});
