import { get } from '../core/api.js';
import { h } from '../core/dom.js';
import { isStaff } from '../core/session.js';
import { emptyState } from './blocks.js';
import { choices, optionsOf } from './fields.js';
import { region } from './region.js';
import { amountOf, badge, party, when, words } from './values.js';

const PAGE_SIZE = 20;

/**
 * On a phone, each row becomes a small card.
 * @param {Item[]} items
 * @param {Listing['columns']} columns
 * @param {Listing['actions']} [actions]
 */
export function table(items, columns, actions) {
  const head = columns.map(([label, , style]) => h('th', { scope: 'col', class: style }, label));
  const rows = items.map((item) =>
    h(
      'tr',
      { 'data-id': item.id },
      columns.map(([label, cell, style]) => h('td', { 'data-label': label, class: style }, cell(item))),
      actions && h('td.row-actions', {}, h('div.actions', {}, actions(item))),
    ),
  );
  return h(
    'div.scroller',
    {},
    h(
      'table',
      {},
      h('thead', {}, h('tr', {}, head, actions && h('th', {}, h('span.unseen', {}, 'Actions')))),
      h('tbody', {}, rows),
    ),
  );
}

/**
 * A table of an API list, with filters and pagination.
 * @param {Listing} listing
 */
export function list({ path, query, filters = [], columns, actions, empty, everyMillis }) {
  /**
   * The cursors of the pages up to the current one.
   * @type {string[]}
   */
  let trail = [];
  /** @type {Item} */
  let chosen = Object.fromEntries(filters.map(({ name, value }) => [name, value]));
  let hadRows = false;

  async function load() {
    const asked = trail;
    const filtered = Object.values(chosen).some(Boolean);
    // A page that has been emptied gives way to the one before it. A search's last page may never have had rows.
    const staysEmpty = chosen.q && !hadRows;
    for (let here = asked; ; here = here.slice(0, -1)) {
      const page = await get(path, { limit: PAGE_SIZE, ...query, ...chosen, cursor: here.at(-1) });
      if (page.data.length > 0 || page.next_cursor || here.length === 0 || staysEmpty) {
        if (trail === asked) hadRows = page.data.length > 0;
        if (trail === asked && here !== asked) trail = here;
        return { trail: here, filtered, page };
      }
    }
  }

  /**
   * @param {string} label
   * @param {string[] | null} target
   */
  function turner(label, target) {
    const onclick = () => {
      trail = target ?? trail;
      hadRows = false;
      body.reload();
    };
    return h('button.button', { type: 'button', disabled: !target, onclick }, label);
  }

  /**
   * One request searches only part of a long list, so an empty page need not be the whole answer.
   * @param {boolean} more
   * @param {boolean} first
   */
  function noMatch(more, first) {
    if (more) return emptyState('No match on this page', 'The search is not finished. Choose Next to go on.');
    return emptyState(first ? 'Nothing matches' : 'No more matches', 'Try another filter.');
  }

  const body = region(
    load,
    ({ page, filtered, trail: here }) => [
      page.data.length > 0
        ? table(page.data, columns, actions)
        : filtered
          ? noMatch(Boolean(page.next_cursor), here.length === 0)
          : emptyState(...empty),
      (page.next_cursor || here.length > 0) &&
        h(
          'nav.pager',
          { 'aria-label': 'Pages' },
          h('small', {}, `Page ${here.length + 1}`),
          turner('Previous', here.length > 0 ? here.slice(0, -1) : null),
          turner('Next', page.next_cursor ? [...here, page.next_cursor] : null),
        ),
    ],
    { everyMillis },
  );
  const bar = filterBar(filters, (values) => {
    chosen = values;
    trail = [];
    body.reload();
  });
  return [filters.length > 0 && bar, body];
}

/**
 * @param {Field[]} filters
 * @param {(values: Item) => void} changed
 */
export function filterBar(filters, changed) {
  /** @param {Event} event */
  const apply = (event) => {
    event.preventDefault();
    changed(Object.fromEntries([...new FormData(bar)].map(([name, value]) => [name, String(value).trim()])));
  };
  const controls = filters.map(({ name, label, options, value }) =>
    options
      ? h('select', { name, 'aria-label': label }, optionsOf(options, value))
      : h('input', { name, type: 'search', 'aria-label': label, placeholder: label }),
  );
  const bar = h('form.filters', { onchange: apply, onsubmit: apply }, controls);
  return bar;
}

/**
 * @param {string} statuses Separated by spaces.
 * @returns {Field}
 */
export function statusFilter(statuses) {
  return { name: 'status', label: 'Status', options: [['', 'Any status'], ...choices(statuses)] };
}

/** @type {Listing['columns'][number]} */
export const CREATED = ['Created', (item) => when(item.created_at)];
/** @type {Listing['columns'][number]} */
export const STATUS = ['Status', (item) => badge(item.status)];
/** @type {Listing['columns'][number]} */
export const AMOUNT = ['Amount', (item) => amountOf(item), 'number'];

/**
 * An owner column for operators and admins, who see every account's objects.
 * @param {string} field
 * @returns {Listing['columns']}
 */
export function ownerColumn(field) {
  return isStaff() ? [[words(field), (item) => party(item[field])]] : [];
}
