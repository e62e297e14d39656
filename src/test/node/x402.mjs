// The stock x402 packages, unchanged: the client pays a paywall, then a server whose facilitator is Sluice.
// Usage: node x402.mjs SANDBOX_URL MERCHANT_KEY [FACILITATOR_URL]
import './loopback.mjs';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import https from 'node:https';
import tls from 'node:tls';
import { Asset, Keypair } from '@stellar/stellar-sdk';
import { HTTPFacilitatorClient } from '@x402/core/server';
import { paymentMiddleware, x402ResourceServer } from '@x402/express';
import { decodePaymentResponseHeader, wrapFetchWithPayment, x402Client } from '@x402/fetch';
import { createEd25519Signer } from '@x402/stellar';
import { ExactStellarScheme as ClientScheme } from '@x402/stellar/exact/client';
import { ExactStellarScheme as ServerScheme } from '@x402/stellar/exact/server';
import express from 'express';

const [base, key, facilitatorBase = base] = process.argv.slice(2);
const HORIZON = 'horizon-testnet.stellar.org';
const network = 'stellar:testnet';
const authorization = { authorization: `Bearer ${key}` };

async function sluice(path, body) {
  const init = { method: body ? 'POST' : 'GET', headers: authorization, body: body && JSON.stringify(body) };
  const response = await fetch(base + path, init);
  const answer = await response.json();
  assert.ok(response.ok, JSON.stringify(answer));
  return answer;
}

async function listen(app) {
  const server = app.listen(0, '127.0.0.1').unref();
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

// The client takes only an https:// node, and asks a fixed Horizon host how fast ledgers close. One TLS server on
// loopback, with a certificate made for this run, relays the sandbox's RPC and answers for that host.
async function secureFront(rpcUrl) {
  const request = 'req -x509 -newkey rsa:2048 -nodes -keyout - -subj /CN=sandbox -addext';
  const names = `subjectAltName=IP:127.0.0.1,DNS:${HORIZON}`;
  const pem = execFileSync('openssl', [...request.split(' '), names], { stdio: 'pipe' });
  const records = [{ closed_at: '2026-01-01T00:00:05Z' }, { closed_at: '2026-01-01T00:00:00Z' }];
  const front = express()
    .get('/ledgers', (request, response) => response.json({ _embedded: { records }, _links: {} }))
    .use(express.text({ type: '*/*' }), async ({ body }, response) =>
      response.json(await (await fetch(rpcUrl, { method: 'POST', body })).json()),
    );
  const url = (await listen(https.createServer({ key: pem, cert: pem }, front))).replace('http:', 'https:');
  https.globalAgent.createConnection = (options) =>
    tls.connect({
      ...options,
      ca: pem,
      ...(options.host === HORIZON && { host: '127.0.0.1', port: new URL(url).port }),
    });
  return url;
}

const sandbox = await sluice('/sandbox');
const wallet = Keypair.random();
await sluice('/sandbox/fund', { address: wallet.publicKey(), asset: 'USDC', amount: '10' });
await sluice('/sandbox/ledgers', { count: 1 });
const url = await secureFront(sandbox.rpc_url);
const scheme = new ClientScheme(createEd25519Signer(wallet.secret(), network), { url });
const usdc = new Asset(...sandbox.assets.find((name) => name.startsWith('USDC:')).split(':'));
const asset = usdc.contractId(sandbox.passphrase);
const client = new x402Client()
  .register(network, scheme)
  .setSpendControls({ allowedAssets: [{ network, asset, maxAmountPerPayment: '10000000' }] });
const fetchAndPay = wrapFetchWithPayment(fetch, client);

async function buy(url, init) {
  assert.equal((await fetch(url, init)).status, 402);
  const response = await fetchAndPay(url, init);
  assert.equal(response.status, 200, atob(response.headers.get('payment-required') ?? ''));
  const receipt = decodePaymentResponseHeader(response.headers.get('payment-response'));
  assert.deepEqual([receipt.success, receipt.network, receipt.payer], [true, network, wallet.publicKey()]);
  assert.match(receipt.transaction, /^[0-9a-f]{64}$/);
  return response.json();
}

const upstream = express()
  .post('/forecast', express.json(), (request, response) => response.json({ sunny: request.body.city }))
  .get('/broken', (request, response) => response.sendStatus(500));
const paywall = await sluice('/v1/paywalls', {
  upstream_url: await listen(upstream),
  prices: [{ path: '/*', asset: 'USDC', amount: '0.25' }],
});
const question = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{"city":"Lagos"}' };
assert.deepEqual(await buy(`${paywall.url}/forecast`, question), { sunny: 'Lagos' });
assert.equal((await fetchAndPay(`${paywall.url}/broken`)).status, 500);
console.log('Paid the paywall');

const facilitator = new HTTPFacilitatorClient({
  url: `${facilitatorBase}/x402`,
  createAuthHeaders: async () => ({ verify: authorization, settle: authorization }),
});
// Shows each answer to the middleware, which asks once more after settlement_pending.
const watched = Object.assign(Object.create(facilitator), {
  async settle(...request) {
    const answer = await facilitator.settle(...request);
    console.log(`Settle: ${answer.errorReason ?? 'success'}`);
    return answer;
  },
});
const price = { asset, amount: '5000000' };
const payTo = (await sluice('/v1/accounts/me')).deposit.address;
const routes = { 'GET /report': { accepts: { scheme: 'exact', network, payTo, price, maxTimeoutSeconds: 120 } } };
// The middleware needs two fields that @x402/stellar 2.9.0 predates.
const serverScheme = Object.assign(new ServerScheme(), {
  defaultAssetTransferMethod: 'default',
  paymentFlows: { default: { supported: ['authorization'], default: 'authorization' } },
});
const shop = express()
  .use(paymentMiddleware(routes, new x402ResourceServer(watched).register(network, serverScheme)))
  .get('/report', (request, response) => response.json({ pages: 3 }));
assert.deepEqual(await buy(`${await listen(shop)}/report`), { pages: 3 });
console.log('Paid the middleware');
