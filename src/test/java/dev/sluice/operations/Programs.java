package dev.sluice.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.Wait;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs the outside programs that {@code .ci/run} installs. */
final class Programs {
  private Programs() {}

  record Outcome(int exitCode, String output, String error) {
    /** Its standard output. It must have exited with 0. */
    @CanIgnoreReturnValue
    String requireSuccess() {
      assertThat(exitCode).as("%s%s", output, error).isZero();
      return output;
    }

    /** Its standard error. It must have failed. */
    String requireFailure() {
      assertThat(exitCode).as("%s%s", output, error).isNotZero();
      return error;
    }
  }

  /** Its standard output. It must exit with 0. */
  @CanIgnoreReturnValue
  static String run(String input, String... command) {
    return attempt(input, new ProcessBuilder(command)).requireSuccess();
  }

  static Outcome attempt(String input, ProcessBuilder command) {
    try {
      Path folder = Scratch.folder();
      Process process =
          command
              .redirectInput(Files.writeString(folder.resolve("in"), input).toFile())
              .redirectOutput(folder.resolve("out").toFile())
              .redirectError(folder.resolve("error").toFile())
              .start();
      try {
        Wait.until(() -> assertThat(process.isAlive()).isFalse());
      } finally {
        process.destroyForcibly();
      }
      return new Outcome(
          process.exitValue(),
          Files.readString(folder.resolve("out")),
          Files.readString(folder.resolve("error")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
