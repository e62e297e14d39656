// A payout that a block holds shows in Needs attention with its reason, and an admin cancels it there.
// Further argument: the blocked account.
import { adminKey, visit } from './visit.mjs';

const [account] = process.argv.slice(5);

await visit(async (tab, page) => {
  await tab.enter(adminKey);
  await tab.sees('The paying account is blocked.', tab.row('Waiting payout'));
  await tab.photograph('waiting');
  await tab.press('Cancel', tab.row('Waiting payout'));
  await tab.confirm(null, ['7.00 USDC'], 'Cancel the withdrawal');
  await tab.sees('All clear');

  await page.evaluate((id) => {
    location.hash = `#/accounts/${id}`;
  }, account);
  await tab.press('Edit');
  await tab.type({ 'Pooled: many people share this address, as at an exchange': true });
  await tab.finish('Save');
  await tab.sees('each of its memos has limits of its own');
});
