package dev.sluice.cli;

import dev.sluice.config.Environment;

/** The settings of individual features. */
record FeatureSettings(
    WebhookWiring webhooks,
    LiveWiring live,
    RemittanceWiring remittances,
    BatchWiring batches,
    X402Wiring x402) {
  static FeatureSettings read(Environment environment) {
    return new FeatureSettings(
        WebhookWiring.read(environment),
        LiveWiring.read(environment),
        RemittanceWiring.read(environment),
        BatchWiring.read(environment),
        X402Wiring.read(environment));
  }
}
