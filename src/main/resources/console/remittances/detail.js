import { get } from '../core/api.js';
import { h } from '../core/dom.js';
import { card, facts, heading, padded, sideBySide } from '../ui/blocks.js';
import { region } from '../ui/region.js';
import { amountOf, exactParty, mono, party, when, words } from '../ui/values.js';
import { beneficiaryFacts, beneficiaryName, corridor, feeFacts, remittanceBadges } from './display.js';
import { remittanceActions } from './tasks.js';

/** @type {Record<string, string>} */
const STEPS = {
  created: 'Locked in escrow',
  processing: 'The agent started',
  proof_rejected: 'A wrong pickup code was tried',
  overdue: 'The deadline passed',
  resolved: 'An operator decided',
  completed: 'Paid out',
  cancelled: 'Cancelled and refunded',
  failed: 'Failed and refunded',
};

/** @param {string} id */
export function showRemittance(id) {
  return region(
    () => get(`/v1/remittances/${id}`),
    (item) => [
      heading(
        [amountOf(item), ' ', remittanceBadges(item)],
        beneficiaryName(item) ?? 'Remittance',
        remittanceActions(item, true),
      ),
      sideBySide(
        card(
          'Details',
          padded(
            facts([
              ['Sender', exactParty(item.sender)],
              ['Agent', exactParty(item.agent)],
              ['Corridor', corridor(item)],
              ...feeFacts(item),
              ['Not before', when(item.not_before)],
              ['Expires', when(item.expires_at)],
              ['Pickup code', item.proof_required && `Required, with ${item.proof_tries_left} of 5 tries left`],
              ...beneficiaryFacts(item),
              ['Id', mono(item.id)],
            ]),
          ),
        ),
        card('Timeline', padded(h('ol.timeline', {}, item.history.map(stepOf)))),
      ),
    ],
  );
}

/** @param {Item} entry */
function stepOf({ step, at, ledger, actor, reason }) {
  return h(
    'li',
    {},
    h('strong', {}, STEPS[step] ?? words(step)),
    reason && h('p', {}, reason),
    h('small', {}, when(at), ` · ledger ${ledger}`, actor && [' · ', party(actor)]),
  );
}
