import { call, get, getMany, Problem } from '../core/api.js';
import { stroops } from '../core/money.js';
import { session } from '../core/session.js';
import { goTo } from '../ui/blocks.js';
import { countryField, currencyField } from '../ui/iso-fields.js';
import { agentField, moneyFields } from '../ui/money-fields.js';
import { amountOf, exactParty, money, mono } from '../ui/values.js';
import { quoteFacts } from './display.js';
import { commitmentTo, NEEDS_HTTPS, newPickupCode, revealPickupCode } from './pickup-code.js';

const EXPIRIES = [
  ['86400', 'After a day'],
  ['604800', 'After a week'],
  ['never', 'Never'],
];

/** @returns {Task} */
export function sendRemittance() {
  // Generated once, so that every retry sends the hash of the same code.
  const code = newPickupCode();
  let hasCode = false;
  return {
    title: 'New remittance',
    fields: [
      agentField(),
      ...moneyFields(),
      currencyField({ optional: true }),
      countryField({ optional: true }),
      { name: 'beneficiary.name', label: 'Beneficiary', half: true },
      { name: 'beneficiary.phone', label: 'Phone', optional: true, half: true },
      { name: 'expiry', label: 'Refund if not started', options: EXPIRIES, value: '604800' },
      { name: 'coded', label: 'Require a pickup code', kind: 'check', value: isSecureContext },
    ],
    review: (values) => review(values, code),
    blames: { insufficient_funds: 'amount', daily_limit_exceeded: 'amount' },
    warning: (/** @type {Item} */ { coded }) =>
      `${coded ? 'Note the pickup code now. ' : ''}You can cancel until the agent starts.`,
    verb: 'Lock in escrow',
    async send({ coded, expiry, ...values }, attempt) {
      hasCode = coded;
      const terms = {
        proof_commitment: coded ? await commitmentTo(code) : undefined,
        expires_in_seconds: expiry === 'never' ? undefined : Number(expiry),
      };
      return call('POST', '/v1/remittances', { ...values, ...terms }, attempt);
    },
    awaiting: () => hasCode && revealPickupCode(code, 'It works once your approvers have agreed. '),
    done(made) {
      const open = () => goTo(`remittances/${made.id}`);
      if (made.proof_required) revealPickupCode(code).then(open);
      else open();
    },
  };
}

/**
 * @param {Item} values
 * @param {string} code
 * @returns {Promise<Fact[]>}
 */
async function review(values, code) {
  const { agent, asset, amount, currency, country, beneficiary, expiry, coded } = values;
  if (coded && !isSecureContext) throw new Problem({ field: 'coded', detail: NEEDS_HTTPS });
  const [quote, { balances }, allowance] = await Promise.all([
    get('/v1/remittances/quote', { asset, amount }),
    get('/v1/accounts/me'),
    limitLeft(values),
  ]);
  const balance = stroops(balances.find((/** @type {Item} */ each) => each.asset === asset)?.available ?? '0');
  /** @param {bigint} before */
  const andAfter = (before) => {
    const after = before - stroops(amount);
    return [
      money(before, asset),
      after < 0n ? [', which is ', money(-after, asset), ' too little'] : [', then ', money(after, asset)],
    ];
  };
  return [
    ['Amount', amountOf(quote)],
    ...quoteFacts(quote),
    ['Agent', exactParty(agent)],
    ['Beneficiary', beneficiary.name],
    ['Phone', beneficiary.phone],
    ['Currency', labelOf(currencyField().options, currency) ?? 'Not given'],
    ['Country', labelOf(countryField().options, country) ?? 'Not given'],
    ['Refund if not started', labelOf(EXPIRIES, expiry)],
    // The code is shown before sending, so that the user has it even if the response is lost.
    ['Pickup code', coded ? mono(code) : 'None'],
    ['Your balance', andAfter(balance)],
    ['Daily limit left', allowance === undefined ? 'No limit applies' : andAfter(allowance)],
  ];
}

/**
 * What is left of the tightest limit that applies. A currency or a country that is not given
 * matches every limit.
 * @param {Item} values
 */
async function limitLeft({ asset, currency, country }) {
  const { items } = await getMany('/v1/limits', { account: session.me.id });
  return items
    .filter((limit) => limit.asset === asset)
    .filter((limit) => (currency ?? limit.currency) === limit.currency && (country ?? limit.country) === limit.country)
    .map((limit) => stroops(limit.remaining))
    .sort((one, other) => Number(one - other))
    .at(0);
}

/**
 * @param {string[][] | undefined} options
 * @param {string | undefined} chosen
 */
function labelOf(options, chosen) {
  return options?.find(([value]) => value === chosen)?.[1];
}
