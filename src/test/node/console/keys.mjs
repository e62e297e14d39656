// Scoped keys, and a gateway that requires two admins.
import assert from 'node:assert/strict';
import { account, admin, adminKey, client, visit } from './visit.mjs';

const shop = await admin('/v1/accounts', { name: 'Corner Books' });

async function secretShown(tab) {
  const secret = await tab.dialog.locator('code').textContent();
  await tab.finish('Done');
  return secret;
}

async function makeAndUseAReadKey(tab) {
  await tab.enter(shop.api_key);
  await tab.open('API keys');
  await tab.press('Revoke');
  await tab.sees('last key, and the account has no wallet', tab.dialog);
  await tab.finish('Cancel');

  await tab.press('New key');
  await tab.type({ Name: 'Accountant', 'Days until it expires': '30' });
  await tab.photograph('new-key');
  await tab.finish('Create the key');
  const readKey = await secretShown(tab);
  await tab.row('Accountant').filter({ hasText: 'read' }).filter({ hasText: 'Until' }).waitFor();
  await tab.press('Revoke', tab.row('Unnamed'));
  await tab.sees('No other key can bill or spend or manage', tab.dialog);
  await tab.finish('Cancel');

  await tab.enter(readKey);
  await tab.sees('This key can only read');
  await tab.open('API keys');
  await tab.photograph('read-key');
  await tab.press('New key');
  await tab.sees('Sign in with a stronger key', tab.dialog);
  await tab.finish('Done');
}

async function requireTwoAdmins(tab, page) {
  await tab.enter(adminKey);
  await tab.open('Two admins');
  await tab.sees('make a second admin first');
  const second = await account('Second admin', null, 'admin');
  await tab.press('Require two admins');
  await tab.finish('Require two admins');
  await tab.sees(/^Required$/);

  await tab.open('Accounts');
  await tab.follow('Corner Books');
  await tab.press('New key');
  await tab.finish('Create the key');
  await page.getByRole('heading', { name: 'Create key Pending' }).waitFor();

  await tab.enter(second.api_key);
  await tab.open('Two admins');
  await tab.row('Create key').waitFor();
  await tab.photograph('two-admins');
  await tab.follow('Create key');
  await tab.press('Approve');
  await tab.sees('The admin who asked gets a key', tab.dialog);
  await tab.photograph('admin-request');
  await tab.confirm(null, [shop.id, 'Scopes', /^read$/], 'Approve the request');
  await tab.sees('has been carried out');

  await tab.enter(adminKey);
  await tab.open('Approvals');
  await tab.follow('Admin request');
  await tab.press('Show the secret');
  await tab.finish('Show it');
  assert.equal((await client(await secretShown(tab))('/v1/accounts/me')).id, shop.id);
  await page.getByRole('button', { name: 'Show the secret' }).waitFor({ state: 'detached' });
}

await visit(async (tab, page) => {
  await makeAndUseAReadKey(tab);
  await requireTwoAdmins(tab, page);
});
