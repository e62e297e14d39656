// Formats the parts of a remittance that several pages and dialogs show.
import { h } from '../core/dom.js';
import { figure, percent, stroops } from '../core/money.js';
import { linkTo } from '../ui/blocks.js';
import { badge, brief, money, stacked, words } from '../ui/values.js';

/** @type {Listing['columns'][number]} */
export const BENEFICIARY = [
  'Beneficiary',
  (item) => stacked(linkTo(`remittances/${item.id}`, beneficiaryName(item) ?? brief(item.id)), corridor(item)),
];

/** @param {Item} item */
export function beneficiaryName({ beneficiary }) {
  return typeof beneficiary?.name === 'string' && beneficiary.name.trim() ? beneficiary.name : null;
}

/** @param {Item} item */
export function corridor({ currency, country }) {
  return [currency, country].filter(Boolean).join(' · ');
}

/**
 * The disputed and overdue flags stay set after a remittance ends, so they are shown only while it
 * is processing.
 * @param {Item} item
 */
export function remittanceBadges({ status, disputed, overdue, declined, locked, agent_removed, complaint_open }) {
  const open = status === 'processing';
  return h(
    'span.badges',
    {},
    badge(status),
    open && disputed && badge('disputed'),
    open && overdue && badge('overdue'),
    declined && badge('declined'),
    locked && badge('needs_review', 'Locked'),
    agent_removed && badge('needs_review', 'Agent removed'),
    complaint_open && badge('needs_review', 'Complaint'),
  );
}

/**
 * @param {Item} item A remittance or a quote.
 * @returns {Fact[]}
 */
export function feeFacts(item) {
  return [
    [`Fee (${percent(item.fee_bps)})`, money(item.fee, item.asset)],
    ['Integrator’s fee', item.integrator && money(item.integrator_fee, item.asset)],
    ['The agent gets', money(item.agent_amount, item.asset)],
    ['And pays out', item.purpose === 'settlement' && localAmount(item)],
  ];
}

/**
 * What the agent of a settlement owes in local currency.
 * @param {Item} item
 */
function localAmount({ agent_amount, currency, metadata: { rate } }) {
  return `${figure((stroops(agent_amount) * stroops(rate)) / stroops('1'))} ${currency}, at ${figure(rate)}`;
}

/**
 * The sender supplies these fields, so they are grouped apart from the gateway's own.
 * @param {Item} item
 * @returns {Fact[]}
 */
export function beneficiaryFacts({ beneficiary }) {
  const lines = Object.entries(beneficiary ?? {}).map(([name, value]) =>
    h('bdi.line', {}, `${words(name)}: ${typeof value === 'string' ? value : JSON.stringify(value)}`),
  );
  return [['Beneficiary', lines.length > 0 && lines]];
}
