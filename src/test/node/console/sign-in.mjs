// Signing in with a key, with a stand-in for Freighter, and with a pasted challenge; and the public reference.
import assert from 'node:assert/strict';
import { Account, Asset, Keypair, MuxedAccount, Operation, TransactionBuilder, WebAuth } from '@stellar/stellar-sdk';
import { checkChallenge } from '../../../main/resources/console/wallet/challenge.js';
import { account, client, admin, base, visit } from './visit.mjs';

const member = await account('Wallet holder', '5');
const { passphrase } = await admin('/sandbox');

function sign(envelope, network, wallet = member.wallet) {
  const transaction = TransactionBuilder.fromXDR(envelope, network);
  transaction.sign(wallet);
  return transaction.toXDR();
}

/** Answers as Freighter's content script does, with the same names. */
function standInForFreighter(publicKey) {
  window.addEventListener('message', async ({ data }) => {
    if (data.source !== 'FREIGHTER_EXTERNAL_MSG_REQUEST') return;
    const answers = {
      REQUEST_CONNECTION_STATUS: () => ({ isConnected: true }),
      REQUEST_ACCESS: () => ({ publicKey }),
      SUBMIT_TRANSACTION: async () =>
        window.declining
          ? { apiError: { code: -4, message: 'The user rejected this request.' } }
          : {
              signedTransaction: await window.signWithSdk(data.transactionXdr, data.networkPassphrase),
              signerAddress: publicKey,
            },
    };
    window.postMessage(
      { source: 'FREIGHTER_EXTERNAL_MSG_RESPONSE', messagedId: data.messageId, ...(await answers[data.type]()) },
      location.origin,
    );
  });
}

async function refuseHarmfulChallenges() {
  const [server, stranger] = [Keypair.random(), Keypair.random()];
  const expected = { address: member.address, serverKey: server.publicKey(), passphrase, domain: 'pay.example' };
  const challenge = ({
    signer = server,
    address = member.address,
    home = 'pay.example',
    auth = home,
    network = passphrase,
  }) => WebAuth.buildChallengeTx(signer, address, home, 900, network, auth);
  const built = (sequence, operation) => {
    const builder = new TransactionBuilder(new Account(server.publicKey(), sequence), {
      fee: '100',
      networkPassphrase: passphrase,
    }).addOperation(Operation.manageData({ source: member.address, name: 'pay.example auth', value: 'n'.repeat(64) }));
    return sign(builder.addOperation(operation).setTimeout(900).build().toXDR(), passphrase, server);
  };
  const note = Operation.manageData({ source: server.publicKey(), name: 'note', value: 'x' });
  const muxed = new MuxedAccount(new Account(member.address, '0'), '77').accountId();

  await checkChallenge(challenge({}), expected);
  await checkChallenge(built('-1', note), expected);
  await checkChallenge(challenge({ address: muxed }), { ...expected, address: muxed });
  for (const [envelope, fault] of [
    [challenge({ signer: stranger }), /not from this gateway/],
    [challenge({ address: stranger.publicKey() }), /another address/],
    [challenge({ home: 'other.example' }), /not for pay.example/],
    [challenge({ auth: 'other.example' }), /not for pay.example/],
    [challenge({ network: 'Another network' }), /not signed/],
    [challenge({}).slice(0, 100), /cut short/],
    [built('5', note), /could run/],
    [
      built(
        '-1',
        Operation.payment({
          source: member.address,
          destination: stranger.publicKey(),
          asset: Asset.native(),
          amount: '1',
        }),
      ),
      /more than a sign-in/,
    ],
  ]) {
    await assert.rejects(checkChallenge(envelope, expected), fault);
  }
}

async function signOut(tab, page) {
  await tab.tile('USDC available', '5.00').waitFor();
  const token = await page.evaluate(() => sessionStorage.getItem('sluice.token'));
  const earlier = tab.faults.length;
  await tab.press('Sign out');
  await page.getByRole('heading', { name: 'Sign in' }).waitFor();
  if (token !== member.api_key) {
    await assert.rejects(client(token)('/v1/accounts/me'), /unauthorized/);
    // A read that is on its way when the token ends is refused, and Chromium logs that.
    tab.faults.push(...tab.faults.splice(earlier).filter((fault) => !fault.includes('status of 401')));
  }
  assert.equal(await page.evaluate(() => sessionStorage.length + localStorage.length), 0);
}

async function withKey(tab, page) {
  await tab.photograph('sign-in');
  await page.getByLabel('API key').fill('not-a-key');
  tab.expectFailure('401');
  await tab.press('Sign in');
  await page.locator('[aria-invalid=true]').waitFor();
  await page.getByLabel('API key').fill(member.api_key);
  await page.keyboard.press('Enter');
  await signOut(tab, page);
}

async function withFreighter(tab, page) {
  await tab.press('Connect Freighter');
  await tab.sees('Freighter was not found');
  await page.exposeFunction('signWithSdk', sign);
  await page.evaluate(standInForFreighter, member.address);
  await page.evaluate(() => Object.assign(window, { declining: true }) && null);
  await tab.press('Connect Freighter');
  await tab.sees('The user rejected this request');
  await page.evaluate(() => Object.assign(window, { declining: false }) && null);
  await tab.press('Connect Freighter');
  await signOut(tab, page);
}

async function withPastedChallenge(tab, page) {
  await tab.press('Sign with another wallet');
  await tab.type({ 'Your Stellar address': member.address });
  await tab.finish('Get a challenge');
  await tab.type({ 'Signed challenge': member.wallet.secret() });
  await tab.press('Sign in', tab.dialog);
  await tab.sees('It was not sent');
  await tab.type({ 'Signed challenge': sign(await tab.dialog.locator('code').textContent(), passphrase) });
  await tab.photograph('challenge');
  await tab.press('Sign in', tab.dialog);
  await signOut(tab, page);
}

async function readReference(tab, page) {
  await tab.follow('API reference');
  await page.locator('summary').first().waitFor();
  await page.evaluate(() => {
    for (const details of document.querySelectorAll('details')) details.open = true;
  });
  await page.locator('details:not(:has(h3))').first().waitFor({ state: 'detached' });
  await page.getByRole('searchbox').fill('transfers');
  await page.locator('summary', { hasText: 'POST' }).first().click();
  await tab.sees('bps');
  await tab.photograph('reference');
}

async function useMenuOnAPhone(tab, page) {
  await tab.enter(member.api_key);
  await page.emulateMedia({ colorScheme: 'dark' });
  await tab.photograph('dark');
  await page.setViewportSize({ width: 375, height: 740 });
  await tab.press('Menu');
  await tab.photograph('menu');
  await page.setViewportSize({ width: 375, height: 740 });
  await tab.open('Streams');
  await page.getByRole('navigation', { name: 'Main' }).waitFor({ state: 'hidden' });
}

await refuseHarmfulChallenges();
await visit(async (tab, page) => {
  await page.goto(`${base}/`);
  await withKey(tab, page);
  await withFreighter(tab, page);
  await withPastedChallenge(tab, page);
  await readReference(tab, page);
  await useMenuOnAPhone(tab, page);
});
