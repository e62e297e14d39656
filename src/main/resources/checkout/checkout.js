// The server renders every state of the page. This script only runs the countdown and the copy
// buttons, previews a typed amount, and fetches the page again when what it shows has changed.
const POLL_MILLIS = 1500;
const PAGE_POLL_MILLIS = 5000;
const REQUEST_MILLIS = 10_000;
const OPEN = ['created', 'pending'];

const main = () => document.querySelector('main');
const ask = (url) => fetch(url, { signal: AbortSignal.timeout(REQUEST_MILLIS) });

let deadline = 0;

function startCountdown() {
  const left = document.querySelector('[data-seconds-left]');
  deadline = Date.now() + 1000 * Number(left?.dataset.secondsLeft ?? 0);
  showCountdown();
}

function showCountdown() {
  const left = document.querySelector('[data-seconds-left]');
  if (!left) return;
  const seconds = Math.max(0, Math.ceil((deadline - Date.now()) / 1000));
  const hours = Math.floor(seconds / 3600);
  const minutes = Math.floor(seconds / 60) % 60;
  if (hours >= 48) left.textContent = `${Math.floor(hours / 24)} days`;
  else if (hours > 0) left.textContent = `${hours} h ${minutes} min`;
  else left.textContent = `${minutes}:${String(seconds % 60).padStart(2, '0')}`;
  left.classList.toggle('urgent', seconds < 60);
  // Expiry is decided by ledger close time, but a payment started now would arrive late.
  main().classList.toggle('lapsed', seconds === 0);
}

async function redraw() {
  const html = await (await ask(main().dataset.payment)).text();
  const next = new DOMParser().parseFromString(html, 'text/html').querySelector('[data-payment]');
  if (!next) return;
  main().replaceWith(next);
  document.getElementById('announcer').textContent = [
    ...next.querySelectorAll('#status, .notice, .statement dt, .statement dd'),
  ]
    .map((line) => line.textContent)
    .join('. ');
  startCountdown();
}

// The end of a return changes the statement, but not the payment's version.
function hasChanged(payment) {
  const { version, payable, returning } = main().dataset;
  return (
    payment.version > Number(version) ||
    String(payment.payable) !== payable ||
    String(payment.statement.some((line) => Number(line.returning) > 0)) !== returning
  );
}

async function watch() {
  try {
    const answer = await ask(`${main().dataset.payment}/status`);
    const payment = await answer.json();
    if (answer.ok && hasChanged(payment)) await redraw();
    document.body.classList.toggle('offline', !answer.ok);
  } catch {
    document.body.classList.add('offline');
  }
  // After a payment has ended, money can still arrive, be accepted or go back.
  setTimeout(watch, OPEN.includes(main().dataset.status) ? POLL_MILLIS : PAGE_POLL_MILLIS);
}

// Replaces a link or an invoice only when its state changes, so that what the customer typed stays.
async function watchPage() {
  try {
    const html = await (await ask(location.pathname)).text();
    const next = new DOMParser().parseFromString(html, 'text/html').querySelector('[data-state]');
    if (next && next.dataset.state !== main().dataset.state) main().replaceWith(next);
  } catch {
    // The page stays as it is until the gateway responds again.
  }
  setTimeout(watchPage, PAGE_POLL_MILLIS);
}

async function copy(button) {
  const value = button.previousElementSibling;
  try {
    await navigator.clipboard.writeText(value.textContent);
    button.textContent = 'Copied';
  } catch {
    // There is no clipboard API over plain http.
    getSelection().selectAllChildren(value);
    button.textContent = document.execCommand('copy') ? 'Copied' : 'Selected';
  }
  setTimeout(() => (button.textContent = 'Copy'), 1500);
}

/**
 * Says how the server's TypedAmount will read the text.
 * @param {string} text
 * @param {string} code
 */
function understand(text, code) {
  if (/^[1-9]\d{0,2},\d{3}$/.test(text))
    return `This could mean two things. Write ${text.replace(',', '')} or ${text}0.`;
  const parts =
    /^(?<whole>\d*)(?:[.,](?<fraction>\d+))?$/.exec(text) ??
    /^(?<whole>[1-9]\d{0,2}(?<by>[.,'’\p{Zs}])(?:\d{3}\k<by>)*\d{3})(?:(?!\k<by>)[.,](?<fraction>\d+))?$/u.exec(text);
  if (!parts) return 'Write a number such as 12.50 or 12,50.';
  const fraction = (parts.groups.fraction ?? '').replace(/0+$/, '');
  if (fraction.length > 7) return 'Write at most 7 decimal places.';
  // Three places would read as thousands to someone who writes 1.234 for them.
  const places = fraction.padEnd(fraction.length === 3 ? 4 : 2, '0');
  return `You will pay ${BigInt(parts.groups.whole.replace(/\D/g, ''))}.${places} ${code}`;
}

/** @param {HTMLInputElement} input */
function preview(input) {
  const output = document.getElementById('understood');
  const text = input.value.trim();
  output.textContent = text && understand(text, output.dataset.code);
}

document.addEventListener('click', ({ target }) => {
  if (target.matches('[data-copy]')) copy(target);
  if (target.matches('[data-print]')) print();
});

document.addEventListener('input', ({ target }) => target.name === 'amount' && preview(target));

const { payment, state } = main().dataset;
if (state) setTimeout(watchPage, PAGE_POLL_MILLIS);
if (payment) {
  startCountdown();
  setInterval(showCountdown, 500);
  setTimeout(watch, POLL_MILLIS);
}
