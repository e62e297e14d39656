import { feeTakenOut, myWithdrawalRules } from './withdrawal-fee.js';
import { call, deleteAt, postTo } from '../core/api.js';
import { decimal, figure, stroops } from '../core/money.js';
import { assetName, isAdmin, isMe, session } from '../core/session.js';
import { counted } from '../core/time.js';
import { choices } from '../ui/fields.js';
import { destinationFacts, destinationFields, feeFact, withoutIdleMemoType } from '../ui/money-fields.js';
import { report } from '../ui/outcome.js';
import { about, taskButton } from '../ui/task.js';
import { exactParty, money, mono, words } from '../ui/values.js';
import { rateFields, rateRequest } from './stream-open.js';
import { askedRate, rateText, streamRate } from './stream-terms.js';

/**
 * The buttons that the caller may use.
 * @param {() => Item} current
 */
export function streamActions(current) {
  const { id, status, payer, recipient, auto_claim, ended, total, arrears, stopped_by_admin } = current();
  /**
   * @param {string} label
   * @param {(stream: Item) => Task} task
   * @param {'primary'} [look]
   */
  const offer = (label, task, look) => taskButton(label, () => about(`/v1/streams/${id}`, current(), task), look);
  if (status === 'closed') return [];
  const paused = status === 'paused';
  const mayStop = isMe(payer) || isAdmin();
  const mayResume = stopped_by_admin ? isAdmin() : isMe(payer);
  return [
    mayStop && offer('Close', close),
    isMe(payer) && !ended && !total && offer('Change rate', changeRate),
    !ended &&
      (paused ? mayResume : mayStop) &&
      offer(paused ? 'Resume' : 'Pause', (stream) => pauseOrResume(stream, paused ? 'resume' : 'pause')),
    isMe(payer) && (!ended || stroops(arrears) > 0n) && offer('Top up', topUp, 'primary'),
    isMe(recipient) && [
      auto_claim && offer('End automatic claims', endAutoClaim),
      offer('Claim automatically', autoClaim),
      offer('Claim', claim, 'primary'),
    ],
  ];
}

/**
 * An admin must say why it stops another account's stream.
 * @param {Item} stream
 * @returns {Field[] | undefined}
 */
function reasonField(stream) {
  return isMe(stream.payer) ? undefined : [{ name: 'reason', label: 'Reason', hint: 'Both parties see it.' }];
}

/** @returns {Field[]} */
function walletField() {
  return session.me.address ? [{ name: 'withdraw', label: 'Also withdraw it to my wallet', kind: 'check' }] : [];
}

/**
 * @param {Item} stream
 * @returns {Task}
 */
function claim(stream) {
  return {
    title: 'Claim',
    fields: session.me.address ? walletField() : undefined,
    review: async (values) => [
      ['Amount', [money(stream.claimable, stream.asset), ', and what accrues meanwhile']],
      ['To', values.withdraw ? mono(session.me.address) : 'Your balance'],
      ...(values.withdraw ? await claimFee(stream.asset) : []),
    ],
    verb: 'Claim',
    send: postTo(`/v1/streams/${stream.id}/claim`),
    done: reportClaim,
  };
}

/** @param {string} asset */
async function claimFee(asset) {
  const { fee, minimumFact } = await myWithdrawalRules(asset);
  return [feeFact('Fee, taken out of it', fee, asset), minimumFact];
}

/** @param {Item} claimed */
function reportClaim({ amount, asset, withdrawal }) {
  const sum = `${figure(amount)} ${assetName(asset)}`;
  if (stroops(amount) === 0n) report('warn', 'Nothing had accrued, so nothing was claimed.');
  else if (withdrawal) report('good', `${sum} has left the stream. This page shows whether it reaches your wallet.`);
  else report('good', `Claimed ${sum} to your balance.`);
}

/**
 * @param {Item} stream
 * @returns {Task}
 */
function autoClaim(stream) {
  const current = stream.auto_claim ?? {};
  const [destination, memo, memoType] = destinationFields(current.destination ?? session.me.address);
  return {
    title: 'Claim automatically',
    fields: [
      {
        name: 'every_ledgers',
        label: 'Ledgers between claims',
        kind: 'whole',
        value: current.every_ledgers ?? 720,
        hint: 'On mainnet, 720 ledgers take about an hour.',
      },
      { name: 'withdraw', label: 'Also withdraw it to a wallet', kind: 'check', value: current.withdraw },
      { ...destination, optional: true },
      { ...memo, value: current.memo },
      { ...memoType, value: current.memo_type },
    ],
    review: async (values) => [
      ['Amount', `All that has accrued, every ${counted(values.every_ledgers, 'ledger')}`],
      ...(values.withdraw
        ? destinationFacts({ ...values, destination: values.destination ?? session.me.address })
        : /** @type {Fact[]} */ ([['To', 'Your balance']])),
      ...(values.withdraw ? await feeTakenOut(stream.asset) : []),
    ],
    verb: stream.auto_claim ? 'Save' : 'Turn on',
    blames: { no_address: 'destination', destination_blocked: 'destination', own_address: 'destination' },
    send: (values, attempt) =>
      call(
        'PUT',
        `/v1/streams/${stream.id}/auto-claim`,
        values.withdraw ? withoutIdleMemoType(values) : { every_ledgers: values.every_ledgers },
        attempt,
      ),
    warning: ({ withdraw, destination: typed }) =>
      current.withdraw && !withdraw
        ? 'This turns automatic withdrawals off, and forgets their destination and memo.'
        : !withdraw &&
          typed &&
          typed !== session.me.address &&
          'The destination is not saved, because “Also withdraw” is off.',
    done: 'Claims are now automatic.',
  };
}

