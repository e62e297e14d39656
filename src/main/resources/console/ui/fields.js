import { fill, h } from '../core/dom.js';
import { typedAmount, understoodAmount } from '../core/money.js';
import { listen, pageLife } from '../core/signals.js';
import { button, messageOf } from './blocks.js';
import { words } from './values.js';

let serial = 0;

/** @type {Record<string, (text: string) => unknown>} */
const READERS = {
  amount: (text) => typedAmount(text),
  whole(text) {
    if (!/^\d{1,15}$/.test(text)) throw new Error('Use a whole number.');
    return Number(text);
  },
  percent(typed) {
    const text = typed.replace(',', '.');
    if (!/^\d{1,3}(\.\d{1,2})?$/.test(text) || Number(text) > 100)
      throw new Error('Use a percentage up to 100, such as 2.5.');
    return Math.round(Number(text) * 100);
  },
};

/**
 * Builds labelled inputs for the fields, with functions to read them and to show an error beside
 * one.
 * @param {Field[]} fields
 */
export function fieldSet(fields) {
  const rows = fields.map((field) => (field.each ? repeatedRow(field, field.each) : fieldRow(field)));
  const element = h(
    'div.fields',
    {},
    rows.map((row) => row.element),
  );
  return {
    element,

    /**
     * Returns the values in the API's format. If any is invalid, shows the errors and returns null.
     */
    read() {
      /** @type {Item} */
      const values = {};
      const faulty = rows.filter((row) => !row.readInto(values));
      element.querySelector('[aria-invalid="true"]')?.focus();
      return faulty.length > 0 ? null : values;
    },

    /** What the user has changed, by field name. Lists of objects and files are left out. */
    edits() {
      return Object.fromEntries(rows.flatMap((row) => row.edits?.() ?? []));
    },

    /** @param {Item} edits */
    restore(edits) {
      for (const row of rows) row.restore?.(edits);
    },

    /**
     * Shows an API error beside the input that it names, if there is one.
     * @param {string | undefined} name
     * @param {string} message
     */
    blame(name, message) {
      return rows.map((row) => row.blame(name, message)).find(Boolean);
    },
  };
}

/**
 * @typedef {{element: HTMLElement, readInto: (values: Item) => boolean, blame: (name: string | undefined, message:
 * string) => HTMLElement | undefined, edits?: () => [string, unknown][], restore?: (edits: Item) => void}} Row
 */

/**
 * @param {Field} field
 * @param {Field[]} fields
 * @returns {Row}
 */
function repeatedRow({ name, label, value = [{}] }, fields) {
  /** @type {ReturnType<typeof fieldSet>[]} */
  const sets = [];
  const more = button(`Add a ${label}`, () => add({}).querySelector('input, select').focus());
  const element = h('div.field', {}, more);

  /** @param {Item} initial */
  function add(initial) {
    const set = fieldSet(fields.map((each) => ({ ...each, value: initial[each.name] ?? each.value })));
    const remove = button(`Remove this ${label}`, () => {
      sets.splice(sets.indexOf(set), 1);
      box.remove();
      more.focus();
    });
    const box = h('fieldset', { 'aria-label': words(label) }, set.element, sets.length > 0 && remove);
    sets.push(set);
    more.before(box);
    return box;
  }

  value.forEach(add);
  return {
    element,
    readInto(values) {
      values[name] = sets.map((set) => set.read());
      return !values[name].includes(null);
    },
    blame(path, message) {
      const [, outer, index, inner] = path?.match(/^(\w+)\[(\d+)]\.(.+)$/) ?? [];
      return outer === name ? sets[Number(index)]?.blame(inner, message) : undefined;
    },
  };
}

/**
 * @param {Field} field
 * @returns {Row}
 */
