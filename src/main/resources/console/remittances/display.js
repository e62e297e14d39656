// Formats the parts of a remittance that several pages and dialogs show.
import { h } from '../core/dom.js';
import { figure, percent, stroops } from '../core/money.js';
import { reasonSentence } from '../core/sentences.js';
import { isMe } from '../core/session.js';
import { linkTo } from '../ui/blocks.js';
import { feeFact } from '../ui/money-fields.js';
import { amountOf, badge, brief, money, stacked, words } from '../ui/values.js';

/** @type {Listing['columns'][number]} */
export const BENEFICIARY = [
  'Beneficiary',
  (item) => stacked(linkTo(`remittances/${item.id}`, beneficiaryName(item) ?? brief(item.id)), corridor(item)),
];

/** @type {Field} */
export const SEARCH = { name: 'q', label: 'Search by name, phone, amount or id' };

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
export function remittanceBadges(item) {
  const { status, disputed, overdue, declined, locked, agent_removed, complaint_open } = item;
  const open = status === 'processing';
  return h(
    'span.badges',
    {},
    badge(status),
    open && disputed && badge('disputed'),
    open && overdue && badge('overdue'),
    item.blocked_reason && badge('blocked', 'Cannot complete'),
    declined && badge('declined'),
    locked && badge('needs_review', 'Locked'),
    agent_removed && badge('needs_review', 'Agent removed'),
    complaint_open && badge('needs_review', 'Complaint'),
  );
}

/**
 * The badges, with why it cannot complete, or else why it is disputed.
 * @param {Item} item
 */
export function remittanceStatus(item) {
  return stacked(remittanceBadges(item), blockedSentence(item) || (item.needs_review && item.dispute_reason));
}

/**
 * Why a remittance cannot be paid out at present, as its reader may know it. Empty if it can.
 * @param {Item} item
 */
export function blockedSentence({ blocked_reason: reason, sender, agent }) {
  if (!reason) return '';
  const own = (reason === 'sender_restricted' && isMe(sender)) || (reason === 'agent_restricted' && isMe(agent));
  const cause = own ? 'Your account is restricted. Ask the operator why.' : reasonSentence(reason);
  return isMe(agent) ? `Hand over no money. ${cause}` : cause;
}

/**
 * What the beneficiary gets. For a settlement, that is in local currency.
 * @param {Item} item
 */
export function handOver({ purpose, agent_amount: amount, asset, currency, metadata }) {
  return purpose === 'settlement' ? localAmount(amount, metadata.rate, currency) : money(amount, asset);
}

/**
 * The amount that matters to the reader. An agent must not take the gross for what to hand over.
 * @param {Item} item
 */
export function leadingAmount(item) {
  return isMe(item.agent) ? handOver(item) : amountOf(item);
}

/**
 * @param {string} amount
 * @param {string} rate
 * @param {string} currency
 */
export function localAmount(amount, rate, currency) {
  return `${figure((stroops(amount) * stroops(rate)) / stroops('1'))} ${currency}`;
}

/**
 * The lines that lead from what the sender pays to what the beneficiary gets.
 * @param {Item} item
 * @returns {Fact[]}
 */
export function amountFacts(item) {
  return [
    ['The sender pays', amountOf(item)],
    [`Fee (${percent(item.fee_bps)})`, money(item.fee, item.asset)],
    ['Integrator’s fee', item.integrator && money(item.integrator_fee, item.asset)],
    ['After fees', money(item.agent_amount, item.asset)],
    ['Paid out as', item.purpose === 'settlement' && [handOver(item), `, at ${figure(item.metadata.rate)}`]],
    commissionFact(item),
  ];
}

/**
 * The platform pays it out of its fee, so it is nothing to the sender.
 * @param {Item} item
 * @returns {Fact}
 */
export function commissionFact({ sender, commission, commission_bps: rate, asset }) {
  return [
    `Agent’s commission (${percent(rate)} of the fee)`,
    !isMe(sender) && stroops(commission) > 0n && money(commission, asset),
  ];
}

/**
 * A quote in a review, whose fee is then the most that is charged.
 * @param {Item} quote
 * @returns {Fact[]}
 */
export function quoteFacts({ fee_bps: rate, fee, agent_amount: rest, asset }) {
  return [feeFact(`Fee (${percent(rate)})`, fee, asset), ['After fees', money(rest, asset)]];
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
