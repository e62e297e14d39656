import { get, postTo, Problem } from '../core/api.js';
import { decimal, figure, stroops } from '../core/money.js';
import { assetName, session } from '../core/session.js';
import { counted } from '../core/time.js';
import { myWithdrawalRules } from '../member/withdrawal-fee.js';
import { beneficiaryFacts, localAmount, quoteFacts } from '../remittances/display.js';
import { goTo } from '../ui/blocks.js';
import { countryField, currencyField } from '../ui/iso-fields.js';
import { agentField, destinationFacts, destinationFields, feeFact, payOutTo } from '../ui/money-fields.js';
import { exactParty, money } from '../ui/values.js';

/** The most payments that the gateway puts in one settlement. */
const MAX_PAYMENTS = 200;

/** @type {Field} */
export const UP_TO_BALANCE = {
  name: 'up_to_balance',
  label: 'If my balance is less, settle with what there is',
  kind: 'check',
};

/**
 * Reads what a settlement would pay at present.
 * @param {string} asset
 * @param {boolean} upToBalance
 */
async function preview(asset, upToBalance) {
  const [{ data }, { balances }] = await Promise.all([
    get('/v1/settlements/unsettled', { account: session.me.id }),
    get('/v1/accounts/me'),
  ]);
  /** @param {Item} each */
  const inAsset = (each) => each.asset === asset;
  const unsettled = data.find(inAsset);
  const due = stroops(unsettled?.amount ?? '0');
  if (due <= 0n) throw new Problem({ code: 'nothing_to_settle', detail: 'nothing waits' });
  const balance = stroops(balances.find(inAsset)?.available ?? '0');
  const amount = upToBalance && balance < due ? balance : due;
  const partial = unsettled.payment_count > MAX_PAYMENTS;
  /** @type {Fact[]} */
  const facts = [
    [partial ? 'At most' : 'Amount', money(amount, asset)],
    [
      'Covers',
      partial
        ? `The oldest ${MAX_PAYMENTS} payments; settle again for the rest`
        : counted(unsettled.payment_count, 'payment'),
    ],
    ['Never paid out', amount < due && [money(due - amount, asset), ', which your balance lacks']],
    ['Your balance', money(balance, asset)],
  ];
  return { amount: decimal(amount), facts };
}

/**
 * @param {string} asset
 * @returns {Task}
 */
export function settleToWallet(asset) {
  let reviewed = '';
  return {
    title: 'Settle to a wallet',
    fields: [...destinationFields(session.me.address), UP_TO_BALANCE],
    async review(values) {
      const { amount, facts } = await preview(asset, values.up_to_balance);
      reviewed = amount;
      const { fee, minimumFact, reviewFact } = await myWithdrawalRules(asset);
      const sent = stroops(amount) > fee ? stroops(amount) - fee : 0n;
      return [
        ...facts,
        feeFact('Fee', fee, asset),
        ['Your wallet gets', fee > 0n && money(sent, asset)],
        ...destinationFacts(values),
        minimumFact,
        reviewFact(decimal(sent)),
      ];
    },
    warning: 'It cannot be undone.',
    verb: 'Settle',
    send: (values, attempt) => payOutTo('/v1/settlements', { asset, max_amount: reviewed })(values, attempt),
    done: (settlement) => goTo(`settlements/${settlement.id}`),
  };
}

/**
 * The fields of a payout to a bank account, through an agent.
 * @param {string} asset
 * @returns {Field[]}
 */
export function bankFields(asset) {
  return [
    agentField(),
    currencyField(),
    countryField({ optional: true }),
    { name: 'rate', label: 'Agreed rate', kind: 'amount', hint: `For 1 ${assetName(asset)}.` },
    { name: 'beneficiary.name', label: 'Account holder', half: true },
    { name: 'beneficiary.account', label: 'Bank account', half: true },
  ];
}

/**
 * @param {string} asset
 * @returns {Task}
 */
export function settleThroughAgent(asset) {
  let reviewed = '';
  return {
    title: 'Settle through an agent',
    fields: [...bankFields(asset), UP_TO_BALANCE],
    async review(values) {
      const { amount, facts } = await preview(asset, values.up_to_balance);
      const quote = await get('/v1/remittances/quote', { asset, amount });
      reviewed = amount;
      return [
        ...facts,
        ['Agent', exactParty(values.agent)],
        ...quoteFacts(quote),
        ['Rate', `${figure(values.rate)} ${values.currency}`],
        ['Your bank gets', localAmount(quote.agent_amount, values.rate, values.currency)],
        ['Country', values.country],
        ...beneficiaryFacts(values),
      ];
    },
    verb: 'Settle',
    send: (values, attempt) => postTo('/v1/settlements', { asset, max_amount: reviewed })(values, attempt),
    done: (settlement) => goTo(`settlements/${settlement.id}`),
  };
}
