/** @type {Sentences} */
export const errors = {
  fixed_total: 'A stream that pays a total has no rate to change. Close it and open another.',
  no_address: 'Your account has no wallet address to send this to. Enter a destination.',
};

/** @type {Record<string, string>} */
export const reasons = {};
