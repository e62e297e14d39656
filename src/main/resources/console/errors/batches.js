/** @type {Sentences} */
export const errors = {
  account_in_use: '{detail} Ask its owner to send the money back.',
  already_returned: 'This transfer has been returned already. There is nothing more to do.',
  ambiguous_amount: '{detail} Correct the file and upload it again.',
  ambiguous_date: '{detail} Correct the file and upload it again.',
  asset_mismatch: '{detail} Correct the file and upload it again.',
  duplicate_batch: '{detail} Check that batch before you pay these rows again.',
  invalid_amount: '{detail} Correct the file and upload it again.',
  invalid_rows: '{detail} Correct the file and upload it again.',
  mangled_text: '{detail} Then upload the file again.',
  not_retryable: 'These rows have been run again already, or their money is not back. Look at the batch again.',
  rehearsed: 'This row was only tried out, and nothing was moved. Run the file to pay it.',
  suspect_column: '{detail} Correct the file and upload it again.',
};

/** @type {Record<string, string>} */
export const reasons = {};
