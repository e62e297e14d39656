/** @type {Sentences} */
export const errors = {
  complaint_open: 'This remittance already has an open complaint. Add a statement to it.',
  complaint_too_late: 'The time for complaints about this remittance has passed. Contact the operator.',
  daily_limit_exceeded: '{detail} Send less, or wait until what was sent earlier stops counting.',
  expires_while_locked: 'It would expire before it may be paid out. Choose a later expiry.',
  fees_exceed_amount:
    'The fees together are more than the amount. Send it without the integrator, or ask the operator.',
  invalid_proof: ({ detail }) =>
    `That pickup code is wrong${detail.includes('new one') ? ', and the sender has set a new one' : ''}. Hand over no money, and ask for it again. Tries left: ${detail.match(/\d+$/)?.[0] ?? 'few'}.`,
  missing_proof: 'This remittance needs its pickup code. Ask the beneficiary for it.',
  no_pickup_code: 'This remittance has no pickup code to present. Add a statement instead.',
  pickup_code_reused: 'That code has used up its tries. Set a different one.',
  proof_locked: ({ detail }) =>
    `Too many wrong pickup codes were tried. Hand over no money, and ask the ${detail.includes('sender') ? 'sender to set a new code' : 'operator'}.`,
  remittance_disputed:
    'This remittance is disputed, and an operator will decide it. Add a statement, present the pickup code, or concede.',
  time_locked: '{detail} Come back then.',
  too_many_complaints: 'This remittance has had as many complaints as it can. Contact the operator.',
  too_many_limits: 'The gateway has as many daily limits as it can. Remove one first.',
  too_many_pickup_codes: 'This remittance has had as many new codes as it can. Cancel or dispute it.',
  too_many_statements: 'You have added as many statements as you can. Wait for the operator’s decision.',
};

/** @type {Record<string, string>} */
export const reasons = {
  agent_restricted: 'The agent cannot be paid at present. Ask the operator, or cancel it if it has not been started.',
  sender_restricted: 'The sender’s money cannot be released at present. Ask the operator, or send it back.',
};
