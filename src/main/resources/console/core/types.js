// Types that every module uses. Only the type checker reads this file.

/** @typedef {Record<string, any>} Item An object of the API, as openapi.yaml describes it. */
/** @typedef {any} Content Text, a node, a list of them, or nothing (null, undefined or false). */
/** @typedef {[label: string, value: Content, fee?: bigint]} Fact See `feeFact` for the third part. */
/** @typedef {Record<string, string | ((problem: Item) => string)>} Sentences By error code. `{detail}` stands for the API's text. */

/**
 * @typedef {object} Attempt What the user confirmed. A task's `send` passes it to `call`.
 * @property {string} key The idempotency key.
 * @property {number} [version] Sent as `If-Match`.
 * @property {string} [maxFee] Sent as `max_fee`.
 */

/**
 * @typedef {object} Field
 * @property {string} name The API's field name, matched against an error's `field`. A dot selects a nested field.
 * @property {string} label
 * @property {'text' | 'amount' | 'whole' | 'percent' | 'lines' | 'check' | 'date' | 'password' | 'file'} [kind]
 * @property {string[][]} [options] Pairs of value and label, which make it a menu.
 * @property {boolean} [unchosen] Whether a menu with no value starts empty, and not on its first option.
 * @property {() => Pick<Field, 'options' | 'hint'>} [follow] For a menu whose choices change with the session.
 * @property {any} [value] If the user empties an optional field that had one, it is read as null.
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
 * @property {(values: Item) => boolean} [reviewIf] Skips the review for values that have no consequence.
 * @property {Record<string, string>} [blames] Maps an error code to its field, for errors that name none.
 * @property {string | false | null | Node | any[] | ((values: Item) => Content)} [warning] The consequence, with its figure.
 * @property {number} [version] Set by `about`.
 * @property {string} [subject] Set by `about`.
 * @property {() => Promise<Task>} [renew] Set by `about`.
 * @property {() => unknown} [awaiting] Runs in place of `done` if the request waits for approvers. Its promise is awaited.
 * @property {boolean} [danger]
 * @property {boolean} [readsOnly] Whether it changes nothing, so that a `read` key can do it.
 * @property {(values: Item, attempt: Attempt) => Promise<Item>} send
 * @property {string | ((answer: Item) => void)} done A message that is true of every answer, or a function
 *   that reads the answer.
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
