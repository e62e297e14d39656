// A wallet built on the official SDK alone: signs in, deposits, and withdraws.
// Usage: node wallet.mjs SANDBOX_URL
import './loopback.mjs';
import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import { Asset, Keypair, Operation, StellarToml, TransactionBuilder, WebAuth, rpc } from '@stellar/stellar-sdk';

const base = process.argv[2];
const domain = new URL(base).host;
const wallet = Keypair.random();
let token;

async function call(url, body) {
  const response = await fetch(new URL(url, base), {
    method: body ? 'POST' : 'GET',
    headers: { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) },
    body: body && JSON.stringify(body),
  });
  const answer = await response.json();
  assert.ok(response.ok, JSON.stringify(answer));
  return answer;
}

async function until(what, check) {
  for (let tries = 0; tries < 600; tries++) {
    const result = await check().catch(() => undefined);
    if (result) return result;
    await pause(100);
  }
  assert.fail(`gave up waiting for ${what}`);
}

const sandbox = await call('/sandbox');
const node = new rpc.Server(sandbox.rpc_url, { allowHttp: true });
const usdc = new Asset(...sandbox.assets.find((asset) => asset.startsWith('USDC:')).split(':'));
const held = async () => Number((await node.getTrustline(wallet.publicKey(), usdc)).balance().toBigInt()) / 1e7;

await call('/sandbox/fund', { address: wallet.publicKey(), asset: 'USDC', amount: '100' });
await until('the faucet', async () => (await held()) === 100);

const toml = await StellarToml.Resolver.resolve(domain, { allowHttp: true });
const challenge = await call(`${toml.WEB_AUTH_ENDPOINT}?account=${wallet.publicKey()}`);
const { tx } = WebAuth.readChallengeTx(
  challenge.transaction,
  toml.SIGNING_KEY,
  toml.NETWORK_PASSPHRASE,
  domain,
  domain,
);
tx.sign(wallet);
({ token } = await call(toml.WEB_AUTH_ENDPOINT, { transaction: tx.toXDR() }));
const me = await call('/v1/accounts/me');
assert.equal(me.address, wallet.publicKey());

const source = await node.getAccount(wallet.publicKey());
const payment = new TransactionBuilder(source, { fee: '100', networkPassphrase: sandbox.passphrase })
  .addOperation(Operation.payment({ destination: me.deposit.address, asset: usdc, amount: '30' }))
  .setTimeout(120)
  .build();
payment.sign(wallet);
const sent = await node.sendTransaction(payment);
assert.equal((await node.pollTransaction(sent.hash, { attempts: 60 })).status, 'SUCCESS');
const deposit = await until('the deposit', async () => (await call('/v1/deposits')).data[0]);
assert.deepEqual([deposit.status, deposit.amount, deposit.tx_hash], ['credited', '30.0000000', sent.hash]);

const { id } = await call('/v1/withdrawals', { asset: 'USDC', amount: '9.5' });
const paid = await until('the withdrawal', async () => {
  const withdrawal = await call(`/v1/withdrawals/${id}`);
  return withdrawal.status === 'confirmed' && withdrawal;
});
assert.equal((await node.getTransaction(paid.tx_hash)).status, 'SUCCESS');
console.log(`The wallet holds ${await held()} USDC`);
