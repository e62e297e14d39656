package dev.sluice.cli;

import dev.sluice.accounts.WalletSettings;
import dev.sluice.config.Environment;
import dev.sluice.http.Fields;

/** The settings of individual features. */
record FeatureSettings(
    WebhookWiring webhooks,
    LiveWiring live,
    RemittanceWiring remittances,
    BatchWiring batches,
    WalletSettings wallets,
    X402Wiring x402) {
  private static final int MAX_NAME_CHARACTERS = 100;

  static FeatureSettings read(Environment environment) {
    return new FeatureSettings(
        WebhookWiring.read(environment),
        LiveWiring.read(environment),
        RemittanceWiring.read(environment),
        BatchWiring.read(environment),
        new WalletSettings(
            environment.read("SLUICE_ORGANIZATION_NAME", Fields.text(MAX_NAME_CHARACTERS)),
            environment.flag("SLUICE_WEB_AUTH_OMIT_PORT", false)),
        X402Wiring.read(environment));
  }
}
