// An admin clears what needs a person, reads the audit, and changes agents, limits, fees and the pause.
import assert from 'node:assert/strict';
import { account, admin, fund, ledgersUntil, MARKUP, visit } from './visit.mjs';

const operator = await account('Duty operator', null, 'admin');
const member = await account('Market stall', '900');
const agent = await account('Station kiosk');
const remittance = { agent: agent.id, asset: 'USDC' };

async function registerAgent(tab) {
  await tab.open('Agents and limits');
  await tab.press('Register an agent');
  await tab.type({ Account: agent.id });
  await tab.finish('Register');
  await tab.press('Set a limit');
  await tab.type({ Currency: 'KES', Country: 'KE', Limit: '2500', Asset: 'USDC' });
  await tab.finish('Save');
  await tab.row('2,500.00').waitFor();
  await tab.photograph('agents');
  await tab.press('Record', tab.row('Station kiosk'));
  await tab.sees('Completed', tab.dialog);
  await tab.finish('Done');
  await tab.press('Remove', tab.row('KES'));
  await tab.finish('Remove');
  await tab.row('KES').waitFor({ state: 'detached' });
}

async function makeTrouble() {
  const payment = await member.api('/v1/payments', { asset: 'USDC', amount: '50' });
  await fund(payment.deposit.address, '50');
  await member.api(`/v1/payments/${payment.id}/refunds`, { amount: '20', reason: MARKUP });
  for (const [amount, expires_in_seconds] of [
    ['400', undefined],
    ['33', 100],
  ]) {
    const { id } = await member.api('/v1/remittances', { ...remittance, amount, expires_in_seconds });
    await agent.api(`/v1/remittances/${id}/start`, {});
    if (!expires_in_seconds) await member.api(`/v1/remittances/${id}/dispute`, { reason: 'The cash was short' });
  }
  await admin('/sandbox/ledgers', { count: 1, seconds: 200 });
  await fund(member.deposit.account, '61');
  await fund(member.deposit.account, '62');
}

async function clearTrouble(tab) {
  await tab.open('Needs attention');
  await tab.row('Overdue escrow').waitFor();
  await tab.photograph('attention');
  await tab.press('Assign', tab.row('61.00'));
  await tab.confirm({ Account: member.id }, ['61.00 USDC', 'Market stall', member.id], 'Assign');
  await tab.press('Return', tab.row('62.00'));
  await tab.confirm({}, ['62.00 USDC'], 'Return');
  await tab.press('Approve', tab.row(MARKUP));
  await tab.confirm(null, ['19.80 USDC'], 'Send the refund');
  await tab.press('Resolve', tab.row('400.00'));
  await tab.confirm({ 'Decide for': 'agent' }, ['390.00 USDC', agent.id], 'Resolve');
  await tab.press('Resolve', tab.row('Overdue escrow'));
  await tab.confirm({ 'Decide for': 'sender' }, ['33.00 USDC', member.id], 'Resolve');
  await tab
    .row(/Station kiosk|Market stall|6[12]\.00/)
    .first()
    .waitFor({ state: 'detached' });
  assert.deepEqual([await member.balance(), await agent.balance()], ['591.0000000', '390.0000000']);
}

async function control(tab) {
  await tab.open('Fees and controls');
  await tab.press('Change fees');
  await tab.type({ Remittances: '1.15' });
  await tab.finish('Save');
  assert.equal((await admin('/v1/settings')).remittance_fee_bps, 115);
  await admin('/v1/settings', { remittance_fee_bps: 250 }, 'PATCH');
  await tab.press('Withdraw', tab.row('USDC'));
  await tab.confirm(
    { 'Amount in USDC': '4.75', Destination: operator.address },
    ['4.75 USDC', operator.address],
    'Withdraw',
  );
  await tab.photograph('controls');
  await tab.press('Pause');
  await tab.finish('Pause');
  await assert.rejects(member.api('/v1/remittances', { ...remittance, amount: '1' }), /paused/);
  await tab.open('Custody');
  await tab.sees('The books are balanced');
  await tab.photograph('custody');
  await tab.press('Resume');
  await tab.finish('Resume');
  await tab.open('Withdrawals');
  await ledgersUntil(tab.row('4.75').filter({ hasText: 'Confirmed' }).first());
}

async function block(tab) {
  await tab.open('Accounts');
  await tab.photograph('accounts');
  await tab.follow('Market stall');
  await tab.press('Edit');
  await tab.type({ 'Blocked from moving money': true });
  await tab.finish('Save');
  await tab.sees('Blocked');
  assert.ok((await admin(`/v1/accounts/${member.id}`)).blocked);
  await tab.photograph('account');
}

/** An operator lacks some of an admin's routes, and asking for one would log an error. */
async function tourAsOperator(tab, page) {
  await tab.enter((await account('Night operator', null, 'operator')).api_key);
  for (const title of await page.getByRole('navigation', { name: 'Main' }).getByRole('link').allTextContents()) {
    await tab.open(title);
    await page.locator('.skeleton').first().waitFor({ state: 'detached' });
  }
}

await visit(async (tab, page) => {
  await tab.enter(operator.api_key);
  await registerAgent(tab);
  await makeTrouble();
  await clearTrouble(tab);
  await control(tab);
  await block(tab);
  await tourAsOperator(tab, page);
});
