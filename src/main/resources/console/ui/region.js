import { fill, h, refill } from '../core/dom.js';
import { listen, pageLife } from '../core/signals.js';
import { button, messageOf, notice } from './blocks.js';

const CALM_MILLIS = 1000;
const POLL_MILLIS = 10000;

/**
 * A part of a page that loads its data, shows loading and error states, and refreshes itself.
 * @template T
 * @param {() => Promise<T>} load
 * @param {(data: T) => Content} render
 * @param {{once?: boolean, everyMillis?: number, calmMillis?: number}} [options] `once` is for what is too costly to
 *   read at each change, `everyMillis` is the time between polls, and `calmMillis` the least time between two reads.
 * @returns {HTMLElement & {reload: () => Promise<void>}}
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

  async function reload() {
    const mine = ++turn;
    try {
      const data = await load();
      if (mine !== turn || life.aborted) return;
      fill(trouble);
      const text = JSON.stringify(data);
      if (text !== shown) refill(content, render(data));
      shown = text;
    } catch (failure) {
      if (mine !== turn) return;
      if (!shown) fill(content);
      const text = `${messageOf(failure)}${shown ? ' What is shown may be out of date.' : ''}`;
      refill(trouble, notice('bad', text, button('Try again', reload)));
    }
    element.removeAttribute('aria-busy');
  }

  if (!once) keepCurrent(reload, everyMillis, calmMillis, life);
  reload();
  return Object.assign(element, { reload });
}

/**
 * Reloads after each change event. It also polls, because an operator gets no events for other
 * accounts.
 * @param {() => Promise<void>} reload
 * @param {number} everyMillis
 * @param {number} calmMillis
 * @param {AbortSignal} life
 */
function keepCurrent(reload, everyMillis, calmMillis, life) {
  let busy = false;
  let wanted = false;
  async function refresh() {
    wanted = busy;
    if (busy || life.aborted) return;
    busy = true;
    await reload();
    setTimeout(() => {
      busy = false;
      if (wanted) refresh();
    }, calmMillis);
  }
  listen('changed', refresh, life);
  const poll = setInterval(() => document.hidden || refresh(), everyMillis);
  life.addEventListener('abort', () => clearInterval(poll));
}
