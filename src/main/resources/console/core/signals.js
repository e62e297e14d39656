/** @typedef {'changed' | 'ledger' | 'connection' | 'directory' | 'session'} Signal
 *   `directory` asks for the assets and agents to be read again, and `session` says that the session has changed. */

const hub = new EventTarget();
let page = new AbortController();

/** Cancels the listeners of the current page, before navigating away from it. */
export function leavePage() {
  page.abort();
  page = new AbortController();
}

/** A signal that aborts when the user leaves the current page. */
export function pageLife() {
  return page.signal;
}

/** @param {Signal} name */
export function announce(name) {
  hub.dispatchEvent(new Event(name));
}

/**
 * @param {Signal} name
 * @param {() => void} listener
 * @param {AbortSignal} [signal]
 */
export function listen(name, listener, signal) {
  hub.addEventListener(name, listener, { signal });
}
