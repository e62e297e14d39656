package dev.sluice.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The packaged jar as a process of its own, for tests named {@code *IT}. */
public final class SluiceProcess implements AutoCloseable {
  private static final Pattern READY = Pattern.compile("Sluice is ready at (\\S+)");

  private final Process process;
  private final Path output = Scratch.folder().resolve("output");

  /** Starts it with these settings and none from outside. */
  public SluiceProcess(Map<String, String> settings, String... arguments) {
    this(List.of("-XX:TieredStopAtLevel=1", "-Xmx512m"), settings, arguments);
  }

  public SluiceProcess(
      List<String> javaOptions, Map<String, String> settings, String... arguments) {
    this(System.getProperty("sluice.jar"), javaOptions, settings, arguments);
  }

  public SluiceProcess(
      String jar, List<String> javaOptions, Map<String, String> settings, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(javaOptions);
    command.addAll(List.of("-jar", jar));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(Scratch.folder().toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("SLUICE_"));
    builder.environment().putAll(settings);
    try {
      process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Scratch.closeAtExit(this);
  }

  /** Waits for the line that says it is ready, and gives its URL. */
  public URI url() {
    return urlUnlessItExits().orElseThrow(() -> new AssertionError(output()));
  }

  /** As {@link #url}, but empty if it gives up before it is ready. */
  public Optional<URI> urlUnlessItExits() {
    Wait.until(() -> assertThat(READY.matcher(output()).find() || !process.isAlive()).isTrue());
    Matcher ready = READY.matcher(output());
    return ready.find() ? Optional.of(URI.create(ready.group(1))) : Optional.empty();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Sends a signal such as {@code STOP} or {@code CONT}. */
  public void signal(String name) {
    Signals.send(name, process.toHandle());
  }

  /** Standard output and standard error so far. */
  public String output() {
    try {
      return Files.readString(output);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public long pid() {
    return process.pid();
  }

  public int exitCode() {
    Wait.until(() -> assertThat(process.isAlive()).as(output()).isFalse());
    return process.exitValue();
  }

  /** As {@code kill -9}. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** Sends SIGTERM and waits. */
  @Override
  public void close() {
    process.destroy();
    // A stopped process hears nothing else.
    signal("CONT");
    process.onExit().completeOnTimeout(process, 60, TimeUnit.SECONDS).join();
    kill();
  }
}
