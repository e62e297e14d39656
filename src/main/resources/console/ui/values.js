import { get } from '../core/api.js';
import { fill, h, isShown } from '../core/dom.js';
import { figure } from '../core/money.js';
import { assetName, isMe, isStaff, session } from '../core/session.js';
import { moment } from '../core/time.js';
import { toast } from './blocks.js';

const TONES = {
  good: 'active confirmed completed credited paid settled succeeded balanced approved executed enabled live',
  warn: 'pending queued processing submitted running paused open created reserved awaiting_approval underpaid overpaid late wrong_asset unmatched',
  bad: 'failed dry disputed overdue needs_review rejected disabled blocked suspicious stale',
};
const MAX_NAMES = 1000;

/** @type {Map<string, Promise<string | null>>} */
const names = new Map();

/**
 * Turns a code such as `needs_review` into "Needs review".
 * @param {string} code
 */
export function words(code) {
  return code.charAt(0).toUpperCase() + code.slice(1).replace(/[_.]/g, ' ');
}

/**
 * @param {string} status
 * @param {string} [label]
 */
export function badge(status, label = words(status)) {
  const tone = Object.entries(TONES).find(([, statuses]) => statuses.split(' ').includes(status));
  return h(`span.badge.${tone?.[0] ?? 'plain'}`, {}, label);
}

/**
 * @param {string | bigint} amount
 * @param {string} asset
 */
export function money(amount, asset) {
  return h('span.money', {}, figure(amount), ' ', h('span.unit', {}, assetName(asset)));
}

/** @param {Item} item Anything with an `amount` and an `asset`. */
export function amountOf(item) {
  return money(item.amount, item.asset);
}

/** @param {string | null} time */
export function when(time) {
  return time && h('time', { datetime: time, title: new Date(time).toString() }, moment(time));
}

/**
 * An id, address or hash, shortened to fit a table.
 * @param {string | null} text
 */
export function brief(text) {
  // An id starts with a timestamp, so only its end distinguishes it from its neighbours.
  return text && h('code.brief', { title: text }, text.replace(/^([a-z]+_|.{6}).{4,}(.{6})$/, '$1…$2'));
}

/** @param {string | null} text */
export function mono(text) {
  return text && h('code', {}, text);
}

/**
 * Shows an account's name if the caller may see it, and otherwise its id.
 * @param {string | null} id
 */
export function party(id) {
  if (!id) return null;
  if (isMe(id)) return 'You';
  const element = h('span', { title: id }, brief(id));
  nameOf(id).then((name) => name && fill(element, h('bdi', {}, name)));
  return element;
}

/**
 * Shows an account in a confirmation. Anyone can choose any name, so the full id or address is
 * always included.
 * @param {string | null} id
 */
export function exactParty(id) {
  if (!id) return null;
  const name = h('bdi.line');
  (isMe(id) ? Promise.resolve('You') : nameOf(id)).then((known) => fill(name, known));
  return [name, mono(id)];
}

/** @param {string} id */
function nameOf(id) {
  const agent = session.agents.find((known) => known.id === id);
  if (!agent && !names.has(id) && isStaff() && /^acct_\w+$/.test(id)) {
    if (names.size >= MAX_NAMES) names.clear();
    names.set(
      id,
      get(`/v1/accounts/${id}`).then(
        (account) => account.name,
        () => null,
      ),
    );
  }
  return names.get(id) ?? Promise.resolve(agent?.name);
}

/**
 * A cell of two lines.
 * @param {Content} main
 * @param {Content} detail
 */
export function stacked(main, detail) {
  return h('div', {}, h('div', {}, main), isShown(detail) && h('small', {}, detail));
}

/**
 * @param {string | null} text
 * @param {string} what
 */
export function copyable(text, what) {
  return text && h('span.copyable', {}, mono(text), copyButton(text, what));
}

/**
 * @param {string} text
 * @param {string} what
 */
export function copyButton(text, what) {
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      toast(`Copied the ${what}.`);
    } catch {
      toast('The browser would not copy. Select the text instead.');
    }
  };
  return h('button.button', { type: 'button', 'aria-label': `Copy the ${what}`, onclick: copy }, 'Copy');
}

/**
 * A link to a gateway page outside the console.
 * @param {string} url
 * @param {string} label
 */
export function outsideLink(url, label) {
  return /^https?:/.test(url) && h('a.button', { href: url, target: '_blank', rel: 'noopener' }, label);
}
