import { get } from './api.js';
import { announce } from './signals.js';

const POLL_MILLIS = 3000;
const USUAL_LEDGER_SECONDS = 5;

/** @type {Item | undefined} */
let first;
/** @type {Item | undefined} */
let latest;

export function latestLedger() {
  return latest;
}

/** Polls the ledger status, because the WebSocket sends nothing when the ledger is stale. */
export async function followLedger() {
  if (!document.hidden || !latest) {
    latest = await get('/v1/ledger').catch(() => latest);
    first ??= latest;
    announce('ledger');
  }
  setTimeout(followLedger, POLL_MILLIS);
}

/** The ledger interval that this tab has observed, or mainnet's until it has seen two ledgers. */
export function secondsPerLedger() {
  if (!first || !latest || latest.sequence === first.sequence) return USUAL_LEDGER_SECONDS;
  const seconds = (Date.parse(latest.closed_at) - Date.parse(first.closed_at)) / 1000;
  return seconds / (latest.sequence - first.sequence) || USUAL_LEDGER_SECONDS;
}
