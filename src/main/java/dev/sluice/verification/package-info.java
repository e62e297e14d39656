/**
 * Checks whether an asset is what it claims to be, from its issuer's account and {@code
 * stellar.toml} (SEP-1), and stores users' reports of suspicious assets. Start with {@link
 * dev.sluice.verification.Verifier}. {@code Reason} lists what a check can find, and {@code
 * Findings} derives the status and score.
 */
package dev.sluice.verification;
