/** @type {Sentences} */
export const errors = {
  cold_account_unfit: '{detail} Choose another account, or correct this one.',
  cold_storage_empty: 'Cold storage holds none of users’ money in this asset, so there is nothing to bring back.',
  exceeds_shortfall: '{detail} Use no more than the gap.',
  house_takes_only_xlm: 'The house only pays network fees, so it takes only XLM. Choose another account.',
  no_fees_to_withdraw: 'No fees have been earned in this asset. Choose another asset.',
  no_refill_needed: 'Custody holds its target and what its payouts need. Ask again when withdrawals wait.',
  no_shortfall: 'This asset has no shortfall to cover. Assign the money to an account, or return it.',
  no_tag: 'The payment named no account. Assign it to its owner, or return it.',
  owner_unreadable: 'The stored data of this payment’s owner is damaged. Repair the account, then assign the payment.',
  signers_unconfirmed:
    'Custody’s signers have changed, so a thief might get a refill. Have an admin confirm them first.',
  too_many_cold_accounts: 'The gateway cannot watch more cold accounts. Empty a retired one first.',
  unknown_tag: 'No account has the payment’s tag. Assign it to its owner, or return it.',
};

/** @type {Record<string, string>} */
export const reasons = {};
