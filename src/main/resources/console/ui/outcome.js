import { reasonSentence } from '../core/sentences.js';
import { notice, toast } from './blocks.js';
import { reveal } from './task.js';
import { badge, stacked } from './values.js';

/**
 * Says what an action did. Only a success passes by as a toast; anything else stays until it is read.
 * @param {'good' | 'warn' | 'bad'} tone
 * @param {string} text
 */
export function report(tone, text) {
  if (tone === 'good') toast(text);
  else reveal(tone === 'bad' ? 'It did not work' : 'What happened', notice(tone, text));
}

/**
 * An object's status, with why it failed or waits.
 * @param {Item} item
 */
export function statusWithReason(item) {
  return stacked(badge(item.status), reasonOf(item));
}

/** @param {Item} item */
export function reasonOf(item) {
  return reasonSentence(item.failure_code ?? item.waiting_reason, item.failure_detail ?? item.detail);
}
