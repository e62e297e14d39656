// A member deposits, streams, claims, withdraws and sends, also over a connection that fails.
import assert from 'node:assert/strict';
import jsQR from 'jsqr';
import { PNG } from 'pngjs';
import { account, fund, ledgers, ledgersUntil, MARKUP, visit } from './visit.mjs';

const payer = await account('Studio payroll');
const recipient = await account('Illustrator');

async function deposit(tab, page) {
  await tab.sees('No money yet');
  await tab.photograph('balances-empty');
  const picture = PNG.sync.read(await page.getByAltText('QR code').screenshot());
  const scanned = jsQR(new Uint8ClampedArray(picture.data), picture.width, picture.height).data;
  assert.equal(scanned, payer.deposit.address);
  await fund(scanned, '5000');
  await tab.tile('USDC available', '5,000.00').waitFor();
}

async function stream(tab, page) {
  await tab.open('Streams');
  await tab.press('New stream');
  await tab.type({ Recipient: recipient.id, Asset: 'USDC', Deposit: '100', Rate: '0.25', Per: 'ledger' });
  await tab.photograph('stream-form');
  await tab.confirm({}, ['100.00 USDC', recipient.id], 'Start the stream');
  await ledgers(80);
  await tab.tile('Streamed', /^Streamed2\d\./).waitFor();
  const path = `/v1/streams/${page.url().split('/').pop()}`;
  await tab.press('Pause');
  await tab.confirm(null, [recipient.id], 'Pause');
  await recipient.api(`${path}/claim`, {});
  await ledgers(30);
  await tab.press('Resume');
  await tab.finish('Resume');
  await tab.press('Top up');
  await tab.confirm({ 'Amount in USDC': '50' }, ['50.00 USDC', recipient.id], 'Top up');
  await tab.press('Change rate');
  await tab.confirm({ Rate: '0.5', Per: 'ledger' }, ['0.50 USDC'], 'Change the rate');
  await ledgers(60);
  await tab.tile('Streamed', 'of 150.00').waitFor();
  await tab.tile('Runs dry', /In \d+ /).waitFor();
  await tab.photograph('stream');
  await tab.open('Streams');
  await tab.photograph('streams');
  return path;
}

async function claim(tab, path) {
  await tab.enter(recipient.api_key);
  await tab.sees('to claim from streams');
  await tab.photograph('balances');
  await tab.open('Streams');
  await tab.follow('From');
  await tab.press('Claim automatically');
  await tab.confirm({}, ['every 720 ledgers'], 'Turn on');
  await tab.press('End automatic claims');
  await tab.finish('End them');
  const before = await recipient.balance();
  await tab.press('Claim');
  await tab.confirm({}, ['Your balance'], 'Claim');
  assert.notEqual(await recipient.balance(), before);

  await tab.enter(payer.api_key);
  await tab.open('Streams');
  await tab.follow('To');
  await tab.press('Close');
  await tab.finish('Close the stream');
  await tab.tile('Remaining', 'refunded').waitFor();
  assert.equal((await payer.api(path)).status, 'closed');
}

async function salary(tab) {
  await tab.open('Streams');
  await tab.press('New stream');
  const day = (ahead) => new Date(Date.now() + ahead * 86_400_000).toISOString().slice(0, 10);
  await tab.type({ Recipient: recipient.id, Deposit: '100', Rate: '1000', Cliff: day(2), Description: MARKUP });
  await tab.confirm({}, ['1,000.00 USDC a month'], 'Start the stream');
  await ledgers(20);
  await tab.tile('Runs dry', /In 3 days\w+ \d+, \d{4}/).waitFor();
  await tab.tile('Claimable', 'held until the cliff').waitFor();
  await tab.photograph('stream-salary');
  await tab.press('Change rate');
  await tab.confirm({ Rate: '1100' }, ['1,100.00 USDC a month'], 'Change the rate');
  await tab.open('Streams');
  await tab.sees('1,100.00 USDC a month');
  await tab.photograph('streams-salary');
  await tab.follow('To');
  await tab.press('Close');
  await tab.finish('Close the stream');
  await tab.tile('Remaining', '100.00 refunded').waitFor();
}

