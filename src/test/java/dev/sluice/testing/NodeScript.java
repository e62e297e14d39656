package dev.sluice.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a script in {@code src/test/node}, for tests tagged {@code interop}. */
public final class NodeScript {
  private static final Path FOLDER = Path.of("src", "test", "node");

  private NodeScript() {}

  /** Asserts that it exits with 0, and gives what it printed. */
  public static String run(String script, String... arguments) {
    assertThat(FOLDER.resolve("node_modules")).as("run: npm ci --prefix src/test/node").exists();
    return runWith("node", FOLDER, script, arguments);
  }

  static String runWith(String interpreter, Path folder, String script, String... arguments) {
    List<String> command = new ArrayList<>(List.of(interpreter, script));
    command.addAll(List.of(arguments));
    Path output = Scratch.folder().resolve("output");
    try {
      Process process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
      if (!process.waitFor(5, TimeUnit.MINUTES)) {
        process.destroyForcibly().waitFor();
      }
      String printed = Files.readString(output);
      assertThat(process.exitValue()).as(printed).isZero();
      return printed;
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
