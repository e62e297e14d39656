package dev.sluice.database;

import dev.sluice.database.Hosts.Candidate;
import dev.sluice.database.Hosts.Host;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.net.NetClientOptions;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgConnection;
import io.vertx.pgclient.spi.PgDriver;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlConnectOptions;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.spi.connection.ConnectionContext;
import io.vertx.sqlclient.spi.connection.ConnectionFactory;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Opens the gateway's connections, each to the first of the URL's hosts that suits it. */
final class Connector {
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(5);
  private static final String SELECT_SERVER = Hosts.SELECT_ROLE + ", " + OpenConnections.SERVER_ID;

  private final Vertx vertx;
  private final DatabaseUrl url;
  private final Duration timeout;
  private final OpenConnections open = new OpenConnections();

  /** What a new connection found at its other end. */
  record Server(boolean inRecovery, boolean readOnly, String id) {}

  private record Found(Host host, PgConnection connection) {}

  Connector(Vertx vertx, DatabaseUrl url) {
    this.vertx = vertx;
    this.url = url;
    this.timeout = url.connectTimeout().orElse(DEFAULT_TIMEOUT);
  }

  Future<PgConnection> connect() {
    return find(url.hosts().candidates(), new ArrayList<>()).map(Found::connection);
  }

  /** Where a pool should connect. If there is a choice, a connection is opened to make it. */
  Future<SqlConnectOptions> locate() {
    List<Candidate> candidates = url.hosts().candidates();
    if (candidates.size() == 1 && candidates.get(0).target() == Hosts.Target.ANY) {
      return Future.succeededFuture(url.options(candidates.get(0).host()));
    }
    return find(candidates, new ArrayList<>())
        .onSuccess(found -> found.connection().close())
        .map(found -> url.options(found.host()));
  }

  /** Run once on each new connection. The version comes last, so the URL cannot override it. */
  Future<Server> prepare(SqlConnection connection) {
    return connection
        .query(url.settingsSql() + ReplicaFence.DECLARE_VERSION)
        .execute()
        .compose(declared -> connection.query(SELECT_SERVER).execute())
        .map(rows -> server(rows.iterator().next()))
        .onSuccess(server -> open.add(connection, server.id()));
  }

  /** Aborts the connections, pooled or not, that lead to any other server. */
  void keepOnly(String serverId) {
    open.abortAllExceptTo(serverId);
  }

  NetClientOptions transport() {
    return new NetClientOptions().setTcpKeepAlive(true).setConnectTimeout((int) timeout.toMillis());
  }

  private Future<Found> find(List<Candidate> candidates, List<String> failures) {
    Candidate candidate = candidates.get(failures.size());
    return open(candidate)
        .compose(
            connection -> {
              if (url.hosts().found(candidate.host(), candidates.get(0).host())) {
                return Future.succeededFuture(new Found(candidate.host(), connection));
              }
              OpenConnections.abort(connection);
              return Future.failedFuture(new IOException(Hosts.SUPERSEDED));
            })
        .recover(
            failure -> {
              failures.add(candidate.host() + ": " + failure.getMessage());
              if (failures.size() < candidates.size()) {
                return find(candidates, failures);
              }
              return Future.failedFuture(
                  candidates.size() == 1 ? failure : new IOException(String.join("; ", failures)));
            });
  }

  /**
   * Does what {@code PgConnection.connect} does, but keeps the factory. Closing that is the only
   * way to close a socket whose server never finishes the handshake.
   */
  private Future<PgConnection> open(Candidate candidate) {
    ContextInternal context = (ContextInternal) vertx.getOrCreateContext();
    ConnectionFactory<PgConnectOptions> factory =
        PgDriver.INSTANCE.createConnectionFactory(vertx, transport());
    return factory
        .connect(context, url.options(candidate.host()))
        .map(
            socket -> {
              SqlConnection connection = PgDriver.INSTANCE.wrapConnection(context, factory, socket);
              socket.init((ConnectionContext) connection);
              connection.closeHandler(closed -> factory.close());
              return (PgConnection) connection;
            })
        .compose(connection -> requireSuitable(connection, candidate))
        .timeout(timeout)
        .onFailure(failed -> factory.close());
  }

  private Future<PgConnection> requireSuitable(PgConnection connection, Candidate candidate) {
    return prepare(connection)
        .compose(
            server -> {
              if (candidate.target().accepts(server.inRecovery(), server.readOnly())) {
                return Future.succeededFuture(connection);
              }
              return connection
                  .close()
                  .transform(closed -> Future.failedFuture(new IOException(candidate.mismatch())));
            });
  }

  private static Server server(Row row) {
    return new Server(row.getBoolean(0), row.getBoolean(1), row.getString(2));
  }
}
