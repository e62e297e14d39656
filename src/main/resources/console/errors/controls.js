import { isStaff, session } from '../core/session.js';

/** @type {Record<string, string[]>} */
const RESTRICTIONS = {
  account_blocked: ['is blocked', 'Ask the operator to lift the block.'],
  account_disabled: ['is disabled', 'Ask the operator to enable it.'],
  account_not_allowed: ['is not on the allow list', 'Ask the operator to add it.'],
  kyc_required: ['needs an identity check', 'Ask the operator how to complete it.'],
};

/**
 * A member is told the cause only for its own account. Of another, it learns only the effect.
 * @param {Item} problem
 */
function ofParty({ code, detail, path }) {
  const [state, remedy] = RESTRICTIONS[code];
  if (detail.includes(session.me.id)) return `Your account ${state}, so it cannot move money. ${remedy}`;
  if (isStaff() || detail.startsWith('approvers'))
    return '{detail} Choose another, or have an admin change its standing.';
  if (/^\/v1\/remittances\/\w+\/(start|confirm)/.test(path ?? ''))
    return 'This remittance cannot be completed at present. Hand over no money, and ask the operator.';
  return 'The other party cannot be paid at present. Pay someone else, or ask them to contact the operator.';
}

/** @type {Sentences} */
export const errors = {
  account_blocked: ofParty,
  account_disabled: ofParty,
  account_not_allowed: ofParty,
  kyc_required: ofParty,
  amount_too_large: 'This would make a total larger than Stellar can count. Use a smaller amount.',
  asset_disabled: 'This asset is disabled, so it can only be claimed and withdrawn. Choose another asset.',
  asset_stopped:
    'The operator has stopped this asset while it settles a shortfall. Try again later, or ask the operator.',
  asset_suspicious: 'This asset failed its check, so it can only be claimed and withdrawn. Choose another asset.',
  already_reported: 'You have already reported this asset. Wait for the operator to look at it.',
  insufficient_funds: '{detail} Add money to the balance, or use a smaller amount.',
  own_asset: 'The custody account issues this asset, so it cannot hold it. Choose another asset.',
  paused: 'The operator has paused the gateway, and no money moves. Try again when the pause ends.',
  same_account: 'Both sides of this are the same account or the same Stellar key. Name someone else.',
  too_many_assets: 'The gateway already has as many assets as it can watch. Use one of those.',
  unknown_account: 'No account of this gateway has that id. Check it with its owner.',
  unknown_asset: 'The gateway does not take this asset. Choose one from the list.',
};

/** @type {Record<string, string>} */
export const reasons = {};

/**
 * Why a deposit is unmatched, where its reason means something else to a sender.
 * @type {Record<string, string>}
 */
export const depositReasons = {
  amount_too_large: 'Its account’s balance has no room for it. Return it.',
  asset_disabled: 'Its asset is disabled. Return it, or enable the asset and assign it.',
  asset_stopped: 'Its asset is stopped. It is credited by itself when the stop ends.',
  return_failed: 'Its return failed, and Withdrawals says why. Return it to another address, or assign it.',
};