async function withdraw(tab) {
  await tab.open('Withdrawals');
  await tab.press('Withdraw');
  await tab.type({ Amount: '1,234', Destination: 'GNOTANADDRESS' });
  await tab.press('Review');
  await tab.sees('no commas');
  await tab.type({ Amount: '12.0000001' });
  await tab.press('Review');
  tab.expectFailure('400');
  await tab.press('Withdraw', tab.dialog);
  await tab.dialog.locator('[name=destination][aria-invalid=true]:focus').waitFor();
  await tab.photograph('field-error');
  await tab.confirm({ Destination: payer.address }, ['12.0000001 USDC', payer.address], 'Withdraw');
  await ledgersUntil(tab.row('Confirmed'));
  await tab.photograph('withdrawals');
}

/** The first answer is lost after the gateway has acted. */
async function sendOnceThoughTriedTwice(tab, page) {
  await tab.open('Transfers');
  await page.getByRole('button', { name: 'Send money' }).focus();
  await page.keyboard.press('Enter');
  for (const text of [recipient.id, '7', '', MARKUP]) {
    await page.keyboard.type(text);
    await page.keyboard.press(text === MARKUP ? 'Enter' : 'Tab');
  }
  await tab.sees('cannot be undone');
  await page.keyboard.press('Enter');
  await tab.photograph('confirmation');
  assert.deepEqual((await payer.api('/v1/transfers')).data, [], 'a second Enter confirmed');

  await page.route('**/v1/transfers', (route) => route.fetch().then(() => route.abort()), { times: 1 });
  tab.expectFailure('ERR_FAILED');
  await tab.press('Send', tab.dialog);
  await tab.sees('It may have gone through');
  await tab.finish('Send');
  assert.equal((await payer.api('/v1/transfers')).data.length, 1);
  await tab.row(MARKUP).waitFor();
}

/** A refusal stays under its Idempotency-Key, so the next try needs a new one. */
async function sendAfterARefusal(tab) {
  await tab.press('Send money');
  await tab.type({ To: recipient.id, Amount: '900000000000.0000001' });
  await tab.press('Review');
  tab.expectFailure('422');
  await tab.press('Send', tab.dialog);
  await tab.dialog.getByRole('alert').waitFor();
  await fund(payer.deposit.address, '900000000000');
  await tab.confirm(null, ['900,000,000,000.0000001'], 'Send');
  await tab.row('900,000,000,000.0000001').waitFor();
  await recipient.api('/v1/withdrawals', { asset: 'USDC', amount: '900000000000' });
  await tab.photograph('transfers');
}

async function turnPagesAndRecover(tab, page) {
  for (let count = 0; count < 20; count++)
    await payer.api('/v1/transfers', { to: recipient.id, asset: 'USDC', amount: '1' });
  await tab.row(MARKUP).waitFor({ state: 'detached' });
  await tab.press('Next');
  await tab.row(MARKUP).waitFor();
  await tab.press('Previous');
  await tab.sees('Page 1');

  await page.route('**/v1/remittances?*', (route) => route.abort(), { times: 1 });
  tab.expectFailure('ERR_FAILED');
  await tab.open('Remittances');
  await tab.sees('The gateway did not answer');
  await tab.press('Try again');
  await tab.sees('No remittances yet');
}

async function reconnect(tab, page) {
  const sockets = [];
  await page.routeWebSocket('**/v1/live', (socket) => sockets.push([socket, socket.connectToServer()]));
  const saver = await account('Saver', '1');
  await tab.enter(saver.api_key);
  await Promise.all(sockets[0].map((end) => end.close({ code: 4000 })));
  await fund(saver.deposit.address, '2');
  await tab.tile('USDC available', '3.00').waitFor();
  assert.equal(sockets.length, 2);
}

await visit(async (tab, page) => {
  await tab.enter(payer.api_key);
  await deposit(tab, page);
  await claim(tab, await stream(tab, page));
  await salary(tab);
  await withdraw(tab);
  await sendOnceThoughTriedTwice(tab, page);
  await sendAfterARefusal(tab);
  await turnPagesAndRecover(tab, page);
  await reconnect(tab, page);
});
