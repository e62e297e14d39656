/** @typedef {'changed' | 'ledger' | 'connection'} Signal */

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
