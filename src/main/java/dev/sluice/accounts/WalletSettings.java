package dev.sluice.accounts;

import dev.sluice.Internal;
import java.net.URI;
import java.util.Optional;

/**
 * How the gateway presents itself to wallets.
 *
 * @param organization its operator's name in {@code stellar.toml}
 * @param omitsPort whether a challenge's {@code web_auth_domain} is the host alone. Some wallets
 *     expect that and others the host and port, and each compares it exactly
 */
@Internal
public record WalletSettings(Optional<String> organization, boolean omitsPort) {
  String webAuthDomain(URI gateway) {
    return omitsPort ? gateway.getHost() : gateway.getAuthority();
  }
}
