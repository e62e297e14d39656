const STORAGE_NAME = 'sluice.token';
export const SCOPES = ['read', 'bill', 'spend', 'manage'];

/** The signed-in account and the gateway's details, which `app/session-reader.js` keeps current. */
export const session = {
  /** @type {Item} */
  me: {},
  /** @type {Item[]} */
  assets: [],
  /** @type {Item[]} */
  agents: [],
  /**
   * The gateway's stellar.toml.
   * @type {Record<string, string>}
   */
  toml: {},
  isAgent: false,
  /**
   * Whether the gateway is `paused`, and this account's `restriction`.
   * @type {Item}
   */
  standing: {},
  /** The pending approvals that this account has asked for, or has yet to vote on. */
  waitingApprovals: { count: 0, more: false },
  /** Whether the user has asked to sign out, so that the end of the token is no news. */
  leaving: false,
};

export function storedToken() {
  return sessionStorage.getItem(STORAGE_NAME);
}

/**
 * Stores the token for this tab only, until the tab closes.
 * @param {string} token
 */
export function storeToken(token) {
  sessionStorage.setItem(STORAGE_NAME, token);
}

/**
 * Signs out and reloads the page, so that no account data stays in memory.
 * @param {string} [reason]
 */
export function signOut(reason) {
  sessionStorage.removeItem(STORAGE_NAME);
  if (reason && !session.leaving) sessionStorage.setItem('sluice.farewell', reason);
  else history.replaceState(null, '', location.pathname);
  location.reload();
}

/** Returns the reason that the last session ended, and clears it. */
export function takeSignOutReason() {
  const reason = sessionStorage.getItem('sluice.farewell');
  sessionStorage.removeItem('sluice.farewell');
  return reason;
}

/** Whether the key in use can change nothing. */
export function onlyReads() {
  return session.me.scopes?.length === 1;
}

export function isStaff() {
  return session.me.role === 'operator' || isAdmin();
}

export function isAdmin() {
  return session.me.role === 'admin';
}

/** @param {string | null} account */
export function isMe(account) {
  return account === session.me.id;
}

/** @param {string} asset */
export function rememberAsset(asset) {
  localStorage.setItem(`sluice.asset.${session.me.id}`, asset);
}

/** The asset of this account's last action in this browser. */
export function lastAsset() {
  return localStorage.getItem(`sluice.asset.${session.me.id}`);
}

/**
 * An asset's code, with the start of its issuer if another asset has the same code.
 * @param {string} asset
 */
export function assetName(asset) {
  if (asset === 'native') return 'XLM';
  const [code, issuer] = asset.split(':');
  const shared = session.assets.some((other) => other.code === code && other.asset !== asset);
  return shared && issuer ? `${code} (${issuer.slice(0, 6)}…)` : code;
}
