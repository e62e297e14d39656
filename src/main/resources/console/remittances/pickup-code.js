// Makes pickup codes. The gateway forgives capitals and spaces in codes of this form: 12 hex digits.
import { call, hex, Problem, randomHex } from '../core/api.js';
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
export function revealPickupCode(code, preface = '') {
  return revealSecret('pickup code', code, `${preface}Tell it to the beneficiary alone. It is not shown again.`);
}

/**
 * The `send` of a task that tries a pickup code. A wrong code is one step in the remittance's
 * history, which the next try expects, so that only someone else's change brings a new review.
 * @param {string} path
 * @returns {Task['send']}
 */
export function tryCodeAt(path) {
  let wrongCodes = 0;
  return (values, attempt) =>
    call('POST', path, values, { ...attempt, version: Number(attempt.version) + wrongCodes }).catch((failure) => {
      if (failure instanceof Problem && failure.code === 'invalid_proof') wrongCodes++;
      throw failure;
    });
}