function fieldRow(field) {
  const { name, label, kind = 'text', hint, optional, half } = field;
  const id = `field-${++serial}`;
  const input = controlFor(field, {
    id,
    name,
    'aria-describedby': `${id}-hint ${id}-error`,
    oninput() {
      complain('');
      if (kind === 'amount') fill(help, understoodAmount(input.value.trim()) || hint);
    },
  });
  const help = h('small', { id: `${id}-hint`, 'aria-live': kind === 'amount' && 'polite' }, hint);
  const error = h('p.error', { id: `${id}-error` });
  const caption = h('label', { for: id }, label, optional && h('span', {}, ' (optional)'));
  const element = h(
    `div.field.${kind}${half ? '.half' : ''}`,
    {},
    kind === 'check' ? [input, caption] : [caption, input],
    help,
    error,
  );

  if (field.follow) listen('session', followSession, pageLife());

  function followSession() {
    const latest = field.follow?.();
    const { value } = input;
    fill(input, [...controlFor({ ...field, ...latest, value }, {}).options]);
    input.value = value;
    fill(help, latest?.hint);
  }

  /** @param {string} message */
  function complain(message) {
    fill(error, message);
    input.setAttribute('aria-invalid', String(message !== ''));
  }

  /** @param {Item} values */
  function readInto(values) {
    try {
      const value = typedValue(field, input);
      const [outer, inner] = name.split('.');
      if (value !== undefined) values[outer] = inner ? { ...values[outer], [inner]: value } : value;
      complain('');
      return true;
    } catch (failure) {
      complain(messageOf(failure));
      return false;
    }
  }

  /** @type {Row['blame']} */
  function blame(blamed, message) {
    if (blamed !== name) return undefined;
    // An API error starts with the field's API name. Replace that with the label that the user
    // sees.
    complain(message.replace(/^\S+/, (first) => (first.toLowerCase().endsWith(name) ? label : first)));
    return input;
  }

  const state = kind === 'check' ? 'checked' : 'value';
  const initial = input[state];
  return {
    element,
    readInto,
    blame,
    edits: () => (kind === 'file' || input[state] === initial ? [] : [[name, input[state]]]),
    restore(edits) {
      if (name in edits) input[state] = edits[name];
    },
  };
}

/**
 * @param {Field} field
 * @param {HTMLInputElement} input
 */
function typedValue({ kind = 'text', optional, value }, input) {
  if (kind === 'check') return input.checked;
  const text = input.value.trim();
  if (text === '') {
    if (optional) return (value ?? '') === '' ? undefined : null;
    throw new Error('This is required.');
  }
  return kind === 'file' ? input.files?.[0] : (READERS[kind]?.(text) ?? text);
}

/**
 * @param {Field} field
 * @param {Item} shared
 */
function controlFor({ kind = 'text', options, value, unchosen, optional }, shared) {
  if (options) {
    const blank = unchosen && (optional || !value) ? [['', optional ? 'None' : 'Choose…']] : [];
    // A stored value that is no longer offered stays selected, and is not swapped for another.
    const stored =
      typeof value === 'string' && value && !options.some(([known]) => known === value) ? [[value, value]] : [];
    return h('select', shared, optionsOf([...blank, ...stored, ...options], value));
  }
  if (kind === 'lines') return h('textarea', { ...shared, rows: 4, spellcheck: 'false' }, value);
  if (kind === 'check') return h('input', { ...shared, type: 'checkbox', checked: Boolean(value) });
  const numeric = kind in READERS;
  return h('input', {
    ...shared,
    value,
    type: numeric ? 'text' : kind,
    inputmode: numeric && 'decimal',
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: 'false',
  });
}

/**
 * @param {string[][]} options
 * @param {unknown} chosen
 */
export function optionsOf(options, chosen) {
  return options.map(([value, label]) => h('option', { value, selected: value === chosen }, label));
}

/** @param {string} codes Separated by spaces. */
export function choices(codes) {
  return codes.split(' ').map((code) => [code, words(code)]);
}
