/** @type {Sentences} */
export const errors = {};

/** @type {Record<string, string>} */
export const reasons = {};
