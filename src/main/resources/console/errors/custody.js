/** @type {Sentences} */
export const errors = {
  exceeds_shortfall: '{detail} Use no more than the gap.',
  house_takes_only_xlm: 'The house only pays network fees, so it takes only XLM. Choose another account.',
  no_fees_to_withdraw: 'No fees have been earned in this asset. Choose another asset.',
  no_shortfall: 'This asset has no shortfall to cover. Assign the money to an account, or return it.',
  no_tag: 'The payment named no account. Assign it to its owner, or return it.',
  owner_unreadable: 'The stored data of this payment’s owner is damaged. Repair the account, then assign the payment.',
  unknown_tag: 'No account has the payment’s tag. Assign it to its owner, or return it.',
};

/** @type {Record<string, string>} */
export const reasons = {};
