import { fill, h, refill } from '../core/dom.js';
import { listen, pageLife } from '../core/signals.js';
import { duration } from '../core/time.js';
import { button, messageOf, notice } from './blocks.js';

const CALM_MILLIS = 1000;
const POLL_MILLIS = 10000;
const LATE_MILLIS = 5000;

/**
 * A part of a page that loads its data, shows loading and error states, and refreshes itself. When
 * a read fails or is late, it keeps what it has and says how old that is.
 * @template T
 * @param {() => Promise<T>} load
 * @param {(data: T) => Content} render
 * @param {{once?: boolean, everyMillis?: number, calmMillis?: number}} [options] `once` is for what is too costly to
 *   read at each change, `everyMillis` is the time between polls, and `calmMillis` the least time between two reads.
 * @returns {HTMLElement & {reload: () => Promise<T | undefined>, show: (data: T) => void}} `reload` resolves
 *   to what it read, or to nothing if it failed. `show` takes data that came over the socket.
 */
export function region(load, render, { once = false, everyMillis = POLL_MILLIS, calmMillis = CALM_MILLIS } = {}) {
  const trouble = h('div.trouble');
  const content = h(
    'div.contents',
    {},
    h('div.skeleton', { role: 'status', 'aria-label': 'Loading' }, h('i'), h('i'), h('i')),
  );
  const element = h('div.region', { 'aria-busy': 'true' }, trouble, content);
  const life = pageLife();
  let shown = '';
  let turn = 0;

  let readAtMillis = 0;
  let fault = '';
  const age = h('span');

  /** @param {T} data */
  function show(data) {
    // A read that is still on its way may be older than this.
    turn++;
    readAtMillis = Date.now();
    fault = '';
    fill(trouble);
    const text = JSON.stringify(data);
    if (text !== shown) refill(content, render(data));
    shown = text;
    element.removeAttribute('aria-busy');
  }

  function showAge() {
    const ageMillis = Date.now() - readAtMillis;
    if (!shown || !(fault || (!once && ageMillis > everyMillis + LATE_MILLIS))) return;
    fill(age, `What is shown was read ${duration(ageMillis / 1000)} ago, and may be out of date.`);
    if (!trouble.hasChildNodes()) fill(trouble, notice('warn', age, button('Try again', reload)));
  }

  async function reload() {
    const mine = ++turn;
    try {
      const data = await load();
      if (mine === turn && !life.aborted) show(data);
      return data;
    } catch (failure) {
      if (mine !== turn) return;
      // What has been deleted is gone, not merely out of date.
      if (/** @type {Item} */ (failure).code === 'not_found') shown = '';
      if (!shown) fill(content);
      fault = messageOf(failure);
      // The age changes every second, which a screen reader should not announce.
      refill(trouble, notice('bad', [fault, ' ', h('span', { 'aria-live': 'off' }, age)], button('Try again', reload)));
      showAge();
      element.removeAttribute('aria-busy');
    }
  }

  const clock = setInterval(showAge, 1000);
  life.addEventListener('abort', () => clearInterval(clock));
  if (!once) keepCurrent(reload, { everyMillis, calmMillis, life });
  reload();
  return Object.assign(element, { reload, show });
}

/**
 * Reloads after each change event. It also polls, because an operator gets no events for other
 * accounts.
 * @param {() => Promise<unknown>} reload
 * @param {{everyMillis?: number, calmMillis?: number, life?: AbortSignal, on?: import('../core/signals.js').Signal}} options
 */
export function keepCurrent(reload, { everyMillis = POLL_MILLIS, calmMillis = CALM_MILLIS, life, on = 'changed' }) {
  let busy = false;
  let wanted = false;
  async function refresh() {
    wanted = busy;
    if (busy || life?.aborted) return;
    busy = true;
    await reload();
    setTimeout(() => {
      busy = false;
      if (wanted) refresh();
    }, calmMillis);
  }
  listen(on, refresh, life);
  document.addEventListener('visibilitychange', () => document.hidden || refresh(), { signal: life });
  const poll = setInterval(() => document.hidden || refresh(), everyMillis);
  life?.addEventListener('abort', () => clearInterval(poll));
}
