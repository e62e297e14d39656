/** @type {Sentences} */
export const errors = {
  nothing_held: 'This payment holds no such money any more. Check what happened to it on the payment’s page.',
  payment_changed: 'More money reached this payment just now. Check it and try again.',
  paywall_paused: 'The merchant has paused this paywall. Try again when it is resumed.',
  paywall_unavailable: 'This paywall cannot take payments at present. Try again later.',
  x402_unavailable:
    'Paywalls work only on Stellar’s public network and its testnet. Ask the operator to use one of them.',
};

/** @type {Record<string, string>} */
export const reasons = {
  expired: 'It was not paid in time. Make a new one.',
};
