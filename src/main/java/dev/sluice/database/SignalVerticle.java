package dev.sluice.database;

import dev.sluice.bus.Bus;
import dev.sluice.bus.Rounds;
import dev.sluice.bus.Timeouts;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.util.Collection;

/** Carries {@link Signal}s between replicas with LISTEN and NOTIFY. */
public final class SignalVerticle extends VerticleBase {
  private static final long CHECK_EVERY_MILLIS = 1000;
  private static final long CHECK_TIMEOUT_SECONDS = 5;

  private final Database database;
  private final Bus bus;
  private final String replica = Ids.random(8);
  private final Rounds checks = new Rounds("Listening for other replicas", this::check);
  private final DedicatedConnection connection;
  private int renewalsSeen;

  public SignalVerticle(Database database, Bus bus) {
    this.database = database;
    this.connection = new DedicatedConnection(database);
    this.bus = bus;
  }

  /**
   * Queues the signals for the other replicas. They are sent only if the open transaction commits.
   */
  public Future<?> notifyOthers(SqlClient sql, Collection<Signal> signals) {
    String[] payloads = signals.stream().map(s -> replica + s.name()).toArray(String[]::new);
    return sql.preparedQuery("select pg_notify('sluice', payload) from unnest($1::text[]) payload")
        .execute(Tuple.tuple().addValue(payloads));
  }

  @Override
  public Future<?> start() {
    return listen().onSuccess(listening -> checks.startEvery(vertx, CHECK_EVERY_MILLIS));
  }

  @Override
  public Future<?> stop() {
    checks.stop();
    connection.close();
    return Future.succeededFuture();
  }

  /** Pings the server, since a connection that only listens would never notice that it is gone. */
  private Future<?> check() {
    // A demoted primary still responds, but receives no notifications.
    if (renewalsSeen != database.renewals()) {
      connection.close();
    }
    if (!connection.isOpen()) {
      return listen();
    }
    return Timeouts.within(
            Duration.ofSeconds(CHECK_TIMEOUT_SECONDS),
            connection.get().compose(sql -> sql.query("select 1").execute()))
        .onFailure(lost -> connection.close());
  }

  private Future<?> listen() {
    renewalsSeen = database.renewals();
    return connection
        .get()
        .compose(
            sql -> {
              sql.notificationHandler(notice -> receive(notice.getPayload()));
              return sql.query("listen sluice").execute();
            })
        .onSuccess(listened -> Signal.publishAllLocally(bus))
        .onFailure(failed -> connection.close());
  }

  private void receive(String payload) {
    if (payload.length() > replica.length() && !payload.startsWith(replica)) {
      new Signal(payload.substring(replica.length())).raiseLocally(bus);
    }
  }
}
