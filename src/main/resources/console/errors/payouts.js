/** @type {Sentences} */
export const errors = {
  already_saved: 'That destination is saved already. Find it in the list.',
  below_minimum: '{detail} Send more, or wait until more has gathered.',
  delay_fixed: 'The delay cannot be shortened while the limit is on. Lift the limit first.',
  destination_not_saved: '{detail} Save it under Saved destinations, and wait for the delay to pass.',
  review_required:
    'This would take more out of the account in 24 hours than may leave without a review. Send less, wait, or ask the operator.',
  too_many_destinations: 'The list of saved destinations is full. Remove one first.',
  x402_budget_exceeded:
    'The account has used its daily budget for network fees. Wait, or ask the operator to raise it.',
  custody_frozen: 'The asset’s issuer has frozen the gateway’s holding of it. Try again later, or ask the operator.',
  destination_blocked: 'That address cannot be paid. Use another destination.',
  own_address:
    'That address belongs to this gateway, so the money would not leave it. Make a transfer to the account instead.',
  payouts_held: 'The operator is holding all payouts for a review. Try again later.',
  transaction_still_live:
    'Its transaction can still reach the network. Resolve it in a few minutes, once that is ruled out.',
  unexplained_debit: 'The operator is holding all payouts for a review. Try again later.',
};

/** @type {Record<string, string>} */
export const reasons = {
  below_minimum: 'The amount is below the least that may be withdrawn. Wait until more has gathered.',
  daily_limit_exceeded: 'It is more than the daily limit lets through. Send it in smaller parts, or ask the operator.',
  destination_not_saved:
    'The paying account pays only its saved destinations. Save this one and wait for the delay, or cancel.',
  gateway_daily_limit: 'The gateway has reached what it may pay out in 24 hours. It goes on once there is room.',
  rejected: 'An operator reviewed it and did not release it. Ask the operator why.',
  review_required:
    'More has left the account in 24 hours than may leave without a review. It goes on once an operator releases it.',
  account_blocked: 'The paying account is blocked. Ask the operator to lift the block.',
  account_disabled: 'The paying account is disabled. Ask the operator to enable it.',
  account_not_allowed: 'The paying account is not on the allow list. Ask the operator to allow it.',
  asset_stopped: 'The operator has stopped this asset while it settles a shortfall. Wait, or ask the operator.',
  cancelled: 'It was cancelled. Start a new one if it is still wanted.',
  channel_underfunded: 'The gateway has no XLM ready for the network fee. It goes on once the operator adds some.',
  custody_frozen: 'The issuer has frozen the gateway’s holding of this asset. It goes on once the issuer lifts that.',
  custody_underfunded: 'The gateway cannot spend this much of the asset at present. Ask the operator.',
  destination_blocked: 'The destination cannot be paid. Use another, or ask the operator.',
  failed_in_review: 'An operator found that it was not paid. Send it again if it is still owed.',
  fee_cap_reached: 'Network fees are above the most that the operator pays. It goes on once they fall.',
  history_missing:
    'The network no longer shows whether it was paid. Wait for the operator’s review, and do not send it again.',
  insufficient_funds: 'The balance was too low. Add money and try again.',
  kyc_required: 'The paying account needs an identity check. Ask the operator how to complete it.',
  ledger_stale: 'The gateway is behind the Stellar network. It goes on once the gateway has caught up.',
  line_full: 'The destination has no room for this much of the asset. Its owner must raise the trustline’s limit.',
  memo_required: 'The destination needs a memo. Send it again with the memo that its owner gave you.',
  no_destination:
    'The destination does not exist on Stellar. Check the address, or have its owner fund it with XLM first.',
  no_trust:
    'The destination does not accept this asset. Its owner must add the asset to the wallet (a trustline) first.',
  not_authorized: 'The asset’s issuer has not authorized the destination to hold it. Its owner must ask the issuer.',
  not_included:
    'The network did not take its transaction in time. The gateway retries by itself; if it has failed, send it again.',
  operator_underfunded: 'The operator has no XLM left for the network fee. It goes on once the operator adds some.',
  paused: 'The operator has paused the gateway. It goes on when the pause ends.',
  payouts_held: 'The operator is holding all payouts for a review. It goes on when the hold ends.',
  restored_backup:
    'It may have been paid before the gateway was restored. Wait for the operator’s review, and do not send it again.',
  unexplained_debit: 'The operator is holding all payouts for a review. It goes on when the hold ends.',
};
