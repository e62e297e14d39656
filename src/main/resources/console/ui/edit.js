import { call } from '../core/api.js';

/**
 * The task that edits an object's fields. It sends only the changed fields, so that it does not
 * overwrite someone else's concurrent change.
 * @param {string} title
 * @param {string} path
 * @param {Item} current
 * @param {Field[]} fields
 * @returns {Task}
 */
export function editTask(title, path, current, fields) {
  return {
    title,
    fields: fields.map((field) => ({
      ...field,
      value: field.kind === 'percent' ? current[field.name] / 100 : current[field.name],
    })),
    verb: 'Save',
    send: (values) =>
      call(
        'PATCH',
        path,
        Object.fromEntries(Object.entries(values).filter(([name, value]) => value !== current[name])),
      ),
    done: 'Saved.',
  };
}
