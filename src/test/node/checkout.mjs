// A customer's whole visit in Chromium: scan the code, pay with the official SDK, watch the page.
// Usage: node checkout.mjs SANDBOX_URL MERCHANT_KEY SCREENSHOT_FOLDER ADMIN_KEY
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { Asset, Keypair, Memo, Operation, TransactionBuilder, rpc } from '@stellar/stellar-sdk';
import jsQR from 'jsqr';
import { chromium } from 'playwright-core';
import { PNG } from 'pngjs';

const [base, key, folder, adminKey] = process.argv.slice(2);
const SCREENS = { desktop: { width: 1280, height: 900 }, phone: { width: 375, height: 740 } };
const wallet = Keypair.random();
const node = new rpc.Server(`${base}/sandbox/rpc`, { allowHttp: true });

async function post(route, body) {
  const headers = { authorization: `Bearer ${key}` };
  const answer = await fetch(base + route, { method: 'POST', headers, body: JSON.stringify(body) });
  assert.ok(answer.ok, await answer.clone().text());
  return answer.json();
}

async function scan(page) {
  const picture = PNG.sync.read(await page.locator('#qr').screenshot());
  return jsQR(new Uint8ClampedArray(picture.data), picture.width, picture.height).data;
}

// Does what a wallet does, knowing nothing but the SEP-7 URI.
async function pay(uri, amount) {
  assert.ok(uri.startsWith('web+stellar:pay?'));
  const request = Object.fromEntries(new URL(uri).searchParams);
  assert.equal(request.memo_type, 'MEMO_ID');
  const options = { fee: '100', networkPassphrase: request.network_passphrase };
  const asset = new Asset(request.asset_code, request.asset_issuer);
  const transaction = new TransactionBuilder(await node.getAccount(wallet.publicKey()), options)
    .addOperation(Operation.payment({ destination: request.destination, asset, amount: amount ?? request.amount }))
    .addMemo(Memo.id(request.memo))
    .setTimeout(0)
    .build();
  transaction.sign(wallet);
  assert.equal((await node.sendTransaction(transaction)).status, 'PENDING');
  await post('/sandbox/ledgers', { count: 1 });
}

async function photograph(page, name) {
  for (const [screen, size] of Object.entries(SCREENS)) {
    await page.setViewportSize(size);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), size.width, `${name} overflows`);
    await page.screenshot({ path: path.join(folder, `${name}-${screen}.png`), fullPage: true });
  }
}

async function payCharge(page) {
  const order = { asset: 'USDC', amount: '42.5', description: 'Two paperbacks and a pocket atlas' };
  const payment = await post('/v1/payments', { ...order, return_url: `${base}/thanks` });
  await page.goto(payment.checkout_url);
  await page.evaluate(() => (window.neverReloaded = true));
  await photograph(page, 'checkout');
  assert.equal(await scan(page), payment.sep7_uri);
  assert.equal(await page.getAttribute('#wallet', 'href'), payment.sep7_uri);
  await page.locator('[data-seconds-left]', { hasText: /^29:\d\d$/ }).waitFor();
  await page.getByLabel('Copy the memo').click();
  await page.getByText('Copied').waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), payment.deposit.memo);

  await pay(await scan(page), '40');
  await page.locator('.notice', { hasText: 'Send the remaining 2.50 USDC' }).waitFor();
  await photograph(page, 'underpaid');
  await pay(await scan(page));
  await page.getByRole('heading', { name: 'Paid' }).waitFor();
  assert.ok(await page.evaluate(() => window.neverReloaded));
  assert.equal(await page.getAttribute('#return', 'href'), `${base}/thanks`);
  await photograph(page, 'paid');
}

