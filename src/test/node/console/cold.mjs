// An admin finds custody short of USDC, gets the refill, and changes cold storage.
// Further argument: a cold account that has no trustline for GOLD.
import assert from 'node:assert/strict';
import { adminKey, visit } from './visit.mjs';

const [cold] = process.argv.slice(5);

await visit(async (tab, page) => {
  /** @param {string} code */
  const storage = (code) => page.locator('.card', { hasText: 'In cold accounts' }).locator('tr', { hasText: code });
  await tab.enter(adminKey);
  await tab.sees('Custody is short of USDC');
  await tab.open('Custody');
  await tab.sees('An admin can have custody swept to any account');
  await storage('800.00 USDC').waitFor();
  await tab.sees('Never', page.locator('.card', { hasText: 'Last replaced' }));
  await tab.photograph('custody-cold');

  await tab.press('Refill', storage('USDC'));
  await tab.sees('600.00 USDC');
  assert.match(await page.getByText('Open in a wallet').getAttribute('href'), /^web\+stellar:tx\?xdr=AAAA/);
  await tab.photograph('custody-refill');
  await tab.finish('Done');

  await tab.press('Set up', storage('XLM'));
  const limits = { 'Cold account': cold, 'Most in custody': '50', 'Left after a sweep': '20' };
  await tab.confirm(limits, [cold, '50 XLM'], 'Save');
  await tab.sees('Above 50.00, swept to 20.00');

  await tab.press('Turn off', storage('USDC'));
  await tab.finish('Turn it off');
  await storage('Retired').waitFor();
});
