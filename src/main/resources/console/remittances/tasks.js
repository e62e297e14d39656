import { call, get, hex, postTo, Problem, randomHex } from '../core/api.js';
import { isAdmin, isMe, isStaff } from '../core/session.js';
import { goTo } from '../ui/blocks.js';
import { agentField, moneyFields } from '../ui/money-fields.js';
import { revealSecret, taskButton } from '../ui/task.js';
import { amountOf, exactParty, money, mono, words } from '../ui/values.js';
import { beneficiaryFacts, corridor, feeFacts } from './display.js';

const PICKUP_CODE_BYTES = 6;

/** @returns {Task} */
export function sendRemittance() {
  // Generated once, so that every retry sends the hash of the same code.
  const code = randomHex(PICKUP_CODE_BYTES);
  return {
    title: 'New remittance',
    fields: [
      agentField(),
      ...moneyFields(),
      { name: 'currency', label: 'Currency', hint: 'Such as MXN.', optional: true, half: true },
      { name: 'country', label: 'Country', hint: 'Such as MX.', optional: true, half: true },
      { name: 'beneficiary.name', label: 'Beneficiary', half: true },
      { name: 'beneficiary.phone', label: 'Phone', optional: true, half: true },
      {
        name: 'expires_in_seconds',
        label: 'Refund if not started',
        options: [
          ['86400', 'After a day'],
          ['604800', 'After a week'],
          ['', 'Never'],
        ],
        value: '604800',
        optional: true,
      },
      { name: 'coded', label: 'Require a pickup code', kind: 'check', value: isSecureContext },
    ],
    async review({ agent, asset, amount, beneficiary, coded }) {
      if (coded && !isSecureContext)
        throw new Problem({ field: 'coded', detail: 'A browser can make pickup codes only over HTTPS' });
      const quote = await get('/v1/remittances/quote', { asset, amount });
      // Show the code before sending, so that the user has it even if the response is lost.
      return [
        ['Amount', amountOf(quote)],
        ['Agent', exactParty(agent)],
        ['Beneficiary', beneficiary.name],
        ...feeFacts(quote),
        ['Pickup code', coded && mono(code)],
      ];
    },
    warning: 'Note any pickup code now. You can cancel until the agent starts.',
    verb: 'Lock in escrow',
    async send({ coded, expires_in_seconds: seconds, ...values }, key) {
      const proof_commitment = coded
        ? hex(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(code)))
        : undefined;
      return call(
        'POST',
        '/v1/remittances',
        { ...values, proof_commitment, expires_in_seconds: seconds && Number(seconds) },
        key,
      );
    },
    done(made) {
      const open = () => goTo(`remittances/${made.id}`);
      if (made.proof_required)
        revealSecret('pickup code', code, 'Tell it to the beneficiary alone. It is not shown again.').then(open);
      else open();
    },
  };
}

/**
 * The buttons that the caller may use.
 * @param {Item} item
 * @param {boolean} all Whether to include the rarely used actions.
 */
export function remittanceActions(item, all) {
  const pending = item.status === 'pending';
  const working = item.status === 'processing' && !item.disputed;
  const [sender, agent] = [isMe(item.sender), isMe(item.agent)];
  return [
    pending && sender && taskButton('Cancel', () => refundSender(item, 'cancel')),
    all && working && (sender || agent || isStaff()) && taskButton('Dispute', () => dispute(item)),
    working &&
      agent && [
        taskButton('Fail', () => refundSender(item, 'fail')),
        taskButton('Confirm', () => confirmPayout(item), 'primary'),
      ],
    pending && agent && taskButton('Start', () => startPayout(item), 'primary'),
    item.needs_review &&
      isStaff() &&
      !sender &&
      !agent &&
      (isAdmin() || !isMe(item.integrator)) &&
      taskButton('Resolve', () => resolve(item), all ? 'primary' : 'quiet'),
  ];
}

/**
 * @param {Item} item
 * @returns {Task}
 */
function startPayout(item) {
  return {
    title: 'Start this payout?',
    review: () => [
      ['Amount', amountOf(item)],
      ...beneficiaryFacts(item),
      ['Corridor', corridor(item)],
      ...feeFacts(item),
    ],
    verb: 'Start',
    send: postTo(`/v1/remittances/${item.id}/start`),
    done: 'Started. The sender can no longer cancel.',
  };
}

/**
 * @param {Item} item
 * @returns {Task}
 */
function confirmPayout(item) {
  const fields = [
    ...(item.proof_required
      ? [{ name: 'proof', label: 'Pickup code', hint: 'The beneficiary has it. Five wrong tries lock the remittance.' }]
      : []),
    ...(item.purpose === 'settlement' ? [{ name: 'bank_reference', label: 'Bank reference' }] : []),
  ];
  return {
    title: 'Confirm the payout',
    fields: fields.length > 0 ? fields : undefined,
    review: () => [
      ['You get', money(item.agent_amount, item.asset)],
      ['From', exactParty(item.sender)],
      ...beneficiaryFacts(item),
    ],
    blames: { invalid_proof: 'proof' },
    warning: 'This releases the escrow to you, and cannot be undone.',
    verb: 'Confirm the payout',
    send: postTo(`/v1/remittances/${item.id}/confirm`),
    done: 'Confirmed. The money is in your balance.',
  };
}

/**
 * @param {Item} item
 * @param {'cancel' | 'fail'} action
 * @returns {Task}
 */
function refundSender(item, action) {
  return {
    title: `${words(action)} this remittance`,
    fields: [{ name: 'reason', label: 'Reason', optional: true }],
    review: ({ reason }) => [
      ['Amount', amountOf(item)],
      ['Goes back to', exactParty(item.sender)],
      ['Reason', reason],
    ],
    danger: true,
    verb: 'Refund the sender',
    send: postTo(`/v1/remittances/${item.id}/${action}`),
    done: 'The sender has the money back.',
  };
}

/**
 * @param {Item} item
 * @returns {Task}
 */
function dispute(item) {
  return {
    title: 'Dispute this remittance',
    intro: [amountOf(item), ' stays frozen until an operator decides.'],
    fields: [{ name: 'reason', label: 'What went wrong', kind: 'lines' }],
    danger: true,
    verb: 'Dispute',
    send: postTo(`/v1/remittances/${item.id}/dispute`),
    done: 'An operator will decide.',
  };
}

/**
 * @param {Item} item
 * @returns {Task}
 */
function resolve(item) {
  return {
    title: 'Resolve this remittance',
    fields: [
      {
        name: 'winner',
        label: 'Decide for',
        options: [
          ['', 'Choose…'],
          ['sender', 'The sender: refund it all'],
          ['agent', 'The agent: complete it'],
        ],
      },
      { name: 'reason', label: 'Reason', optional: true },
    ],
    review: ({ winner }) => [
      ['Amount', money(winner === 'agent' ? item.agent_amount : item.amount, item.asset)],
      [`To the ${winner}`, exactParty(item[winner])],
    ],
    warning: 'The decision is final.',
    verb: 'Resolve',
    send: postTo(`/v1/remittances/${item.id}/resolve`),
    done: 'The remittance has been resolved.',
  };
}