async function leaveLinkAndComeBack(page) {
  const link = await post('/v1/payment-links', { asset: 'USDC', description: 'Support our reading club', max_uses: 1 });
  await page.goto(`${link.url}?fbclid=IwAR0x&utm_campaign=50%off`);
  for (const [typed, shown] of [
    ['1,234', 'This could mean two things. Write 1234 or 1,2340.'],
    ['1.234', 'You will pay 1.2340 USDC'],
    ['1.200,50', 'You will pay 1200.50 USDC'],
    ['1,2,3', 'Write a number such as 12.50 or 12,50.'],
    ['7,25', 'You will pay 7.25 USDC'],
  ]) {
    await page.getByLabel('Amount in USDC').fill(typed);
    assert.equal(await page.textContent('#understood'), shown);
  }
  await photograph(page, 'link');
  await page.getByRole('button', { name: 'Continue to payment' }).click();
  await page.waitForURL(/checkout/);
  assert.match(await scan(page), /amount=7\.2500000/);
  await page.goto(link.url);
  await page.getByRole('link', { name: 'Go back to it' }).click();
  await page.waitForURL(/checkout/);
  await post('/sandbox/ledgers', { count: 1, seconds: 3600 });
  await page.getByRole('heading', { name: 'Payment expired' }).waitFor();
  await page.emulateMedia({ colorScheme: 'dark' });
  await photograph(page, 'expired-dark');
  await page.emulateMedia({ colorScheme: 'light' });
}

async function printInvoice(page) {
  const invoice = await post('/v1/invoices', {
    asset: 'USDC',
    number: '2026-041',
    customer: { name: 'Example School', email: 'accounts@example.com' },
    note: 'Thank you for your order.',
    line_items: [
      { description: 'Pocket atlas, classroom edition', quantity: 60, unit_amount: '18.5' },
      { description: 'Delivery', unit_amount: '25' },
    ],
  });
  await page.goto(invoice.url);
  await photograph(page, 'invoice');
  const button = page.getByRole('link', { name: 'Pay 1,135.00 USDC' });
  await button.waitFor();
  await page.emulateMedia({ media: 'print' });
  await button.waitFor({ state: 'hidden' });
}

async function followBlock(browser) {
  const payment = await post('/v1/payments', { asset: 'USDC', amount: '5' });
  const link = await post('/v1/payment-links', { asset: 'USDC', amount: '5' });
  const invoice = await post('/v1/invoices', { asset: 'USDC', line_items: [{ description: 'Map', unit_amount: '5' }] });
  const open = async (name, url, request) => {
    const page = await browser.newPage();
    await page.goto(url);
    await page.locator(request).waitFor();
    return { name, page, request };
  };
  const visits = [
    await open('checkout', payment.checkout_url, '#qr'),
    await open('link', link.url, 'form'),
    await open('invoice', invoice.url, '.fields'),
  ];
  const block = (blocked) =>
    fetch(`${base}/v1/accounts/${payment.merchant}`, {
      method: 'PATCH',
      headers: { authorization: `Bearer ${adminKey}` },
      body: JSON.stringify({ blocked }),
    });

  await block(true);
  for (const { name, page, request } of visits) {
    await page.locator('.notice', { hasText: 'just now' }).waitFor();
    assert.equal(await page.locator(request).count(), 0);
    await photograph(page, `${name}-unavailable`);
  }
  await block(false);
  for (const { page, request } of visits) await page.locator(request).waitFor();
}

await post('/sandbox/fund', { address: wallet.publicKey(), asset: 'USDC', amount: '100' });
await post('/sandbox/ledgers', { count: 1 });
const executablePath = process.env.PATH.split(path.delimiter)
  .flatMap((directory) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(directory, name)))
  .find(existsSync);
assert.ok(executablePath, 'Chromium is not on PATH');
const args = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const browser = await chromium.launch({ executablePath, args });
try {
  const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => request.url().startsWith(`${base}/`) || faults.push(request.url()));
  await payCharge(page);
  await leaveLinkAndComeBack(page);
  await printInvoice(page);
  await followBlock(browser);
  assert.deepEqual(faults, []);
} finally {
  await browser.close();
}
