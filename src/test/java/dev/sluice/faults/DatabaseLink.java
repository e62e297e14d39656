package dev.sluice.faults;

import dev.sluice.testing.Forwarder;
import dev.sluice.testing.Forwarder.State;
import java.util.List;
import java.util.stream.Collectors;

/** The network between one gateway and both database servers. */
final class DatabaseLink implements AutoCloseable {
  static final String CUT = "database connections cut";
  static final String STALLED = "database connections stalled";

  private final List<Forwarder> routes;
  private final Tally tally;

  DatabaseLink(DatabasePair database, Tally tally) {
    this.routes = database.servers.stream().map(server -> new Forwarder(server.port)).toList();
    this.tally = tally;
  }

  String url() {
    return routes.stream()
        .map(route -> "127.0.0.1:" + route.port())
        .collect(
            Collectors.joining(
                ",",
                "postgresql://postgres@",
                "/postgres?sslmode=disable&target_session_attrs=read-write&connect_timeout=3"));
  }

  void cut(int millis) {
    tally.add(CUT, hold(State.CUT, millis));
    hold(State.OPEN, 0);
  }

  void stall(int millis) {
    tally.add(STALLED, hold(State.STALLED, millis));
    hold(State.OPEN, 0);
  }

  /** The database acts on what it was sent, and the gateway never learns the outcome. */
  void dropReplies(int millis) {
    hold(State.REPLIES_STALLED, millis);
    cut(0);
  }

  @Override
  public void close() {
    routes.forEach(Forwarder::close);
  }

  /** Returns how many connections it affected. */
  private int hold(State state, int millis) {
    int affected = routes.stream().mapToInt(route -> route.set(state)).sum();
    Pause.millis(millis);
    return affected;
  }
}
