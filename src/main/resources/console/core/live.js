import { signOut, storedToken } from './session.js';
import { announce } from './signals.js';

const MAX_BACKOFF_MILLIS = 15000;
const HEARTBEAT_MILLIS = 15000;
const UNAUTHORIZED = 4401;

/** @type {Map<string, (data: any) => void>} */
const watchers = new Map();
/** @type {WebSocket | undefined} */
let socket;
let connected = false;
let failures = 0;

export function isLive() {
  return connected;
}

/**
 * Calls back with a topic's state at each ledger, across reconnections.
 * @param {string} topic
 * @param {(data: any) => void} watcher
 * @param {AbortSignal} signal
 */
export function watch(topic, watcher, signal) {
  if (signal.aborted) return;
  watchers.set(topic, watcher);
  tell({ type: 'subscribe', topic });
  signal.addEventListener('abort', () => {
    watchers.delete(topic);
    tell({ type: 'unsubscribe', topic });
  });
}

export function connect() {
  const url = new URL('v1/live', location.href);
  url.protocol = url.protocol.replace('http', 'ws');
  const opened = new WebSocket(url);
  socket = opened;
  let heard = true;
  // Detects a dead connection: one that is lost while a laptop sleeps never fires a close event.
  const heartbeat = setInterval(() => {
    if (!heard) return drop();
    heard = false;
    tell({ type: 'ping' });
  }, HEARTBEAT_MILLIS);

  function drop() {
    clearInterval(heartbeat);
    opened.onclose = opened.onmessage = null;
    opened.close();
    connected = false;
    announce('connection');
    setTimeout(connect, Math.min(MAX_BACKOFF_MILLIS, 500 * 2 ** failures++) * (0.5 + Math.random() / 2));
  }

  opened.onopen = () => {
    tell({ type: 'auth', token: storedToken() });
    for (const topic of ['events', ...watchers.keys()]) tell({ type: 'subscribe', topic });
  };
  opened.onmessage = ({ data }) => {
    heard = true;
    receive(JSON.parse(data));
  };
  opened.onclose = ({ code }) =>
    code === UNAUTHORIZED ? signOut('Your key or sign-in is no longer valid. Sign in again.') : drop();
}

/**
 * Events only trigger a reload of the page's data, so those missed while disconnected need no
 * replay.
 * @param {Item} message
 */
function receive({ type, data }) {
  if (type === 'subscribed') {
    connected = true;
    failures = 0;
    announce('connection');
  }
  if (type === 'subscribed' || type === 'event') announce('changed');
  if (type === 'event' && /^(agent|asset)\./.test(data?.type)) announce('directory');
  if (type === 'balances') watchers.get('balances')?.(data);
  if (type === 'stream') watchers.get(`stream:${data.id}`)?.(data);
}

/** @param {Item} message */
function tell(message) {
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
}
