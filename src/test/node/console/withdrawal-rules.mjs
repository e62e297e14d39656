// An admin sets withdrawal rules, a member sees the fee and limits its destinations, and the admin releases a payout.
import assert from 'node:assert/strict';
import { account, adminKey, MARKUP, visit } from './visit.mjs';

const member = await account('Ada', '500');

await visit(async (tab, page) => {
  await tab.enter(adminKey);
  await tab.open('Withdrawal rules');
  await tab.press('Change', page.locator('.card', { has: page.getByRole('heading', { name: 'USDC' }) }));
  await tab.confirm({ Fee: '1', 'Review above': '100' }, ['100.00 USDC'], 'Save');
  await tab.press('Add an override');
  await tab.type({ Account: member.id, Asset: { label: 'USDC' } });
  await tab.finish('Next');
  await tab.confirm({ Fee: '0.5' }, [member.id, '0.50 USDC'], 'Save');
  await tab.sees('Fee: 0.50 USDC');

  await tab.press('Sign out');
  await tab.enter(member.api_key);
  await tab.open('Saved destinations');
  await tab.press('Save a destination');
  await tab.confirm({ Destination: member.wallet.publicKey(), Name: MARKUP }, ['At once'], 'Save');
  await tab.sees('Usable', tab.row(MARKUP));
  await tab.press('Turn on the limit');
  await tab.confirm({}, ['1 day'], 'Turn on the limit');
  await tab.press('Lift the limit');
  await tab.confirm(null, ['1 day'], 'Lift the limit');
  await tab.sees('If you did not ask for that');
  await tab.photograph('saved-destinations');
  await tab.open('Withdrawals');
  await tab.press('Withdraw');
  await tab.confirm({ Amount: '150' }, ['0.50 USDC', '150.50 USDC', 'It will wait for an operator'], 'Withdraw');
  await tab.sees('The withdrawal waits.', tab.dialog);
  await tab.finish('Done');
  assert.equal(await member.balance(), '349.5000000');

  await tab.press('Sign out');
  await tab.enter(adminKey);
  await tab.open('Withdrawal rules');
  await tab.sees('150.00 USDC');
  await tab.photograph('withdrawal-rules');
  await tab.open('Needs attention');
  await tab.press('Release', tab.row('Payout to review'));
  await tab.confirm(null, [member.id, '150.00 USDC'], 'Release');
  await tab.sees('All clear');
  assert.equal((await member.api('/v1/withdrawals')).data[0].review, 'released');
});
