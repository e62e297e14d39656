package dev.sluice.faults;

import dev.sluice.testing.SluiceProcess;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One gateway process, started again after each kill as a supervisor would. */
final class Replica implements AutoCloseable {
  private static final int MAX_STARTS = 30;
  private static final List<String> JAVA_OPTIONS =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xms256m", "-Xmx512m");

  private final Map<String, String> settings;
  private final List<SluiceProcess> lives = new CopyOnWriteArrayList<>();
  private volatile @Nullable URI url;

  Replica(Map<String, String> settings) {
    this.settings = settings;
  }

  /** Empty while it is down. A frozen replica keeps its place. */
  Optional<URI> url() {
    return Optional.ofNullable(url);
  }

  /** A gateway that starts while the database is down exits, and is started again. */
  void start() {
    for (int start = 0; start < MAX_STARTS && url == null; start++) {
      lives.add(new SluiceProcess(JAVA_OPTIONS, settings, "serve"));
      url = process().urlUnlessItExits().orElse(null);
    }
    requireAlive();
  }

  void kill(int downMillis) {
    requireAlive();
    url = null;
    process().kill();
    Pause.millis(downMillis);
    start();
  }

  void freeze(int millis) {
    requireAlive();
    process().signal("STOP");
    try {
      Pause.millis(millis);
    } finally {
      process().signal("CONT");
    }
  }

  void requireAlive() {
    if (!process().isAlive()) {
      throw new AssertionError("a gateway exited by itself:\n" + process().output());
    }
  }

  /** What all of its processes have written. */
  String log() {
    return lives.stream().map(SluiceProcess::output).collect(Collectors.joining("\n"));
  }

  @Override
  public void close() {
    lives.forEach(SluiceProcess::kill);
  }

  private SluiceProcess process() {
    return lives.get(lives.size() - 1);
  }
}
