/**
 * Reads settings and holds the master key. Start with {@link Environment}, which merges the
 * configuration file with the environment variables. {@link MasterKey} derives keys and encrypts
 * stored secrets. A bad setting is reported as a {@link StartupException}.
 */
package dev.sluice.config;
