// A shop and its buyer read their pages while money arrives, goes back and fails to go back.
import assert from 'node:assert/strict';
import { Keypair } from '@stellar/stellar-sdk';
import { account, admin, base, folder, fund, ledgers, ledgersUntil, visit } from './visit.mjs';

const shop = await account('Map shop');
const buyer = await account('Buyer');

const charge = (amount, description) => shop.api('/v1/payments', { asset: 'USDC', amount, description });
const show = (page, id) => page.goto(`${base}/#/payments/${id}`);
const line = (page, label, figure) =>
  page.locator('dl > div').filter({ has: page.getByText(label, { exact: true }), hasText: figure });

/** Confirms a review that has gone out of date, and checks the one that takes its place. */
async function confirmAgain(tab, verb, status, shown) {
  tab.expectFailure(status);
  await tab.press(verb, tab.dialog);
  await tab.sees('nothing was done', tab.dialog);
  await tab.confirm(null, shown, verb);
}

async function moreMoneyArrives(tab, page) {
  const invoice = await shop.api('/v1/invoices', {
    asset: 'USDC',
    line_items: [{ description: 'Globe', unit_amount: '100' }],
  });
  const { deposit } = await shop.api(`/v1/payments/${invoice.payment}`);
  await fund(deposit.address, '1');
  await show(page, invoice.payment);
  await tab.press('Return');
  await tab.type({ Destination: buyer.address });
  await tab.press('Review');
  await tab.sees(/voids the whole invoice of 100.00 USDC.*99.00 USDC/, tab.dialog);
  await fund(deposit.address, '80');
  await confirmAgain(tab, 'Return', '412', ['81.00 USDC', buyer.address, '19.00 USDC']);
  await ledgersUntil(line(page, 'Returned', '81.00'));

  const short = await charge('25', 'Short');
  await fund(short.deposit.address, '5');
  await show(page, short.id);
  await tab.press('Accept');
  await tab.sees('you give up the other 20.00 USDC', tab.dialog);
  await fund(short.deposit.address, '15');
  await confirmAgain(tab, 'Accept', '412', ['20.00 USDC', 'the other 5.00 USDC']);
}

async function figuresSum(tab, page, checkout) {
  const payment = await charge('25', 'Atlas');
  await fund(payment.deposit.address, '25');
  await checkout.goto(payment.checkout_url);
  await fund(payment.deposit.address, '5');
  await show(page, payment.id);
  await tab.press('Return');
  await page.evaluate(() => document.getElementById('toasts').replaceChildren());
  await tab.confirm({ Destination: Keypair.random().publicKey() }, ['5.00 USDC'], 'Return');
  // The gateway may find the fault before or after the console asks how the return went.
  await tab.sees(/The return (is on its way|failed)/);
  if (await tab.dialog.isVisible()) await tab.finish('Done');
  await ledgersUntil(page.getByText(/The last return failed. The destination does not/));
  await tab.photograph('failed-return');
  await checkout.getByRole('main').getByText('could not be delivered').waitFor();

  await tab.press('Return');
  await tab.confirm({ Destination: buyer.address }, ['5.00 USDC'], 'Return');
  await ledgersUntil(line(page, 'Returned', '5.00'));
  await tab.press('Refund');
  await tab.type({ 'Amount in USDC': '10', Reason: 'Torn', Destination: buyer.address });
  await tab.press('Review');
  await tab.sees('9.90 USDC', tab.dialog);
  await admin('/v1/settings', { refund_fee_bps: 200 }, 'PATCH');
  await confirmAgain(tab, 'Refund', '409', ['0.20 USDC', '9.80 USDC']);
  await line(page, 'Being refunded', '9.80').waitFor();
  await line(page, 'Net', '15.00').waitFor();
  await admin(`/v1/refunds/${(await shop.api('/v1/refunds?status=pending')).data[0].id}/process`, {});
  await ledgersUntil(line(page, 'Refunded', '9.80'));
  await line(page, 'Kept', '15.00').waitFor();
  await tab.photograph('statement');
  for (const [label, figure] of [
    ['You sent', '30.00'],
    ['Returned to you', '5.00'],
    ['Refunded to you', '9.80'],
    ['Refund fee', '0.20'],
    ['Kept by the merchant', '15.00'],
  ])
    await line(checkout, label, figure).waitFor();
  await checkout.screenshot({ path: `${folder}/statement-phone.png`, fullPage: true });
}

