// A shop charges with a held split and refunds, a seller sees its share, and an agent earns and sets a schedule.
import assert from 'node:assert/strict';
import { account, admin, adminKey, fund, ledgersUntil, visit } from './visit.mjs';

const shop = await account('Market hall', '100');
const seller = await account('Potter');
const agent = await account('Corner desk');
const later = (days) => admin('/sandbox/ledgers', { count: 1, seconds: days * 86400 });

async function sellAndRefund(tab, page) {
  await tab.enter(shop.api_key);
  await tab.open('Payments');
  await tab.press('New payment');
  await tab.press('Add a split');
  await tab.type({ Amount: '100', Asset: 'USDC', 'Share for': seller.id, 'Or a fixed amount': '49', Hold: '86400' });
  await tab.photograph('split-form');
  await tab.press('Create the payment', tab.dialog);
  await tab.confirm(null, [seller.id, '49.00 USDC'], 'Create the payment');
  await tab.sees('held for 1 day');
  await fund((await shop.api('/v1/payments')).data[0].deposit.address, '100');
  await tab.row('Until').waitFor();
  await tab.press('Refund');
  await tab.confirm(
    { 'Amount in USDC': '10', Reason: 'Chipped', Destination: seller.address },
    ['4.90 USDC', '5.10 USDC'],
    'Refund',
  );
  if (await tab.dialog.isVisible()) await tab.finish('Done');
  await tab.row('44.10 USDC').waitFor();
  await tab.photograph('payment-splits');

  await tab.enter(seller.api_key);
  await tab.open('Held shares');
  await tab.row('44.10 USDC').filter({ hasText: 'Until' }).waitFor();
  await tab.photograph('held-shares');
  await later(2);
  await ledgersUntil(page.locator('.badge', { hasText: 'Released' }));
  assert.equal(await seller.balance(), '44.1000000');
}

async function earnAndSchedule(tab) {
  await admin('/v1/agents', { account: agent.id });
  await tab.enter(adminKey);
  await tab.open('Agents and limits');
  await tab.press('Commission', tab.row('Corner desk'));
  await tab.confirm({ 'Commission, in percent': '40' }, ['40%', agent.id], 'Save');
  await tab.row('40%').waitFor();
  await tab.photograph('agents-commission');
  const { id } = await shop.api('/v1/remittances', { agent: agent.id, asset: 'USDC', amount: '100' });
  await agent.api(`/v1/remittances/${id}/confirm`, {});
  assert.equal(await agent.balance(), '98.5000000');

  await tab.enter(agent.api_key);
  await tab.open('Settlements');
  await tab.press('Set a schedule');
  await tab.type({ Asset: 'USDC', Keep: '200' });
  await tab.photograph('schedule-form');
  await tab.confirm({}, ['Your whole USDC balance', '200.00 USDC'], 'Set the schedule');
  await later(2);
  await tab.sees('The balance was not above what it keeps');
  await tab.photograph('schedule-skipped');
  await tab.press('Change');
  await tab.confirm({ Keep: '' }, ['Your whole USDC balance'], 'Set the schedule');
  await later(2);
  await tab.follow('Its settlement');
  await tab.sees('Other funds');
  assert.equal(await agent.balance(), '0.0000000');
}

await visit(async (tab, page) => {
  await sellAndRefund(tab, page);
  await earnAndSchedule(tab);
});
