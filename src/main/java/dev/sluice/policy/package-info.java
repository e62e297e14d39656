/**
 * The settings that admins change at run time (pause, allow list, KYC and fee rates), and the
 * compliance checks that enforce them. Start with {@link dev.sluice.policy.Guard}, which commands
 * call before they move money.
 */
package dev.sluice.policy;
