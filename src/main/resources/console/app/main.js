import { exchange } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { followLedger } from '../core/ledger.js';
import { connect } from '../core/live.js';
import { session, signOut, storedToken, storeToken } from '../core/session.js';
import { leavePage } from '../core/signals.js';
import { showReference } from '../developer/reference.js';
import { button, linkTo, messageOf, notice } from '../ui/blocks.js';
import { followSession, readSession } from './session-reader.js';
import { mountShell } from './shell.js';
import { showSignIn } from './sign-in.js';

const root = /** @type {HTMLElement} */ (document.getElementById('app'));
const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];

/**
 * Reads an API key from the URL fragment, as in the demo's links, and clears it from the address
 * bar. This works only on loopback: elsewhere, an attacker's link could sign a user in to the
 * attacker's account and show its deposit address.
 */
function takeLinkedKey() {
  const link = new URLSearchParams(location.hash.slice(1));
  const key = link.get('key');
  if (key === null) return false;
  history.replaceState(null, '', `${location.pathname}#/${link.get('page') ?? ''}`);
  if (LOOPBACK.includes(location.hostname) && /^[!-~]+$/.test(key)) storeToken(key);
  return true;
}

async function readToml() {
  const text = await (await exchange('GET', '/.well-known/stellar.toml', { token: null })).text();
  session.toml = Object.fromEntries(
    [...text.matchAll(/^(\w+) = (".*")$/gm)].map(([, name, value]) => [name, JSON.parse(value)]),
  );
}

function showPublicPage() {
  leavePage();
  const wanted = location.hash.startsWith('#/reference');
  fill(root, wanted ? h('main.page.alone', {}, linkTo('', '← Sign in'), showReference()) : showSignIn());
}

async function start() {
  await Promise.all([readToml(), storedToken() && readSession()]);
  const show = storedToken() ? mountShell(root) : showPublicPage;
  window.addEventListener('hashchange', () => (takeLinkedKey() ? location.reload() : show()));
  show();
  if (storedToken()) {
    connect();
    followLedger();
    followSession();
  }
}

takeLinkedKey();
start().catch((failure) => {
  const actions = [button('Try again', () => location.reload()), storedToken() && button('Sign out', () => signOut())];
  fill(root, h('main.gate', {}, notice('bad', messageOf(failure), actions)));
});
