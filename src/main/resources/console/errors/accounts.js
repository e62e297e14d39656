/** @type {Sentences} */
export const errors = {
  address_fixed:
    'This account already has a wallet address, which cannot be changed. Open another account for the new one.',
  address_taken: 'Another account already has this wallet address. Use that account, or another address.',
  deposit_tag_taken: 'Another account has this deposit tag. Choose another, or leave it empty.',
  last_admin:
    'This would leave the gateway with no admin who can sign in. Make another admin first, or rotate the key.',
  too_many_keys: 'This account has as many keys as it can. Revoke one first.',
};

/** @type {Record<string, string>} */
export const reasons = {};
