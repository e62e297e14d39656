// A merchant gets paid, refunds, bills, downloads its report, and sets up a webhook and a key.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { account, client, fund, MARKUP, visit } from './visit.mjs';

const shop = await account('Corner Bookshop');

async function getPaid(tab) {
  await tab.open('Sales');
  await tab.sees('No sales in this period');
  await tab.press('New payment');
  await tab.type({
    Amount: '42.5',
    Asset: 'USDC',
    Description: 'Two paperbacks',
    'Customer’s email': 'buyer@example.com',
  });
  await tab.finish('Create the payment');
  await tab.sees('Nothing has come yet');
  const [payment] = (await shop.api('/v1/payments')).data;
  await fund(payment.deposit.address, '45');
  await tab.sees('Overpaid:');
  await tab.photograph('payment');
  await tab.press('Accept');
  await tab.confirm(null, ['2.50 USDC'], 'Accept');
  await tab.press('Refund');
  await tab.confirm(
    { 'Amount in USDC': '10', Reason: 'One came back' },
    ['10.00 USDC', (await shop.api(`/v1/payments/${payment.id}`)).payer],
    'Refund',
  );
  await tab.row('One came back').waitFor();
  assert.equal(await shop.balance(), '35.0000000');
  await tab.open('Refunds');
  await tab.photograph('refunds');
  await tab.press('Cancel', tab.row('One came back'));
  await tab.confirm(null, ['10.00 USDC'], 'Cancel the refund');
}

async function search(tab, page) {
  await shop.api('/v1/payments', { asset: 'USDC', amount: '3', description: MARKUP });
  await tab.open('Payments');
  await tab.row(MARKUP).waitFor();
  await tab.photograph('payments');
  await page.getByRole('searchbox').fill('paperbacks');
  await page.keyboard.press('Enter');
  await tab.row(MARKUP).waitFor({ state: 'detached' });
  await tab.row('Two paperbacks').waitFor();
}

async function report(tab, page) {
  await tab.open('Sales');
  await page.getByLabel('Asset').selectOption('USDC');
  await tab.tile('Volume', '45.00').waitFor();
  await tab.photograph('sales');
  await tab.press('Download report');
  const [download] = await Promise.all([page.waitForEvent('download'), tab.finish('Download')]);
  assert.match(await readFile(await download.path(), 'utf8'), /^\ufefftime,[\s\S]*closing_balance.*45\.0000000/);
}

async function bill(tab) {
  await tab.open('Payment links');
  await tab.press('New link');
  await tab.type({ Amount: '15,50', Description: 'Friday reading', 'Most uses': '40' });
  await tab.sees('Read as 15.50', tab.dialog);
  await tab.photograph('decimal-comma');
  await tab.finish('Create the link');
  await tab.finish('Done');
  await tab.row('0 of 40').filter({ hasText: '15.50' }).waitFor();
  await tab.photograph('links');
  await tab.press('Deactivate');
  await tab.finish('Deactivate');
  await tab.row('Deactivated').waitFor();

  await tab.open('Invoices');
  await tab.press('New invoice');
  await tab.type({
    Customer: 'Example School',
    Number: '2026-041',
    Due: `${new Date().getFullYear() + 1}-01-15`,
    Asset: 'USDC',
    Item: 'Pocket atlas',
    Quantity: '60',
    'Unit price': '18.5',
  });
  await tab.press('Add a line');
  await tab.type({ Item: 'Delivery', 'Unit price': '25' });
  await tab.photograph('invoice-form');
  await tab.confirm({}, ['1,135.00 USDC'], 'Create the invoice');
  await tab.finish('Done');
  await tab.row('1,135.00').waitFor();
  await tab.photograph('invoices');
  await tab.press('Void');
  await tab.finish('Void');
}

async function hearEvents(tab) {
  const heard = [];
  const server = createServer((request, response) => {
    heard.push(`${request.headers['webhook-id']} ${request.headers['x-api-key']}`);
    response.end('Thanks');
  })
    .listen(0, '127.0.0.1')
    .unref();
  await once(server, 'listening');
  await tab.open('Webhooks');
  await tab.press('New endpoint');
  await tab.type({
    URL: `http://127.0.0.1:${server.address().port}/hooks`,
    'Event types': 'payment.*, refund.completed, streams.*',
    Headers: 'X-Api-Key: till:42',
  });
  await tab.finish('Add the endpoint');
  await tab.sees('whsec_');
  await tab.photograph('secret');
  await tab.finish('Done');
  await tab.press('Send test');
  await tab.finish('Send test');
  await tab.row('Thanks').waitFor();
  await tab.press('Replay');
  await tab.finish('Replay');
  await tab.row('Thanks').nth(1).waitFor();
  assert.deepEqual(heard, [heard[0], heard[0]]);
  assert.match(heard[0], / till:42$/);
  await tab.sees('streams.* matches no event. Did you mean stream.*?');
  await tab.photograph('webhook');
  await tab.press('Edit');
  await tab.type({ 'Event types': '' });
  await tab.finish('Save');
  await tab.sees('All events');
  await tab.sees('X-Api-Key');
  await tab.press('Pause');
  await tab.finish('Pause');
  await tab.open('Webhooks');
  await tab.row('Paused').waitFor();
  await tab.photograph('webhooks');
}

async function makeKey(tab) {
  await tab.open('API keys');
  await tab.press('New key');
  await tab.type({ Name: 'Till' });
  await tab.finish('Create the key');
  const till = client(await tab.dialog.locator('code').textContent());
  await tab.finish('Done');
  assert.equal((await till('/v1/accounts/me')).id, shop.id);
  await tab.press('Revoke', tab.row('Till'));
  await tab.finish('Revoke');
  await assert.rejects(till('/v1/accounts/me'), /unauthorized/);
  await tab.row('Revoked').waitFor();
  await tab.photograph('keys');
}

await visit(async (tab, page) => {
  await tab.enter(shop.api_key);
  await getPaid(tab);
  await search(tab, page);
  await report(tab, page);
  await bill(tab);
  await hearEvents(tab);
  await makeKey(tab);
});
