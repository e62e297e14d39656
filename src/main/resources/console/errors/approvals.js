/** @type {Sentences} */
export const errors = {
  already_voted: 'You have already voted on this, and a vote is final. Wait for the other approvers.',
  approval_required: 'This account’s approvers must agree to this. Ask for it as a request that they can approve.',
  duplicate_approver: 'The same person is named twice as an approver. Remove one of the two.',
  request_changed: 'It would now take more, or other money, than was approved. Request it again.',
};

/** @type {Record<string, string>} */
export const reasons = {
  approval_required: 'It has not been approved under the account’s present policy. Set it again to ask the approvers.',
  fee_changed: 'The fee rose above what the requester accepted, so nothing was done. Request it again.',
  requester_changed:
    'Whoever asked is no longer an admin, or their key has been revoked or has expired. Request it again.',
  version_changed: 'What it acts on changed while this waited, so nothing was done. Request it again.',
  policy_changed: 'The account’s approval policy changed while this waited. Request it again.',
};
