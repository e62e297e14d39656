/** @type {Sentences} */
export const errors = {
  ambiguous_amount: '{detail} Correct the file and upload it again.',
  ambiguous_date: '{detail} Correct the file and upload it again.',
  asset_mismatch: '{detail} Correct the file and upload it again.',
  duplicate_batch: '{detail} Check that batch before you pay these rows again.',
  invalid_amount: '{detail} Correct the file and upload it again.',
  invalid_rows: '{detail} Correct the file and upload it again.',
  mangled_text: '{detail} Then upload the file again.',
  rehearsed: 'This row was only tried out, and nothing was moved. Run the file to pay it.',
  suspect_column: '{detail} Correct the file and upload it again.',
};

/** @type {Record<string, string>} */
export const reasons = {};