/**
 * @param {Item} stream
 * @returns {Task}
 */
function endAutoClaim(stream) {
  return {
    title: 'End automatic claims?',
    intro: 'The money keeps accruing until you claim it.',
    verb: 'End them',
    send: deleteAt(`/v1/streams/${stream.id}/auto-claim`),
    done: 'Automatic claims have ended.',
  };
}

/**
 * @param {Item} stream
 * @returns {Task}
 */
function topUp(stream) {
  return {
    title: 'Top up',
    fields: [{ name: 'amount', label: `Amount in ${assetName(stream.asset)}`, kind: 'amount' }],
    review: ({ amount }) => [
      ['Amount', money(amount, stream.asset)],
      ['Recipient', exactParty(stream.recipient)],
      ['Arrears, paid first', stroops(stream.arrears) > 0n && money(stream.arrears, stream.asset)],
    ],
    verb: 'Top up',
    send: postTo(`/v1/streams/${stream.id}/top-up`),
    done: 'The stream has been topped up.',
  };
}

/**
 * @param {Item} stream
 * @returns {Task}
 */
function changeRate(stream) {
  const { amount, per } = askedRate(stream);
  return {
    title: 'Change the rate',
    fields: rateFields({ amount: decimal(stroops(amount)), per }, stream.clock === 'time' ? [] : choices('ledger')),
    review: ({ rate }) => [
      ['New rate', [stream.clock !== 'time' && rate.per !== 'ledger' && 'About ', rateText(rate, stream.asset)]],
      ['Until now', streamRate(stream)],
      ['Recipient', exactParty(stream.recipient)],
    ],
    verb: 'Change the rate',
    send: ({ rate }, key) => postTo(`/v1/streams/${stream.id}/rate`)(rateRequest(rate), key),
    done: 'The new rate holds from this ledger on.',
  };
}

/**
 * @param {Item} stream
 * @param {'pause' | 'resume'} action
 * @returns {Task}
 */
function pauseOrResume(stream, action) {
  return {
    title: `${words(action)} this stream?`,
    fields: action === 'pause' ? reasonField(stream) : undefined,
    review: ({ reason }) => [
      ['Rate', streamRate(stream)],
      ['Reason', reason],
      ['Payer', !isMe(stream.payer) && exactParty(stream.payer)],
      ['Recipient', exactParty(stream.recipient)],
    ],
    verb: words(action),
    send: postTo(`/v1/streams/${stream.id}/${action}`),
    done: `The stream has been ${action}d.`,
  };
}

/**
 * @param {Item} stream
 * @returns {Task}
 */
function close(stream) {
  return {
    title: 'Close this stream?',
    fields: reasonField(stream),
    review: ({ reason }) => [
      ['Payer', !isMe(stream.payer) && exactParty(stream.payer)],
      ['Recipient', exactParty(stream.recipient)],
      ['They get', money(stream.claimable, stream.asset)],
      [isMe(stream.payer) ? 'You get back' : 'The payer gets back', money(stream.refundable, stream.asset)],
      ['Arrears forgiven', stroops(stream.arrears) > 0n && money(stream.arrears, stream.asset)],
      ['Reason', reason],
    ],
    warning: [
      lostByClosing(stream),
      'A closed stream cannot be reopened. It runs on until you confirm, so the amounts can still shift.',
    ],
    danger: true,
    verb: 'Close the stream',
    send: postTo(`/v1/streams/${stream.id}/close`),
    done: ({ refunded, asset }) =>
      report('good', `The stream is closed, and ${figure(refunded)} ${assetName(asset)} went back to the payer.`),
  };
}

/** @param {Item} stream */
function lostByClosing({ arrears, accrued, asset, as_of, cliff_at }) {
  if (Date.parse(as_of) < Date.parse(cliff_at) && stroops(accrued) > 0n)
    return ['The recipient loses the ', money(accrued, asset), ' that it has earned before the cliff. '];
  return (
    stroops(arrears) > 0n && [
      'The recipient is owed ',
      money(arrears, asset),
      ' in arrears, and closing writes that off for good. ',
    ]
  );
}
