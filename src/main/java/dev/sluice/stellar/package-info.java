/**
 * The Stellar protocol: addresses, memos, keys, XDR, transaction signing and the RPC client. Apart
 * from the sandbox, only this package uses the Stellar SDK. Start with {@link
 * dev.sluice.stellar.Rpc} for calls to a node, and {@link dev.sluice.stellar.PayoutSigner} for the
 * transactions that leave custody.
 */
package dev.sluice.stellar;
