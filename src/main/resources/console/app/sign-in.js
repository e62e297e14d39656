import { call, exchange, get, Problem } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { session, storeToken, takeSignOutReason } from '../core/session.js';
import { button, card, linkTo, messageOf, notice, padded } from '../ui/blocks.js';
import { fieldSet } from '../ui/fields.js';
import { perform, taskButton } from '../ui/task.js';
import { copyable } from '../ui/values.js';
import { checkChallenge } from '../wallet/challenge.js';
import { freighterAddress, freighterSign } from '../wallet/freighter.js';
import { brand } from './shell.js';

export function showSignIn() {
  const signOutReason = takeSignOutReason();
  const trouble = h('div.trouble', {}, signOutReason && notice('warn', signOutReason));
  const inputs = fieldSet([
    {
      name: 'key',
      label: 'API key',
      kind: 'password',
      hint: 'It stays in this tab, and is forgotten when the tab closes.',
    },
  ]);

  /** @param {Event} event */
  async function withKey(event) {
    event.preventDefault();
    const token = inputs.read()?.key;
    if (!token) return;
    try {
      if (!/^[ -~]+$/.test(token)) throw new Error('This has characters that no key has.');
      await exchange('GET', '/v1/accounts/me', { token });
      enter({ token });
    } catch (failure) {
      inputs.blame('key', messageOf(failure))?.focus();
    }
  }

  async function withFreighter() {
    fill(trouble, notice('good', 'Waiting for Freighter…'));
    try {
      const address = await freighterAddress();
      const transaction = await freighterSign(await challengeFor(address), session.toml.NETWORK_PASSPHRASE, address);
      enter(await call('POST', '/auth', { transaction }));
    } catch (failure) {
      fill(trouble, notice('bad', messageOf(failure)));
    }
  }

  document.title = 'Sign in · Sluice';
  return h(
    'main.gate',
    {},
    brand(),
    card(
      null,
      padded(
        h('h1', {}, 'Sign in'),
        trouble,
        h('form', { onsubmit: withKey }, inputs.element, h('button.button.primary', { type: 'submit' }, 'Sign in')),
        h('p.or', {}, 'or with a Stellar wallet'),
        button('Connect Freighter', withFreighter),
        taskButton('Sign with another wallet', askForAddress),
      ),
    ),
    linkTo('reference', 'API reference'),
  );
}

/** @returns {Task} */
function askForAddress() {
  return {
    title: 'Sign with another wallet',
    intro: 'You get a challenge to sign in any wallet or tool. It moves no money and costs nothing.',
    fields: [{ name: 'account', label: 'Your Stellar address' }],
    verb: 'Get a challenge',
    send: async ({ account }) => ({ challenge: await challengeFor(account) }),
    done: ({ challenge }) =>
      perform({
        title: 'Sign the challenge',
        intro: [
          'Sign this within 15 minutes, for the network “',
          session.toml.NETWORK_PASSPHRASE,
          '”. Never paste a secret key here.',
          h('div.secret', {}, copyable(challenge, 'challenge')),
        ],
        fields: [{ name: 'transaction', label: 'Signed challenge', kind: 'lines' }],
        verb: 'Sign in',
        send: sendSigned,
        done: enter,
      }),
  };
}

/** @param {Item} values */
function sendSigned({ transaction }) {
  if (/^S[A-Z2-7]{55}$/.test(transaction)) {
    throw new Problem({
      field: 'transaction',
      detail: 'That is a secret key. It was not sent; paste the signed challenge',
    });
  }
  return call('POST', '/auth', { transaction });
}

/** @param {string} address */
async function challengeFor(address) {
  if (address.startsWith('S'))
    throw new Problem({
      field: 'account',
      detail: 'Give the public address, which starts with G, and never a secret key',
    });
  const { transaction } = await get('/auth', { account: address });
  const { SIGNING_KEY: serverKey, NETWORK_PASSPHRASE: passphrase } = session.toml;
  await checkChallenge(transaction, { address, serverKey, passphrase, domain: location.host });
  return transaction;
}

/** @param {Item} answer */
function enter({ token }) {
  storeToken(token);
  location.reload();
}
