/** @type {Sentences} */
export const errors = {
  address_fixed:
    'This account already has a wallet address, which cannot be changed. Open another account for the new one.',
  address_taken: 'Another account already has this wallet address. Use that account, or another address.',
  deposit_tag_taken: 'Another account has this deposit tag. Choose another, or leave it empty.',
  insufficient_scope:
    'The key that you signed in with cannot do this: {detail}. Sign in with a stronger key or your wallet.',
  last_admin:
    'This would leave the gateway with no admin who can sign in. Make another admin first, or rotate the key.',
  too_few_admins: 'Requiring two admins takes at least two admins who are not disabled. Make another admin first.',
  too_many_keys: 'This account has as many keys as it can. Revoke one first.',
};

/** @type {Record<string, string>} */
export const reasons = {};
