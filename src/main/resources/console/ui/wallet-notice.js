import { session } from '../core/session.js';

export const STAYS_HERE =
  'This money stays in this gateway, in an account that only that address’s own key can open. Nothing reaches a wallet, and an exchange will not credit it.';

/**
 * Whether a party is a Stellar address other than one of the gateway's deposit addresses. A G
 * address and its M addresses share characters 2 to 52.
 * @param {string | null | undefined} party
 */
export function isWallet(party) {
  return /^[GM][A-Z2-7]{55}/.test(party ?? '') && party?.slice(1, 52) !== session.me.deposit.address.slice(1, 52);
}
