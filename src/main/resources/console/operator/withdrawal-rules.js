import { call, get, getMany, postTo } from '../core/api.js';
import { h } from '../core/dom.js';
import { assetName, isAdmin, isMe, session } from '../core/session.js';
import { reportWithdrawal, withdrawalFacts } from '../member/withdrawals.js';
import { card, emptyState, facts, heading, notice, padded } from '../ui/blocks.js';
import { AMOUNT, CREATED, list, table } from '../ui/list.js';
import { assetField } from '../ui/money-fields.js';
import { region } from '../ui/region.js';
import { about, perform, taskButton } from '../ui/task.js';
import { brief, exactParty, money, party, stacked, words } from '../ui/values.js';

const RULES = [
  ['minimum', 'Minimum', 'For a withdrawal, or a settlement to a wallet.'],
  ['fee', 'Fee', 'Charged for each of those that arrives.'],
  ['review_above', 'Review above', 'For one account in 24 hours, by any route.'],
  ['daily_limit', 'Daily limit', 'For one account in 24 hours, by any route.'],
  ['gateway_daily_limit', 'Gateway daily limit', 'For all payouts together in 24 hours.'],
  ['x402_fee_budget', 'x402 fee budget', 'Network fees for one account in 24 hours.'],
];

/** @param {Item} rules */
function settable({ asset, account }) {
  return RULES.filter(
    ([name]) => (name !== 'gateway_daily_limit' || !account) && (name !== 'x402_fee_budget' || asset === 'native'),
  );
}

/** @param {Item} rules */
function pathOf({ asset, account }) {
  return `/v1/assets/${asset}/withdrawal-rules${account ? `/${account}` : ''}`;
}

export function showWithdrawalRules() {
  return [
    heading('Withdrawal rules', 'They bound what can leave an account, and so what a stolen key can cost.'),
    card(
      'Held for review',
      list({
        path: '/v1/withdrawals',
        query: { review: true },
        columns: [
          ['From', (item) => stacked(party(item.account), words(item.purpose))],
          ['To', (item) => brief(item.destination)],
          CREATED,
          AMOUNT,
        ],
        actions: reviewActions,
        empty: ['Nothing is held', 'A payout that takes its account above “Review above” waits here.'],
      }),
    ),
    region(readRules, drawRules),
  ];
}

async function readRules() {
  const [assets, all] = await Promise.all([
    Promise.all(session.assets.map(({ asset }) => get(pathOf({ asset })))),
    getMany('/v1/withdrawal-rules'),
  ]);
  return { assets, overrides: all.items.filter((rules) => rules.account), whole: all.complete };
}

/** @param {{assets: Item[], overrides: Item[], whole: boolean}} found */
function drawRules({ assets, overrides, whole }) {
  /** @param {Item} rules */
  const change = (rules) => isAdmin() && taskButton('Change', () => edit(rules));
  return [
    assets.map((rules) =>
      card(
        assetName(rules.asset),
        padded(
          facts([
            ...settable(rules).map(
              ([name, label]) => /** @type {Fact} */ ([label, rules[name] ? money(rules[name], rules.asset) : 'None']),
            ),
            ['Paid out in 24 hours', rules.gateway_daily_limit && money(rules.gateway_used, rules.asset)],
          ]),
        ),
        change(rules),
      ),
    ),
    card(
      'Overrides for one account',
      [
        !whole && padded(notice('warn', 'There are more overrides than this page shows. The API lists them all.')),
        overrides.length === 0
          ? emptyState('No overrides', 'Every account has its asset’s rules.', 'person')
          : table(
              overrides,
              [
                ['Account', (rules) => party(rules.account)],
                [
                  'Rules',
                  (rules) =>
                    settable(rules).map(
                      ([name, label]) => rules[name] && h('div', {}, `${label}: `, money(rules[name], rules.asset)),
                    ),
                ],
              ],
              change,
            ),
      ],
      isAdmin() && taskButton('Add an override', chooseAccount),
    ),
  ];
}

/** @returns {Task} */
function chooseAccount() {
  return {
    title: 'Add an override',
    fields: [{ name: 'account', label: 'Account', hint: 'An account id (acct_…).' }, assetField()],
    verb: 'Next',
    send: ({ asset, account }) => get(pathOf({ asset, account: encodeURIComponent(account) })),
    done: (rules) => perform(edit(rules)),
  };
}

/** @param {Item} seen */
function edit(seen) {
  return about(pathOf(seen), seen, (rules) => {
    const unset = rules.account ? 'As for the asset' : 'None';
    return {
      title: `${rules.account ? 'Override the rules' : 'Rules'} for ${assetName(rules.asset)}`,
      intro: rules.account ? 'An empty field takes the asset’s value.' : 'An empty field sets no rule.',
      fields: settable(rules).map(([name, label, hint]) => ({
        name,
        label,
        hint,
        kind: 'amount',
        optional: true,
        value: rules[name],
      })),
      review: (values) => [
        ['Account', rules.account && exactParty(rules.account)],
        ...settable(rules).map(
          ([name, label]) => /** @type {Fact} */ ([label, values[name] ? money(values[name], rules.asset) : unset]),
        ),
      ],
      verb: 'Save',
      send: (values, attempt) => call('PUT', pathOf(rules), values, attempt),
      done: 'The rules hold from the next request on.',
    };
  });
}

/**
 * Release and Reject, for a payout that waits for a review.
 * @param {Item} payout
 */
export function reviewActions(payout) {
  if (isMe(payout.account) && !isAdmin()) return h('small', {}, 'For another operator');
  return [taskButton('Reject', () => decide(payout, 'reject')), taskButton('Release', () => decide(payout, 'release'))];
}

/**
 * @param {Item} seen
 * @param {'release' | 'reject'} action
 */
function decide(seen, action) {
  const releases = action === 'release';
  return about(`/v1/withdrawals/${seen.id}`, seen, (payout) => ({
    title: `${words(action)} this payout?`,
    review: () => [['From', exactParty(payout.account)], ...withdrawalFacts(payout)],
    warning: releases && 'It cannot be recalled. Check with its owner, by a way that an API key cannot change.',
    danger: releases,
    verb: words(action),
    send: postTo(`/v1/withdrawals/${payout.id}/${action}`),
    done: releases ? reportWithdrawal : 'It is rejected, and the money is back where it came from.',
  }));
}
