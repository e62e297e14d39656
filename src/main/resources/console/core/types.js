// Types that every module uses. Only the type checker reads this file.

/** @typedef {Record<string, any>} Item An object of the API, as openapi.yaml describes it. */
/** @typedef {any} Content Text, a node, a list of them, or nothing (null, undefined or false). */
/** @typedef {[label: string, value: Content]} Fact */

/**
 * @typedef {object} Field
 * @property {string} name The API's field name, matched against an error's `field`. A dot selects a nested field.
 * @property {string} label
 * @property {'text' | 'amount' | 'whole' | 'percent' | 'lines' | 'check' | 'date' | 'password' | 'file'} [kind]
 * @property {string[][]} [options] Pairs of value and label, which make it a menu.
 * @property {any} [value]
 * @property {string} [hint]
 * @property {boolean} [optional]
 * @property {Field[]} [each] Makes it a list of objects with these fields, which the user can extend.
 * @property {boolean} [half] Whether it shares its row with the next.
 */

/**
 * @typedef {object} Task An action that the user performs in a dialog.
 * @property {string} title
 * @property {string} verb The label of the submit button.
 * @property {Content} [intro]
 * @property {Field[]} [fields]
 * @property {(values: Item) => Fact[] | Promise<Fact[]>} [review] What to confirm. Required if money moves.
 * @property {Record<string, string>} [blames] Maps an error code to its field, for errors that name none.
 * @property {string} [warning]
 * @property {boolean} [danger]
 * @property {(values: Item, idempotencyKey: string) => Promise<Item>} send
 * @property {string | ((answer: Item) => void)} done A message, or what to do next.
 */

/**
 * @typedef {object} Listing
 * @property {string} path
 * @property {Item} [query]
 * @property {Field[]} [filters]
 * @property {number} [everyMillis] The time between polls, for data that changes without an event.
 * @property {[heading: string, cell: (item: Item) => Content, style?: string][]} columns
 * @property {(item: Item) => Content} [actions]
 * @property {[title: string, advice: string]} empty
 */
