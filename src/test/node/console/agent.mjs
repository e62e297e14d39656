// A sender makes a remittance with a pickup code. An agent pays it out, and fails another. Then the
// payouts that go wrong: declined, locked, disputed, complained about, and left by a removed agent.
import assert from 'node:assert/strict';
import { account, admin, adminKey, ledgers, MARKUP, visit } from './visit.mjs';

const sender = await account('Sender', '1500');
const agent = await account('Plaza exchange');
await admin('/v1/agents', { account: agent.id });

async function send(tab) {
  await tab.enter(sender.api_key);
  await tab.open('Remittances');
  await tab.press('New remittance');
  await tab.type({
    Agent: agent.id,
    Amount: '1000',
    Currency: 'MXN',
    Country: 'MX',
    Beneficiary: 'Harbour school office',
  });
  await tab.photograph('remittance-form');
  await tab.confirm({}, ['1,000.00 USDC', agent.id, '975.00 USDC'], 'Lock in escrow');
  const code = await tab.dialog.locator('code').textContent();
  await tab.finish('Done');
  await tab.sees('Locked in escrow');
  await tab.open('Remittances');
  await tab.photograph('remittances');
  return code;
}

async function payOut(tab, code) {
  await tab.enter(agent.api_key);
  await tab.press('Start', tab.row('Harbour'));
  await tab.confirm(null, ['1,000.00 USDC', 'Harbour school office'], 'Start');
  await sender.api('/v1/remittances', { agent: agent.id, asset: 'USDC', amount: '200', beneficiary: { name: MARKUP } });
  await tab.row(MARKUP).waitFor();
  await tab.tile('In progress', '1').waitFor();
  await tab.photograph('queue');

  await tab.press('Confirm', tab.row('Harbour'));
  await tab.type({ 'Pickup code': 'a guess' });
  await tab.press('Review');
  tab.expectFailure('422');
  await tab.press('Confirm the payout', tab.dialog);
  await tab.dialog.locator('[name=proof][aria-invalid=true]').waitFor();
  await tab.confirm(
    { 'Pickup code': code.toUpperCase().replace(/..../g, '$& ') },
    ['975.00 USDC', sender.id],
    'Confirm the payout',
  );
  assert.equal(await agent.balance(), '975.0000000');
}

async function fail(tab) {
  await tab.press('Start', tab.row(MARKUP));
  await tab.finish('Start');
  await tab.press('Fail', tab.row(MARKUP));
  await tab.confirm({ Reason: 'Nobody came' }, ['200.00 USDC', sender.id], 'Refund the sender');
  await tab.sees('Nothing in progress');
  assert.equal(await sender.balance(), '500.0000000');
}

async function another(name, fields) {
  const body = { agent: agent.id, asset: 'USDC', amount: '100', beneficiary: { name }, ...fields };
  return `/v1/remittances/${(await sender.api('/v1/remittances', body)).id}`;
}

async function openAs(tab, key, name) {
  await tab.enter(key);
  await tab.open('Remittances');
  await tab.follow(name);
  await tab.sees('Timeline');
}

async function decline(tab) {
  await another('Hill clinic');
  await tab.open('Payout queue');
  await tab.press('Decline', tab.row('Hill clinic'));
  await tab.confirm({ Reason: 'No cash today' }, ['100.00 USDC', sender.id], 'Refund the sender');
  await tab.sees('1 declined');
  assert.equal(await sender.balance(), '500.0000000');
}

async function unlockAndDispute(tab) {
  const path = await another('River farm', { proof_commitment: '0'.repeat(64) });
  await agent.api(`${path}/start`, {});
  for (let tries = 0; tries < 5; tries++)
    await assert.rejects(agent.api(`${path}/confirm`, { proof: 'a guess' }), /invalid_proof/);
  await openAs(tab, sender.api_key, 'River farm');
  await tab.sees('Five wrong pickup codes have locked');
  await tab.photograph('remittance-locked');
  await tab.press('Set a new code');
  await tab.confirm(null, ['100.00 USDC'], 'Set the code');
  const code = await tab.dialog.locator('code').textContent();
  await tab.finish('Done');
  await sender.api(`${path}/dispute`, { reason: 'No cash came' });

  await openAs(tab, agent.api_key, 'River farm');
  await tab.press('Add a statement');
  await tab.type({ 'Your side': MARKUP });
  await tab.finish('Add');
  await tab.sees(MARKUP);
  await tab.photograph('remittance-disputed');
  await tab.press('Present the code');
  await tab.type({ 'Pickup code': code });
  await tab.finish('Present the code');

  await openAs(tab, sender.api_key, 'River farm');
  await tab.sees('The agent presented the right pickup code');
  await tab.press('Concede');
  await tab.confirm({}, ['97.50 USDC', agent.id], 'Concede');
  assert.equal(await agent.balance(), '1072.5000000');
}

async function complainAndRemove(tab) {
  await openAs(tab, sender.api_key, 'Harbour');
  await tab.press('Complain');
  await tab.type({ 'What went wrong': 'I never got the cash' });
  await tab.finish('File the complaint');
  await another('Market stall');
  await admin(`/v1/agents/${agent.id}`, undefined, 'DELETE');
  await ledgers();

  await tab.enter(adminKey);
  await tab.open('Needs attention');
  await tab.row('agent was removed').waitFor();
  await tab.photograph('remittance-cases');
  await tab.press('Cancel', tab.row('agent was removed'));
  await tab.confirm({}, ['100.00 USDC', sender.id], 'Refund the sender');
  await tab.press('Answer', tab.row('I never got the cash'));
  await tab.type({ Answer: 'The school signed for it' });
  await tab.finish('Close the complaint');
  await openAs(tab, sender.api_key, 'Harbour');
  await tab.sees('The school signed for it');
  await tab.photograph('remittance-complaint');
  assert.equal(await sender.balance(), '400.0000000');
}

await visit(async (tab) => {
  await payOut(tab, await send(tab));
  await fail(tab);
  await tab.open('Remittances');
  await tab.follow('Harbour');
  await tab.sees('A wrong pickup code was tried');
  await tab.sees('Paid out');
  await tab.photograph('remittance');
  await decline(tab);
  await unlockAndDispute(tab);
  await complainAndRemove(tab);
});
