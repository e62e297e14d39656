import { call } from '../core/api.js';
import { report } from './outcome.js';
import { about } from './task.js';

/**
 * The task that edits an object's fields. It opens with what is stored, sends what was changed, and
 * says "Saved" only if the answer holds it.
 * @param {string} title
 * @param {string} path
 * @param {Item} stored
 * @param {Field[]} fields
 * @param {(current: Item) => Partial<Task>} [more] Other parts of the task, such as a review.
 * @returns {Task}
 */
export function editTask(title, path, stored, fields, more) {
  return about(path, stored, (current) => {
    /** @type {Item} */
    let changes = {};
    return {
      title,
      fields: fields.map((field) => ({
        ...field,
        value: field.kind === 'percent' ? current[field.name] / 100 : current[field.name],
      })),
      verb: 'Save',
      send(values, attempt) {
        changes = Object.fromEntries(Object.entries(values).filter(([name, value]) => value !== current[name]));
        return call('PATCH', path, changes, attempt);
      },
      done(saved) {
        const kept = fields.filter(({ name }) => changes[name] === null && saved[name]).map(({ label }) => label);
        if (kept.length === 0) report('good', 'Saved.');
        else report('warn', `${kept.join(' and ')} cannot be emptied, and stays as it was. The rest is saved.`);
      },
      ...more?.(current),
    };
  });
}
