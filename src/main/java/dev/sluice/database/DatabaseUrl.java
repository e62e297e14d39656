package dev.sluice.database;

import dev.sluice.database.Hosts.Host;
import io.vertx.pgclient.PgConnectOptions;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * PostgreSQL's connection settings, parsed once so that the migrations and the gateway use the same
 * ones.
 */
public final class DatabaseUrl {
  private static final int MAX_CACHED_SQL_CHARACTERS = 8192;
  private static final Duration LONGEST_CONNECT_TIMEOUT = Duration.ofDays(1);

  private final Tls tls;
  private final Hosts hosts;
  private final String user;
  private final String password;
  private final String database;
  private final String applicationName;
  private final Optional<String> serverOptions;
  private final Optional<Duration> connectTimeout;
  private final Map<String, String> serverSettings;

  private DatabaseUrl(UrlParameters parameters) {
    tls = Tls.read(parameters);
    hosts = new Hosts(parameters, tls.verifiesName());
    user = parameters.take("user").orElse(System.getProperty("user.name"));
    password = parameters.take("password").orElse("");
    database = parameters.take("dbname").orElse(user);
    String fallbackName = parameters.take("fallback_application_name").orElse("sluice");
    applicationName = parameters.take("application_name").orElse(fallbackName);
    serverOptions = parameters.take("options");
    connectTimeout = parameters.take("connect_timeout").map(DatabaseUrl::timeout);
    serverSettings = parameters.takeServerSettings();
  }

  /** Reads a libpq URL. The error never repeats the text, which may hold a password. */
  public static DatabaseUrl parse(String text) {
    return new DatabaseUrl(new UrlParameters(text));
  }

  /** A blocking source of connections, for start-up only. */
  public javax.sql.DataSource jdbc() {
    return new JdbcConnector(this);
  }

  Hosts hosts() {
    return hosts;
  }

  /** How long each host has to accept a connection, if the URL says. */
  Optional<Duration> connectTimeout() {
    return connectTimeout;
  }

  /** Statements that apply the URL's server settings, which PgBouncer would reject at start-up. */
  String settingsSql() {
    return serverSettings.entrySet().stream()
        .map(
            setting ->
                "select set_config('%s', E'%s', false);"
                    .formatted(
                        setting.getKey(),
                        setting.getValue().replace("\\", "\\\\").replace("'", "''")))
        .collect(Collectors.joining());
  }

  PgConnectOptions options(Host host) {
    PgConnectOptions options =
        new PgConnectOptions()
            .setHost(host.name())
            .setPort(host.port())
            .setDatabase(database)
            .setUser(user)
            .setPassword(password)
            .addProperty("application_name", applicationName)
            .setCachePreparedStatements(true)
            .setPreparedStatementCacheSqlLimit(MAX_CACHED_SQL_CHARACTERS);
    // PgBouncer rejects a client that sends this, and no column holds a floating-point number.
    options.getProperties().remove("extra_float_digits");
    serverOptions.ifPresent(switches -> options.addProperty("options", switches));
    tls.configure(options);
    return options;
  }

  PGSimpleDataSource jdbcSource(Host host) {
    PGSimpleDataSource source = new PGSimpleDataSource();
    source.setServerNames(new String[] {host.nameInUrl()});
    source.setPortNumbers(new int[] {host.port()});
    source.setDatabaseName(database);
    source.setUser(user);
    source.setPassword(password);
    // The database takes a session named "sluice" that declares no schema version for 0.1.0.
    source.setApplicationName(applicationName + "-startup");
    source.setTcpKeepAlive(true);
    serverOptions.ifPresent(source::setOptions);
    tls.configure(source);
    return source;
  }

  /** The hosts, ports and database name, without the credentials. */
  @Override
  public String toString() {
    return hosts + "/" + database;
  }

  /** In libpq, zero or less sets no limit. */
  private static Duration timeout(String text) {
    if (!text.matches("[+-]?[0-9]{1,9}")) {
      throw new IllegalArgumentException("needs a whole number of seconds in connect_timeout");
    }
    long seconds = Long.parseLong(text);
    return seconds > 0 && seconds < LONGEST_CONNECT_TIMEOUT.toSeconds()
        ? Duration.ofSeconds(seconds)
        : LONGEST_CONNECT_TIMEOUT;
  }
}
