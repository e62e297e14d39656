import { h } from './dom.js';
import { errorSentence } from './sentences.js';
import { signOut, storedToken } from './session.js';

const TIMEOUT_MILLIS = 60000;

/** An API error, an invalid input, or (with status 0) a request that got no response. */
export class Problem extends Error {
  /** @param {Item} body */
  constructor(body) {
    super(errorSentence(body));
    this.status = body.status;
    this.code = body.code;
    this.field = body.field;
  }
}

/**
 * Sends a request to the gateway, and returns the response if it is a success.
 * @param {string} method
 * @param {string} path
 * @param {{body?: Item | Blob, attempt?: Attempt, token?: string | null, timeoutMillis?: number}} [options]
 */
export async function exchange(
  method,
  path,
  { body, attempt, token = storedToken(), timeoutMillis = TIMEOUT_MILLIS } = {},
) {
  const headers = new Headers();
  if (token) headers.set('authorization', `Bearer ${token}`);
  if (attempt) headers.set('idempotency-key', attempt.key);
  if (attempt?.version !== undefined) headers.set('if-match', `"${attempt.version}"`);
  if (body) headers.set('content-type', body instanceof Blob ? 'text/csv' : 'application/json');
  // Relative, so that the console also works under a proxy's path prefix.
  const response = await fetch(`.${path}`, {
    method,
    headers,
    body: body instanceof Blob ? body : JSON.stringify(body),
    signal: AbortSignal.timeout(timeoutMillis),
  }).catch(unanswered);
  if (response.ok) return response;
  const problem = new Problem({
    detail: `The gateway answered with status ${response.status}`,
    ...(await response.json().catch(() => null)),
    status: response.status,
    path,
  });
  if (response.status === 401 && token && token === storedToken()) signOut(problem.message);
  throw problem;
}

/**
 * @param {string} method
 * @param {string} path
 * @param {Item | Blob} [body]
 * @param {Attempt} [attempt]
 * @returns {Promise<Item>}
 */
export async function call(method, path, body, attempt) {
  const capped = attempt?.maxFee && !(body instanceof Blob) ? { ...body, max_fee: attempt.maxFee } : body;
  const response = await exchange(method, path, { body: capped, attempt });
  const answer = await response.json().catch(unanswered);
  // If the account has an approval policy, the request has not run yet and the response is the
  // pending approval.
  return response.status === 202 && answer.approvers
    ? { awaited_approval: answer.id, awaits_admin: Boolean(answer.admin_request) }
    : answer;
}

/**
 * @param {string} path
 * @param {Item} [query]
 */
export function get(path, query) {
  return call('GET', withQuery(path, query));
}

/**
 * Builds a task's `send` function, which posts the task's values unchanged.
 * @param {string} path
 * @param {Item} [more]
 * @returns {Task['send']}
 */
export function postTo(path, more) {
  return (values, attempt) => call('POST', path, { ...values, ...more }, attempt);
}

/**
 * Builds the `send` function of a task that deletes something.
 * @param {string} path
 * @returns {Task['send']}
 */
export function deleteAt(path) {
  return (_values, attempt) => call('DELETE', path, undefined, attempt);
}

/**
 * Reads up to `maxPages` pages of a list, and reports whether that was the whole list.
 * @param {string} path
 * @param {Item} [query]
 */
export async function getMany(path, query = {}, maxPages = 5) {
  /** @type {Item[]} */
  const items = [];
  let cursor;
  for (let page = 0; page < maxPages; page++) {
    const answer = await get(path, { ...query, limit: 200, cursor });
    items.push(...answer.data);
    cursor = answer.next_cursor;
    if (!cursor) break;
  }
  return { items, complete: !cursor };
}

/**
 * @param {string} path
 * @param {Item} [query]
 */
export function withQuery(path, query = {}) {
  const given = Object.entries(query).filter(([, value]) => (value ?? '') !== '');
  return given.length ? `${path}?${new URLSearchParams(given)}` : path;
}

/**
 * Saves a response as a file. An interrupted download fails and saves nothing.
 * @param {string} path
 * @param {string} name
 */
export async function download(path, name) {
  const response = await exchange('GET', path, { timeoutMillis: 10 * TIMEOUT_MILLIS });
  const href = URL.createObjectURL(await response.blob().catch(unanswered));
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), TIMEOUT_MILLIS);
}

/** @param {ArrayBuffer | Uint8Array} bytes */
export function hex(bytes) {
  return [...new Uint8Array(bytes)].map((byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** @param {number} byteCount */
export function randomHex(byteCount) {
  return hex(crypto.getRandomValues(new Uint8Array(byteCount)));
}

/** @returns {never} */
function unanswered() {
  throw new Problem({ status: 0, code: 'unanswered', detail: 'The gateway did not answer' });
}
