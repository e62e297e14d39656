import { call, get, postTo, Problem } from '../core/api.js';
import { isAdmin, isMe, isStaff } from '../core/session.js';
import { goTo } from '../ui/blocks.js';
import { agentField, moneyFields } from '../ui/money-fields.js';
import { taskButton } from '../ui/task.js';
import { amountOf, exactParty, money, mono, words } from '../ui/values.js';
import { addStatement, answerComplaint, awardFacts, complain, concede, presentCode, setNewCode } from './case-tasks.js';
import { beneficiaryFacts, corridor, feeFacts } from './display.js';
import { commitmentTo, NEEDS_HTTPS, newPickupCode, revealPickupCode } from './pickup-code.js';

const MAX_NEW_CODES = 3;
const MAX_COMPLAINTS = 3;

/** @returns {Task} */
export function sendRemittance() {
  // Generated once, so that every retry sends the hash of the same code.
  const code = newPickupCode();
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
      if (coded && !isSecureContext) throw new Problem({ field: 'coded', detail: NEEDS_HTTPS });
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
      const proof_commitment = coded ? await commitmentTo(code) : undefined;
      return call(
        'POST',
        '/v1/remittances',
        { ...values, proof_commitment, expires_in_seconds: seconds && Number(seconds) },
        key,
      );
    },
    done(made) {
      const open = () => goTo(`remittances/${made.id}`);
      if (made.proof_required) revealPickupCode(code).then(open);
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
  const impartial = isStaff() && !sender && !agent && (isAdmin() || !isMe(item.integrator));
  const decision = all ? 'primary' : 'quiet';
  return [
    pending &&
      (sender || (item.agent_removed && isStaff() && !agent)) &&
      taskButton('Cancel', () => refundSender(item, 'cancel')),
    all && working && (sender || agent || isStaff()) && taskButton('Dispute', () => dispute(item)),
    working &&
      agent && [
        taskButton('Fail', () => refundSender(item, 'fail')),
        !item.locked && taskButton('Confirm', () => confirmPayout(item), 'primary'),
      ],
    pending &&
      agent && [
        taskButton('Decline', () => refundSender(item, 'decline')),
        !item.locked && !item.agent_removed && taskButton('Start', () => startPayout(item), 'primary'),
      ],
    sender && takesNewCode(item) && taskButton('Set a new code', () => setNewCode(item), 'primary'),
    (sender || agent) && partyCaseActions(item, all),
    item.needs_review && impartial && taskButton('Resolve', () => resolve(item), decision),
    item.complaint_open && impartial && taskButton('Answer', () => answerComplaint(item), decision),
  ];
}

/** @param {Item} item */
export function takesNewCode({ locked, disputed, history }) {
  const changes = history.filter((/** @type {Item} */ { step }) => step === 'code_changed');
  return locked && !disputed && changes.length < MAX_NEW_CODES;
}

/**
 * What the sender or the agent can do about a dispute or a complaint.
 * @param {Item} item
 * @param {boolean} all
 */
function partyCaseActions(item, all) {
  const disputed = item.status === 'processing' && item.disputed;
  const mayPresent = disputed && isMe(item.agent) && item.proof_tries_left > 0 && !item.proof_accepted;
  const mayComplain =
    isMe(item.sender) &&
    Date.now() < Date.parse(item.complain_before) &&
    !item.complaint_open &&
    item.complaints.length < MAX_COMPLAINTS;
  return [
    all && disputed && taskButton('Concede', () => concede(item)),
    all && (item.needs_review || item.complaint_open) && taskButton('Add a statement', () => addStatement(item)),
    mayPresent && taskButton('Present the code', () => presentCode(item), 'primary'),
    all && mayComplain && taskButton('Complain', () => complain(item)),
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
 * @param {'cancel' | 'decline' | 'fail'} action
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
      ...awardFacts(item, winner),
      ['Pickup code', item.proof_accepted && 'The agent presented the right code'],
    ],
    warning: 'The decision is final.',
    verb: 'Resolve',
    send: postTo(`/v1/remittances/${item.id}/resolve`),
    done: 'The remittance has been resolved.',
  };
}
