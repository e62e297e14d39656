// Stellar's wallet SDK, unchanged: reads stellar.toml and signs in.
// Usage: node wallet-sdk.mjs SANDBOX_URL, with SLUICE_NETWORK=testnet and SLUICE_WEB_AUTH_OMIT_PORT=true
import './loopback.mjs';
import assert from 'node:assert/strict';
import sdk from '@stellar/typescript-wallet-sdk';

const { Keypair, SigningKeypair, StellarConfiguration, Wallet } = sdk;
const base = process.argv[2];
const sandbox = await (await fetch(`${base}/sandbox`)).json();

// Signing in asks Horizon nothing, so a port on which nothing listens will do.
const stellarConfiguration = new StellarConfiguration({
  network: sandbox.passphrase,
  horizonUrl: 'https://127.0.0.1:1',
});
const anchor = new Wallet({ stellarConfiguration }).anchor({ homeDomain: new URL(base).host, allowHttp: true });

const { documentation, currencies } = await anchor.sep1();
assert.equal(documentation.orgUrl, base);
const listed = currencies.map(({ code, issuer }) => (issuer ? `${code}:${issuer}` : code));
assert.deepEqual(listed.sort(), sandbox.assets.toSorted());

const auth = await anchor.sep10();
const accountKp = new SigningKeypair(Keypair.random());
async function addressOf({ token }) {
  const me = await fetch(`${base}/v1/accounts/me`, { headers: { authorization: `Bearer ${token}` } });
  return (await me.json()).address;
}
assert.equal(await addressOf(await auth.authenticate({ accountKp })), accountKp.publicKey);
assert.match(await addressOf(await auth.authenticate({ accountKp, memoId: '7' })), /^M/);

const walletSigner = { signWithClientAccount: ({ transaction }) => transaction };
await assert.rejects(auth.authenticate({ accountKp, walletSigner }), ({ data }) =>
  /has signatures of weight 0/.test(data.responseData.error),
);
console.log(`Signed in to ${documentation.orgName}`);
