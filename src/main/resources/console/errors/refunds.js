/** @type {Sentences} */
export const errors = {
  amount_changed: 'More has come to be settled since you reviewed this, so nothing was done. Check the new figures.',
  fee_takes_all: 'The refund fee would leave nothing to send. Refund a larger amount, or ask the operator.',
  nothing_to_settle:
    'No confirmed payment in this asset waits to be settled. Choose another asset, or come back after a sale.',
  refund_exceeds_payment: '{detail} Refund no more than that.',
  missing_bank_reference:
    'This settles a merchant’s sales, so it needs the bank’s reference. Enter the reference of your transfer.',
};

/** @type {Record<string, string>} */
export const reasons = {
  remittance_cancelled: 'Its remittance was cancelled before the agent started. Settle again when you are ready.',
  remittance_declined: 'The agent declined it. Settle through another agent, or to a wallet.',
  remittance_expired: 'The agent did not start in time. Settle through another agent, or to a wallet.',
  remittance_failed: 'The agent did not pay your bank. Check the account’s details, and settle again.',
};
