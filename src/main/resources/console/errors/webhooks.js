/** @type {Sentences} */
export const errors = {
  too_many_endpoints: 'This account has as many endpoints as it can. Delete one first.',
  too_many_subscriptions: 'This tab follows too many things at once. Reload the page.',
};

/** @type {Record<string, string>} */
export const reasons = {};
