/**
 * Replaces the master key while gateways run. Start with {@link dev.sluice.masterkey.Rotation}.
 * {@link dev.sluice.masterkey.MasterKeyVerticle} makes each replica encrypt with the key that the
 * database names.
 */
package dev.sluice.masterkey;
