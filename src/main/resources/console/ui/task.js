import { get, Problem, randomHex } from '../core/api.js';
import { fill, h } from '../core/dom.js';
import { decimal } from '../core/money.js';
import { onlyReads, rememberAsset } from '../core/session.js';
import { announce } from '../core/signals.js';
import { button, facts, goTo, messageOf, notice, toast } from './blocks.js';
import { fieldSet } from './fields.js';
import { copyable, words } from './values.js';

const MAX_REMEMBERED = 100;

/**
 * The version at which this tab last acted on each object. A page that still shows that version has
 * yet to catch up with the action.
 * @type {Map<string | undefined, number | undefined>}
 */
const actedAt = new Map();

const OUTDATED = ['version_changed', 'fee_changed', 'amount_changed'];
const UNSURE =
  'It may have gone through. Trying again here is safe and cannot do it twice; if you close this, check before you start over.';

/**
 * A button that opens a task.
 * @param {string} label
 * @param {() => Task} task
 * @param {'quiet' | 'primary' | 'danger'} [look]
 */
export function taskButton(label, task, look) {
  return button(label, () => perform(task()), look);
}

/**
 * A task that acts on an object as the user saw it. If the object has changed by then, nothing is
 * done, and the task is built again from the object as it stands.
 * @param {string | (() => Promise<Item>)} source The object's path, or a function that reads it.
 * @param {Item} item
 * @param {(item: Item) => Task} build
 * @returns {Task}
 */
export function about(source, item, build) {
  async function renew() {
    const fresh = await (typeof source === 'string' ? get(source) : source());
    const task = about(source, fresh, build);
    const moved = fresh.status !== item.status && h('p', {}, `Its status is now “${words(fresh.status)}”.`);
    return { ...task, intro: moved ? [moved, task.intro] : task.intro };
  }
  return { ...build(item), version: item.version, subject: item.id ?? String(source), renew };
}

/**
 * Opens a task's dialog, which collects the fields, asks for confirmation and sends the request.
 * @param {Task} task
 */
export function perform(task) {
  if (!task.renew || task.version === undefined || actedAt.get(task.subject) !== task.version) return openTask(task);
  // The user's own last action is no reason for a second review.
  task
    .renew()
    .catch(() => task)
    .then((fresh) => document.querySelector('dialog[open]') || openTask(fresh));
}

/**
 * @param {Task} task
 * @param {{why: string, edits: Item}} [renewal] For a task that is shown again: the reason, and what the user had typed.
 */
