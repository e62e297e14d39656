/**
 * Transfers between accounts in the internal ledger, with optional splits. Start with {@link
 * dev.sluice.transfers.SendTransfer}, the command that checks a transfer and moves the money.
 */
package dev.sluice.transfers;
