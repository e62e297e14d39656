package dev.sluice.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Wait;
import java.io.IOException;
import java.util.List;
import org.awaitility.Awaitility;

/** A primary and its synchronous standby, which suffer one fault at a time. */
final class DatabasePair implements AutoCloseable {
  static final String RECOVERIES = "database recoveries";
  static final String PROMOTIONS = "standbys promoted";
  static final String DISK_ERRORS = "writes that PostgreSQL's full disk refused";

  private static final String RECOVERING = "automatic recovery in progress";
  private static final String NO_SPACE = "No space left on device";
  private static final int STALE_MILLIS = 2000;

  final List<DatabaseServer> servers = List.of(new DatabaseServer(), new DatabaseServer());

  private final Tally tally;
  private DatabaseServer primary = servers.get(0);
  private DatabaseServer standby = servers.get(1);

  DatabasePair(Tally tally) throws IOException {
    this.tally = tally;
    primary.start();
    attachStandby();
  }

  boolean canFillDisk() {
    return servers.stream().allMatch(server -> server.disk.canFill());
  }

  void kill(int downMillis) throws IOException {
    primary.kill();
    recoverAfter(downMillis);
  }

  void stopImmediately(int downMillis) throws IOException {
    primary.stopImmediately();
    recoverAfter(downMillis);
  }

  void failOverAfterCrash(int downMillis) throws IOException {
    awaitSynchronous();
    primary.kill();
    Pause.millis(downMillis);
    promote();
    bringBackOldPrimary();
  }

  /** The old primary keeps its connections open, and answers nothing, as when its host is lost. */
  void failOverAfterHang(int hungMillis) throws IOException {
    awaitSynchronous();
    primary.freeze();
    promote();
    Pause.millis(hungMillis);
    standby.kill();
    bringBackOldPrimary();
  }

  /** A server that cannot write its log exits, and is started again once there is room. */
  void fillDisk(int fullMillis) throws IOException {
    long before = primary.logLinesWith(NO_SPACE);
    primary.disk.fill();
    Wait.until(() -> assertThat(primary.logLinesWith(NO_SPACE)).isGreaterThan(before));
    Pause.millis(fullMillis);
    primary.disk.free();
    tally.add(DISK_ERRORS, primary.logLinesWith(NO_SPACE) - before);
    Awaitility.await()
        .pollInSameThread()
        .atMost(java.time.Duration.ofMinutes(2))
        .ignoreExceptionsInstanceOf(IllegalStateException.class)
        .until(this::answersOnceStarted);
  }

  @Override
  public void close() throws IOException {
    for (DatabaseServer server : servers) {
      server.close();
    }
  }

  private boolean answersOnceStarted() throws IOException {
    if (!primary.isRunning()) {
      tally.add("PostgreSQL exits on a full disk");
      primary.start();
    }
    return !primary.sql("select 1").isEmpty();
  }

  /** Counts a recovery only if the server itself says that it made one. */
  private void recoverAfter(int downMillis) throws IOException {
    long before = primary.logLinesWith(RECOVERING);
    Pause.millis(downMillis);
    primary.start();
    tally.add(RECOVERIES, primary.logLinesWith(RECOVERING) - before);
  }

  private void promote() {
    assertThat(standby.sql("select pg_promote()")).containsExactly("t");
    DatabaseServer old = primary;
    primary = standby;
    standby = old;
    tally.add(PROMOTIONS);
  }

  /** First with its stale data, which no gateway may read, and then as the new standby. */
  private void bringBackOldPrimary() throws IOException {
    standby.startReadOnly();
    Pause.millis(STALE_MILLIS);
    standby.stopImmediately();
    attachStandby();
  }

  private void attachStandby() throws IOException {
    standby.startAsCopyOf(primary);
    primary.sql("alter system set synchronous_standby_names = '*'");
    primary.sql("select pg_reload_conf()");
    awaitSynchronous();
  }

  /** Until then, the standby may lack commits that were made without it. */
  private void awaitSynchronous() {
    String inStep = "select 1 from pg_stat_replication where sync_state = 'sync'";
    Wait.until(() -> assertThat(primary.sql(inStep)).isNotEmpty());
    String end = primary.sql("select pg_current_wal_flush_lsn()").get(0);
    Wait.until(
        () -> assertThat(primary.sql(inStep + " and flush_lsn >= ?::pg_lsn", end)).isNotEmpty());
  }
}
