/**
 * Accounts and their authentication: API keys, wallet sign-in (SEP-10), deposit tags and
 * statements. Start with {@link dev.sluice.accounts.Account}. {@link dev.sluice.accounts.Party}
 * resolves an account that a request names, and {@link dev.sluice.accounts.Credentials} identifies
 * the caller.
 */
package dev.sluice.accounts;
