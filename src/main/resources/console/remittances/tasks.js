import { get, postTo, Problem } from '../core/api.js';
import { h } from '../core/dom.js';
import { isAdmin, isMe, isStaff } from '../core/session.js';
import { facts } from '../ui/blocks.js';
import { about, taskButton } from '../ui/task.js';
import { amountOf, exactParty, money, party, words } from '../ui/values.js';
import { addStatement, answerComplaint, awardFacts, complain, concede, presentCode, setNewCode } from './case-tasks.js';
import { amountFacts, beneficiaryFacts, blockedSentence, commissionFact, corridor, handOver } from './display.js';
import { tryCodeAt } from './pickup-code.js';

const MAX_NEW_CODES = 3;
const MAX_COMPLAINTS = 3;

/**
 * @param {string} label
 * @param {Item} item
 * @param {(item: Item) => Task} build
 * @param {'quiet' | 'primary'} [look]
 */
function action(label, item, build, look) {
  return taskButton(label, () => about(`/v1/remittances/${item.id}`, item, build), look);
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
  const payable = !item.locked && !item.blocked_reason;
  const decision = all ? 'primary' : 'quiet';
  return [
    pending &&
      (sender || (item.agent_removed && isStaff() && !agent)) &&
      action('Cancel', item, (fresh) => refundSender(fresh, 'cancel')),
    all && working && (sender || agent || isStaff()) && action('Dispute', item, dispute),
    working &&
      agent && [
        action('Fail', item, (fresh) => refundSender(fresh, 'fail')),
        payable && action('Confirm', item, confirmPayout, 'primary'),
      ],
    pending &&
      agent && [
        action('Decline', item, (fresh) => refundSender(fresh, 'decline')),
        payable && !item.agent_removed && action('Start', item, startPayout, 'primary'),
      ],
    sender && takesNewCode(item) && action('Set a new code', item, setNewCode, 'primary'),
    (sender || agent) && partyCaseActions(item, all),
    item.needs_review && impartial && action('Resolve', item, resolve, decision),
    item.complaint_open && impartial && action('Answer', item, answerComplaint, decision),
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
    all && disputed && action('Concede', item, concede),
    all && (item.needs_review || item.complaint_open) && action('Add a statement', item, addStatement),
    mayPresent && action('Present the code', item, presentCode, 'primary'),
    all && mayComplain && action('Complain', item, complain),
  ];
}

/**
 * What to hand over, and to whom. A pause or a block changes no version, so it looks for one again.
 * @param {Item} item
 * @returns {Promise<Fact[]>}
 */
async function payoutFacts(item) {
  const obstacle = blockedSentence(await get(`/v1/remittances/${item.id}`));
  if (obstacle) throw new Problem({ detail: obstacle });
  return [['Hand over', h('strong', {}, handOver(item))], ...beneficiaryFacts(item)];
}

/**
 * @param {Item} item
 * @returns {Task}
 */
function startPayout(item) {
  return {
    title: 'Start this payout?',
    review: async () => [...(await payoutFacts(item)), ['Corridor', corridor(item)], ...amountFacts(item)],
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
    review: async () => [
      ...(await payoutFacts(item)),
      ['You get', money(item.agent_amount, item.asset)],
      commissionFact(item),
      ['From', exactParty(item.sender)],
    ],
    blames: { invalid_proof: 'proof' },
    warning: 'This releases the escrow to you, and cannot be undone.',
    verb: 'Confirm the payout',
    send: tryCodeAt(`/v1/remittances/${item.id}/confirm`),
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
    intro: facts(caseFacts(item)),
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
    review: ({ winner, reason }) => [...awardFacts(item, winner), ['Reason', reason]],
    warning: 'The decision is final.',
    verb: 'Resolve',
    send: postTo(`/v1/remittances/${item.id}/resolve`),
    done: 'The remittance has been resolved.',
  };
}

/**
 * What an operator has to go on.
 * @param {Item} item
 * @returns {Fact[]}
 */
function caseFacts(item) {
  /** @type {Item[]} */
  const history = item.history;
  const statements = history
    .filter(({ step }) => step === 'statement_added')
    .map(({ actor, reason }) =>
      h('span.line', {}, actor === item.sender ? 'Sender: ' : 'Agent: ', h('bdi', {}, reason)),
    );
  return [
    ['Disputed because', item.dispute_reason],
    ['Disputed by', party(history.find(({ step }) => step === 'disputed')?.actor)],
    ['Deadline', item.overdue && 'It has passed'],
    ['Statements', statements.length > 0 && statements],
    ['Pickup code', item.proof_accepted && 'The agent presented the right code'],
    ['Cannot complete', blockedSentence(item)],
  ];
}
