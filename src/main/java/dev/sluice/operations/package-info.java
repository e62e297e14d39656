/**
 * What operators use to run a gateway: probes, metrics, logs and the on-chain setup check. Start
 * with {@link Health} for the probes, {@link Meters} and {@link GaugeVerticle} for metrics, {@link
 * Logs} for logging, and {@link Survey} for what the {@code prepare} command checks.
 */
package dev.sluice.operations;