function openTask(task, renewal) {
  if (onlyReads() && !task.readsOnly) {
    reveal(
      task.title,
      notice('warn', 'This key can only read. Sign in with a stronger key or your wallet to do this.'),
    );
    return;
  }
  const inputs = fieldSet(task.fields ?? []);
  inputs.restore(renewal?.edits ?? {});
  const summary = h('div.summary', { tabindex: -1 });
  const trouble = h('div');
  const submit = h('button.button', { type: 'submit' });
  const back = button('Back', () => showStep(null));
  const form = h(
    'form',
    { novalidate: true, onsubmit: advance },
    renewal && notice('bad', renewal.why),
    task.intro && h('div.intro', {}, task.intro),
    inputs.element,
    summary,
    trouble,
    h(
      'footer.actions',
      {},
      button('Cancel', () => busy || dialog.close()),
      back,
      submit,
    ),
  );
  const dialog = openDialog(task.title, form);
  /**
   * The values shown for confirmation.
   * @type {Item | null}
   */
  let reviewed = null;
  let busy = false;
  let key = randomHex(16);
  /** @type {string | undefined} */
  let maxFee;

  dialog.addEventListener('cancel', (/** @type {Event} */ event) => busy && event.preventDefault());
  // Ignore the second click of a double click on "Review", which would hit the confirm button.
  submit.addEventListener('click', (/** @type {MouseEvent} */ event) => event.detail > 1 && event.preventDefault());
  showStep(null);
  // A renewed task goes as far as its review, and never sends by itself.
  if ((!task.fields || renewal) && task.review && !task.reviewIf) advance();

  /**
   * @param {Item | null} values
   * @param {Fact[]} [rows]
   */
  function showStep(values, rows) {
    reviewed = values;
    const last = Boolean(values) || !task.review;
    inputs.element.hidden = Boolean(values) || !task.fields;
    back.hidden = !values || !task.fields;
    maxFee = totalFee(rows ?? []);
    const warning = last && (typeof task.warning === 'function' ? task.warning(values ?? {}) : task.warning);
    fill(summary, rows && facts(rows), warning && notice('warn', warning));
    fill(trouble);
    fill(submit, last || task.reviewIf ? task.verb : 'Review');
    submit.className = `button ${last && task.danger ? 'danger' : 'primary'}`;
    // Never focus the confirm button, so that holding Enter cannot move money.
    (inputs.element.hidden ? summary : inputs.element.querySelector('input, select, textarea')).focus();
  }

  /** @param {Event} [event] */
  async function advance(event) {
    event?.preventDefault();
    const values = busy ? null : (reviewed ?? inputs.read());
    if (!values) return;
    busy = true;
    submit.setAttribute('aria-disabled', 'true');
    back.disabled = true;
    fill(trouble);
    const reviewing = task.review && !reviewed && (task.reviewIf?.(values) ?? true);
    try {
      if (reviewing) showStep(values, await task.review?.(values));
      else await send(values);
    } catch (failure) {
      explain(failure, !reviewing);
    }
    busy = back.disabled = false;
    submit.removeAttribute('aria-disabled');
  }

  /** @param {Item} values */
  async function send(values) {
    let answer;
    try {
      answer = await task.send(values, { key, version: task.version, maxFee });
    } catch (failure) {
      if (!(failure instanceof Problem && OUTDATED.includes(failure.code) && dialog.open)) throw failure;
      announce('changed');
      // If the object cannot be read again, the refusal is still what happened.
      const renewed = await (task.renew?.() ?? Promise.resolve(task)).catch(() => null);
      if (!renewed || !dialog.open) throw failure;
      dialog.close();
      dialog.remove();
      return openTask(renewed, { why: failure.message, edits: inputs.edits() });
    }
    if (actedAt.size >= MAX_REMEMBERED) actedAt.clear();
    actedAt.set(task.subject, task.version);
    if (values.asset) rememberAsset(values.asset);
    finish(answer);
  }

  /** @param {Item} answer */
  function finish(answer) {
    dialog.close();
    announce('changed');
    if (answer.awaited_approval) {
      toast(`Nothing has happened yet: this waits for ${answer.awaits_admin ? 'a second admin' : 'your approvers'}.`);
      Promise.resolve(task.awaiting?.()).then(() => goTo(`approvals/${answer.awaited_approval}`));
    } else if (typeof task.done === 'string') toast(task.done);
    else task.done(answer);
  }

  /**
   * @param {unknown} failure
   * @param {boolean} sent
   */
  function explain(failure, sent) {
    const { status, code, field } = failure instanceof Problem ? failure : /** @type {Item} */ ({});
    let message = messageOf(failure);
    if (sent && code !== 'idempotency_conflict' && (status === 409 || status === 422)) {
      // The gateway stores this error under the idempotency key, so a retry needs a new key. That
      // is safe: the error proves that no earlier attempt succeeded.
      key = randomHex(16);
    } else if (sent && code !== 'paused' && (status === 0 || status >= 500)) {
      message = `${message} ${UNSURE}`;
    }
    const input = inputs.blame(field ?? task.blames?.[code], message);
    if (!dialog.open) {
      // A second Escape, or the browser's Back, closes a dialog even while it is busy.
      reveal(
        task.title,
        notice('bad', messageOf(failure)),
        sent && 'Check whether it went through before you start over.',
      );
    } else if (input) {
      showStep(null);
      input.focus();
    } else {
      fill(trouble, notice('bad', message));
      trouble.scrollIntoView({ block: 'nearest' });
    }
  }
}

/**
 * The sum of the fees that a review shows, if it shows any.
 * @param {Fact[]} rows
 */
function totalFee(rows) {
  const fees = rows.flatMap(([, , fee]) => fee ?? []);
  return fees.length > 0 ? decimal(fees.reduce((sum, fee) => sum + fee)) : undefined;
}

/**
 * Shows something to read or copy, and resolves when it is closed.
 * @param {string} title
 * @param {...Content} content
 */
export function reveal(title, ...content) {
  const done = button('Done', () => dialog.close(), 'primary');
  const dialog = openDialog(title, h('div.body', {}, content, h('footer.actions', {}, done)));
  return new Promise((closed) => dialog.addEventListener('close', closed));
}

/**
 * @param {string} what
 * @param {string} secret
 */
export function revealSecret(what, secret, advice = 'Store it now. It is not shown again.') {
  return reveal(`Your ${what}`, notice('warn', advice), h('div.secret', {}, copyable(secret, what)));
}

/**
 * @param {string} title
 * @param {Content} content
 */
function openDialog(title, content) {
  const dialog = h('dialog', { 'aria-label': title, onclose: () => dialog.remove() }, h('h2', {}, title), content);
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
