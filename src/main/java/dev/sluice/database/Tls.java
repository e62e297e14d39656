package dev.sluice.database;

import io.vertx.core.net.ClientSSLOptions;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.pgclient.ChannelBinding;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import io.vertx.pgclient.SslNegotiation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGProperty;
import org.postgresql.ds.PGSimpleDataSource;
import org.slf4j.LoggerFactory;

/**
 * A URL's TLS parameters, for both drivers. As in libpq, the server's certificate is checked in
 * every mode if there is a root certificate, and its name only in {@code verify-full}.
 */
record Tls(
    SslMode mode,
    @Nullable String rootCertificate,
    @Nullable String certificate,
    @Nullable String key,
    String negotiation,
    String channelBinding) {

  /** The value of {@code sslrootcert} that stands for the Java runtime's trust store. */
  static final String SYSTEM = "system";

  private static final List<String> MODES =
      Arrays.stream(SslMode.values()).map(mode -> mode.value).toList();

  Tls {
    if (SYSTEM.equals(rootCertificate) && mode != SslMode.VERIFY_FULL) {
      throw new IllegalArgumentException("needs sslmode=verify-full with sslrootcert=system");
    }
    if (verifies(mode) && rootCertificate == null) {
      throw new IllegalArgumentException("needs sslrootcert=FILE with sslmode=" + mode.value);
    }
    if ((certificate == null) != (key == null)) {
      throw new IllegalArgumentException("needs sslcert and sslkey together");
    }
    if (negotiation.equals("direct") && mode != SslMode.REQUIRE && !verifies(mode)) {
      throw new IllegalArgumentException(
          "needs sslmode=require or stronger with sslnegotiation=direct");
    }
  }

  static Tls read(UrlParameters parameters) {
    String root = parameters.take("sslrootcert").orElse(null);
    SslMode mode =
        parameters
            .takeOneOf("sslmode", MODES)
            .map(SslMode::of)
            .orElse(SYSTEM.equals(root) ? SslMode.VERIFY_FULL : SslMode.PREFER);
    if (root != null && !root.equals(SYSTEM) && !verifies(mode) && !Files.exists(Path.of(root))) {
      LoggerFactory.getLogger(Tls.class)
          .warn("The file in sslrootcert does not exist, so the database is not verified");
      root = null;
    }
    return new Tls(
        mode,
        root,
        parameters.take("sslcert").orElse(null),
        parameters.take("sslkey").orElse(null),
        parameters.takeOneOf("sslnegotiation", List.of("postgres", "direct")).orElse("postgres"),
        parameters
            .takeOneOf("channel_binding", List.of("disable", "prefer", "require"))
            .orElse("prefer"));
  }

  boolean verifiesName() {
    return mode == SslMode.VERIFY_FULL;
  }

  void configure(PgConnectOptions options) {
    ClientSSLOptions tls =
        new ClientSSLOptions()
            .setHostnameVerificationAlgorithm(verifiesName() ? "HTTPS" : "")
            .setTrustAll(rootCertificate == null);
    if (rootCertificate != null && !rootCertificate.equals(SYSTEM)) {
      tls.setTrustOptions(new PemTrustOptions().addCertPath(rootCertificate));
    }
    if (certificate != null) {
      tls.setKeyCertOptions(new PemKeyCertOptions().addCertPath(certificate).addKeyPath(key));
    }
    // The options above do the verifying. The driver's own modes refuse the default trust store.
    options
        .setSslMode(verifies(mode) ? SslMode.REQUIRE : mode)
        .setSslOptions(tls)
        .setSslNegotiation(SslNegotiation.of(negotiation))
        .setChannelBinding(ChannelBinding.of(channelBinding));
  }

  void configure(PGSimpleDataSource source) {
    source.setSslMode(mode.value);
    source.setSslfactory(JdbcTlsSockets.class.getName());
    source.setSslRootCert(rootCertificate);
    source.setSslCert(certificate);
    source.setSslKey(key);
    source.setProperty(PGProperty.SSL_NEGOTIATION, negotiation);
    source.setProperty(PGProperty.CHANNEL_BINDING, channelBinding);
  }

  private static boolean verifies(SslMode mode) {
    return mode == SslMode.VERIFY_CA || mode == SslMode.VERIFY_FULL;
  }
}
