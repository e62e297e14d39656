package dev.sluice.accounts;

import dev.sluice.http.Call;
import java.net.URI;
import java.util.Optional;
import java.util.regex.Pattern;

/** The URL by which users reach the gateway. */
public record PublicUrl(Optional<URI> configured) {
  private static final Pattern LOOPBACK =
      Pattern.compile("(localhost|127\\.0\\.0\\.1|\\[::1])(:[0-9]{1,5})?");

  /**
   * The configured URL, or else a loopback one. The Host header is trusted only for loopback: a
   * challenge issued for another domain would let that domain's owner sign in as its visitors.
   */
  public URI of(Call call) {
    return configured.orElseGet(
        () ->
            URI.create(
                "http://"
                    + (LOOPBACK.matcher(call.authority()).matches()
                        ? call.authority()
                        : "localhost:" + call.localPort())));
  }
}
