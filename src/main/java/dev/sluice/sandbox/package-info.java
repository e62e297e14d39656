/**
 * A simulated Stellar network that implements Stellar RPC, for the sandbox and for tests. It has
 * its own XDR code and does not use the Stellar SDK. Start at {@link
 * dev.sluice.sandbox.StandInNetwork}. {@code JsonRpc} dispatches requests, {@code Validator} checks
 * transactions, {@code Chain} closes ledgers and {@code Journal} stores them. Each supported
 * operation is a record that implements {@code Operation}.
 */
package dev.sluice.sandbox;
