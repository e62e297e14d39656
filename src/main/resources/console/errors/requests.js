const DISABLED = 'Your account is disabled, so you cannot sign in. Its money is kept. Ask the operator to enable it.';

/** @type {Sentences} */
export const errors = {
  body_timeout: 'The request was sent too slowly, and nothing was changed. Check your connection and try again.',
  body_too_large: 'This is too large to send at once. Split it into smaller parts.',
  database_unavailable: 'The gateway cannot reach its database. Try again in a moment.',
  fee_changed: 'The fee has risen since you reviewed this, so nothing was done. Check the new figures.',
  forbidden: ({ detail }) =>
    detail.endsWith('account is disabled') ? DISABLED : '{detail} Ask someone who may do this.',
  idempotency_conflict: 'An earlier try with other values did reach the gateway. Close this and check what it did.',
  internal_error: '{detail} Tell the operator.',
  invalid_request: '{detail}',
  invalid_status: '{detail} Check where it stands before you try again.',
  ledger_stale: 'The gateway is behind the Stellar network. Try again once it has caught up.',
  live_full: 'The gateway has no room for more live updates. Close other tabs, or try again later.',
  method_not_allowed: 'The gateway does not know this request. Reload the page.',
  network_unavailable: 'The Stellar network did not answer. Try again in a moment.',
  not_found: '{detail} Check the id, and that it belongs to your account.',
  not_serving: 'The gateway is starting or stopping. Try again in a moment.',
  overloaded: 'The gateway is busy. Try again in a moment.',
  rate_limited: 'Your key has made too many requests. Wait a second and try again.',
  replica_outdated: 'This server must be upgraded before it can serve. Tell the operator.',
  stuck: 'The gateway has stalled. Try again, and tell the operator if it lasts.',
  unanswered: 'The gateway did not answer. Check your connection.',
  unauthorized: ({ detail, path }) =>
    detail.endsWith('account is disabled')
      ? DISABLED
      : path === '/auth'
        ? '{detail} Start the sign-in again.'
        : 'This key or sign-in is not valid, or is no longer valid. Check it, and sign in again.',
  version_changed: 'This changed while you were looking at it, so nothing was done. Check it again as it stands.',
};

/** @type {Record<string, string>} */
export const reasons = {};