async function listsAndSales(tab, page) {
  const other = await charge('25', 'Other asset');
  await admin('/sandbox/fund', { address: other.deposit.address, asset: 'XLM', amount: '25' });
  await ledgers();
  await shop.api(`/v1/payments/${other.id}/accept`, {});
  await tab.open('Payments');
  await tab.row('Short').getByText('20.00 USDC').waitFor();
  await tab.row('Other asset').getByText('25.00 XLM').waitFor();
  await tab.photograph('paid-amounts');

  await tab.open('Invoices');
  const invoice = await shop.api('/v1/invoices', {
    asset: 'USDC',
    number: 'N-2',
    line_items: [{ description: 'Map', unit_amount: '8' }],
  });
  await tab.row('N-2').waitFor();
  await fund((await shop.api(`/v1/payments/${invoice.payment}`)).deposit.address, '8');
  await tab.row('N-2').getByText('Paid').waitFor();

  await tab.open('Sales');
  await tab.tile('Volume', '53.00 USDC').waitFor();
  await tab.tile('Refunds', '10.00 USDC').waitFor();
  await tab.tile('Net', '43.00 USDC').waitFor();
  await tab.tile('Net', '25.00 XLM').waitFor();
  await tab.photograph('sales-in-two-assets');

  await tab.open('Settlements');
  await tab.press('To a wallet', tab.row('USDC'));
  await tab.press('Review');
  await tab.sees('43.00 USDC', tab.dialog);
  await fund((await charge('7')).deposit.address, '7');
  await confirmAgain(tab, 'Settle', '409', ['50.00 USDC']);

  await tab.open('Payments');
  await page.evaluate((id) => localStorage.setItem(`sluice.asset.${id}`, 'native'), shop.id);
  await tab.press('New payment');
  assert.match(await tab.dialog.getByLabel('Asset').inputValue(), /^USDC:/);

  await tab.type({ Amount: '10' });
  await admin('/v1/settings', { payment_fee_bps: 300 }, 'PATCH');
  tab.expectFailure('409');
  await tab.press('Create the payment', tab.dialog);
  await tab.sees('A fee of 3% is taken', tab.dialog);
  await tab.finish('Create the payment');
  await tab.sees('Nothing has come yet');
  await admin('/v1/settings', { payment_fee_bps: 0 }, 'PATCH');
}

async function scheduleKeepsItsTerms(tab) {
  const terms = {
    every_seconds: 7200,
    minimum: '40',
    destination: buyer.address,
    memo: '7',
    memo_type: 'id',
    up_to_balance: true,
  };
  await shop.api('/v1/settlement-schedules/USDC', terms, 'PUT');
  await tab.open('Settlements');
  await tab.press('Change');
  await tab.confirm({ Minimum: '45' }, ['45.00 USDC', buyer.address], 'Set the schedule');
  const [stored] = (await shop.api('/v1/settlement-schedules')).data;
  assert.deepEqual(stored, { ...stored, ...terms, minimum: '45.0000000' });
}

async function agentScheduleKeepsItsTerms(tab) {
  await admin('/v1/agents', { account: buyer.id });
  const terms = { every_seconds: 3600, agent: buyer.id, currency: 'MXN', country: 'MX', expires_in_seconds: 7200 };
  await shop.api('/v1/settlement-schedules/USDC', { ...terms, rate: '17.25' }, 'PUT');
  await tab.enter(shop.api_key);
  await tab.open('Settlements');
  await tab.press('Change');
  assert.equal(await tab.dialog.getByLabel('Agreed rate').inputValue(), '17.25');
  await tab.confirm(
    { 'Agreed rate': '18', 'Account holder': 'Map shop', 'Bank account': '0123' },
    [buyer.id, '18.00 MXN', '0123'],
    'Set the schedule',
  );
  const [stored] = (await shop.api('/v1/settlement-schedules')).data;
  assert.deepEqual(stored, { ...stored, ...terms, rate: '18.0000000' });
}

async function tapTwiceWithoutScripts(browser) {
  const link = await shop.api('/v1/payment-links', { asset: 'USDC', amount: '5', max_uses: 1 });
  const phone = await browser.newPage({ javaScriptEnabled: false });
  await phone.goto(link.url);
  // The first tap reaches the gateway, and its answer never comes back.
  const buyerToken = await phone.locator('[name=buyer]').inputValue();
  await fetch(link.url, { method: 'POST', body: `buyer=${buyerToken}`, redirect: 'manual' });
  await phone.getByRole('button', { name: 'Continue to payment' }).click();
  await phone.waitForURL(/checkout/);
  const { data } = await shop.api(`/v1/payments?payment_link=${link.id}`);
  assert.deepEqual(
    data.map((payment) => payment.checkout_url),
    [phone.url()],
  );
  await phone.goto(link.url);
  await phone.getByRole('link', { name: 'Go back to it' }).click();
  await phone.waitForURL(data[0].checkout_url);
}

await visit(async (tab, page) => {
  const browser = page.context().browser();
  await tab.enter(shop.api_key);
  await moreMoneyArrives(tab, page);
  await figuresSum(tab, page, await browser.newPage({ viewport: { width: 375, height: 740 } }));
  await listsAndSales(tab, page);
  await scheduleKeepsItsTerms(tab);
  await agentScheduleKeepsItsTerms(tab);
  await tapTwiceWithoutScripts(browser);
});
