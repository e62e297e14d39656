package dev.sluice.database;

import io.vertx.core.net.ClientSSLOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * PostgreSQL's connection settings, parsed once so that the migrations and the gateway use the same
 * ones.
 */
public final class DatabaseUrl {
  private static final String FORM = "must read postgresql://USER:PASSWORD@HOST:PORT/DATABASE";
  private static final int MAX_CACHED_SQL_CHARACTERS = 8192;

  private final PgConnectOptions options;
  private final @Nullable String rootCertificate;

  private DatabaseUrl(PgConnectOptions options, @Nullable String rootCertificate) {
    this.options = options;
    this.rootCertificate = rootCertificate;
  }

  /** Reads a libpq URL. The error never repeats the text, which may hold a password. */
  public static DatabaseUrl parse(String text) {
    if (!text.matches("postgres(ql)?://.+/.+")) {
      throw new IllegalArgumentException(FORM);
    }
    PgConnectOptions options;
    try {
      options = PgConnectOptions.fromUri(text);
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(FORM, e);
    }
    if (!text.contains("sslmode=")) {
      options.setSslMode(SslMode.PREFER);
    }
    String rootCertificate = options.getProperties().remove("sslrootcert");
    // PgBouncer rejects a client that sends this, and no column holds a floating-point number.
    options.getProperties().remove("extra_float_digits");
    options
        .addProperty("application_name", "sluice")
        .setSslOptions(tls(options.getSslMode(), rootCertificate))
        .setCachePreparedStatements(true)
        .setPreparedStatementCacheSqlLimit(MAX_CACHED_SQL_CHARACTERS);
    return new DatabaseUrl(options, rootCertificate);
  }

  /** As in libpq, only the two verifying modes look at the server's certificate. */
  private static ClientSSLOptions tls(SslMode mode, @Nullable String rootCertificate) {
    ClientSSLOptions tls =
        new ClientSSLOptions()
            .setHostnameVerificationAlgorithm(mode == SslMode.VERIFY_FULL ? "HTTPS" : "");
    if (mode != SslMode.VERIFY_CA && mode != SslMode.VERIFY_FULL) {
      return tls.setTrustAll(true);
    }
    if (rootCertificate == null) {
      throw new IllegalArgumentException("needs sslrootcert=FILE with sslmode=" + mode.value);
    }
    return tls.setTrustOptions(new PemTrustOptions().addCertPath(rootCertificate));
  }

  PgConnectOptions options() {
    return new PgConnectOptions(options);
  }

  /** A blocking source of connections, for start-up only. */
  public javax.sql.DataSource jdbc() {
    PGSimpleDataSource source = new PGSimpleDataSource();
    source.setServerNames(new String[] {options.getHost()});
    source.setPortNumbers(new int[] {options.getPort()});
    source.setDatabaseName(options.getDatabase());
    source.setUser(options.getUser());
    source.setPassword(options.getPassword());
    source.setSslMode(options.getSslMode().value);
    source.setSslRootCert(rootCertificate);
    // The database takes a session named "sluice" that declares no schema version for 0.1.0.
    source.setApplicationName("sluice-startup");
    return source;
  }

  /** The host, port and database name, without the credentials. */
  @Override
  public String toString() {
    return options.getHost() + ":" + options.getPort() + "/" + options.getDatabase();
  }
}
