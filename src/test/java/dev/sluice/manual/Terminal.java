package dev.sluice.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Scratch;
import dev.sluice.testing.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** A Bash shell that a test types into. It exits at the first command that fails. */
final class Terminal implements AutoCloseable {
  private final Path transcript = Scratch.folder().resolve("transcript");
  private final Process shell;
  private String lastCommands = "";
  private int lastCommandsOffset;

  /** Starts with these variables, and with no Sluice setting or proxy from outside. */
  Terminal(Path folder, Map<String, String> variables) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-eu", "-o", "pipefail").directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.matches("SLUICE_.*|(?i:.*_proxy)"));
    builder.environment().putAll(variables);
    shell = builder.redirectErrorStream(true).redirectOutput(transcript.toFile()).start();
  }

  void type(String commands) throws IOException {
    lastCommands = commands;
    lastCommandsOffset = transcript().length();
    shell.getOutputStream().write(commands.getBytes(UTF_8));
    shell.getOutputStream().flush();
  }

  /** Waits until the output since the last commands passes the check, and returns that output. */
  String awaitOutput(Predicate<String> check, String expected) throws IOException {
    Wait.until(
        () -> {
          if (shell.isAlive()) {
            assertOutput(check, expected);
          }
        });
    return assertOutput(check, expected);
  }

  private String assertOutput(Predicate<String> check, String expected) throws IOException {
    String output = transcript().substring(lastCommandsOffset);
    assertThat(check.test(output))
        .withFailMessage("%s%nshould print:%n%s%nbut printed:%n%s", lastCommands, expected, output)
        .isTrue();
    return output;
  }

  private String transcript() throws IOException {
    return new String(Files.readAllBytes(transcript), UTF_8);
  }

  /** Sends SIGTERM first, so that a sandbox stops its own PostgreSQL. */
  @Override
  public void close() {
    List<ProcessHandle> jobs = shell.children().toList();
    shell.destroy();
    jobs.forEach(ProcessHandle::destroy);
    for (ProcessHandle job : jobs) {
      job.onExit().completeOnTimeout(job, 60, TimeUnit.SECONDS).join();
      job.destroyForcibly();
    }
  }
}
