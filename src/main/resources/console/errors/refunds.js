/** @type {Sentences} */
export const errors = {
  fee_takes_all: 'The refund fee would leave nothing to send. Refund a larger amount, or ask the operator.',
  nothing_to_settle:
    'No confirmed payment in this asset waits to be settled. Choose another asset, or come back after a sale.',
  refund_exceeds_payment: '{detail} Refund no more than that.',
  missing_bank_reference:
    'This settles a merchant’s sales, so it needs the bank’s reference. Enter the reference of your transfer.',
};

/** @type {Record<string, string>} */
export const reasons = {};
