// Makes pickup codes. The gateway forgives capitals and spaces in codes of this form: 12 hex digits.
import { hex, randomHex } from '../core/api.js';
import { revealSecret } from '../ui/task.js';

const PICKUP_CODE_BYTES = 6;

export const NEEDS_HTTPS = 'A browser can make pickup codes only over HTTPS';

export function newPickupCode() {
  return randomHex(PICKUP_CODE_BYTES);
}

/** @param {string} code */
export async function commitmentTo(code) {
  return hex(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(code)));
}

/** @param {string} code */
export function revealPickupCode(code) {
  return revealSecret('pickup code', code, 'Tell it to the beneficiary alone. It is not shown again.');
}
