import { h, isShown } from '../core/dom.js';
import { icon } from './icons.js';

const TOAST_MILLIS = 5000;

/**
 * @param {Content} title
 * @param {Content} lead
 * @param {...Content} actions
 */
export function heading(title, lead, ...actions) {
  return h('header.heading', {}, h('div', {}, h('h1', {}, title), h('p', {}, lead)), h('div.actions', {}, actions));
}

/**
 * @param {Content} title
 * @param {Content} content
 * @param {...Content} actions
 */
export function card(title, content, ...actions) {
  return h('section.card', {}, title && h('header', {}, h('h2', {}, title), h('div.actions', {}, actions)), content);
}

/** @param {...Content} content */
export function padded(...content) {
  return h('div.padded', {}, content);
}

/** @param {...Content} cards */
export function sideBySide(...cards) {
  return h('div.columns', {}, cards);
}

/**
 * A list of labels and values. Rows with no value are omitted.
 * @param {Fact[]} rows
 */
export function facts(rows) {
  return h(
    'dl.facts',
    {},
    rows
      .filter(([, value]) => isShown(value))
      .map(([label, value]) => h('div', {}, h('dt', {}, label), h('dd', {}, value))),
  );
}

/**
 * @param {string} label
 * @param {Content} value
 * @param {Content} [note]
 */
export function tile(label, value, note) {
  const figure = h('strong', {}, value);
  // A long figure shrinks to fit, because one that wrapped would read as two.
  const lengths = String(figure.textContent)
    .split(/\s/)
    .map((word) => word.length);
  figure.style.setProperty('--characters', String(Math.max(1, ...lengths)));
  return h(
    'div.tile',
    { role: 'group', 'aria-label': label },
    h('span.label', {}, label),
    figure,
    h('small', {}, note),
  );
}

/** @param {...Content} content */
export function tiles(...content) {
  return h('div.tiles', {}, content);
}

/**
 * @param {'warn' | 'bad' | 'good'} tone
 * @param {Content} text
 * @param {...Content} actions
 */
export function notice(tone, text, ...actions) {
  return h(`div.notice.${tone}`, { role: tone === 'bad' && 'alert' }, h('p', {}, text), h('div.actions', {}, actions));
}

/**
 * @param {string} title
 * @param {string} advice
 */
export function emptyState(title, advice, picture = 'tray') {
  return h('div.empty', {}, icon(picture), h('strong', {}, title), h('p', {}, advice));
}

/**
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {'quiet' | 'primary' | 'danger'} [look]
 */
export function button(label, onclick, look = 'quiet') {
  return h(`button.button.${look}`, { type: 'button', onclick }, label);
}

/**
 * A link inside the console.
 * @param {string} path
 * @param {Content} label
 */
export function linkTo(path, label) {
  return h('a', { href: `#/${path}` }, label);
}

/** @param {string} path */
export function goTo(path) {
  location.hash = `#/${path}`;
}

/** @param {string} message */
export function toast(message) {
  const element = h('p', {}, message);
  document.getElementById('toasts')?.replaceChildren(element);
  setTimeout(() => element.remove(), TOAST_MILLIS);
}

/** @param {unknown} failure */
export function messageOf(failure) {
  return failure instanceof Error ? failure.message : String(failure);
}
