package dev.sluice.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;

/** Runs a script in {@code src/test/python}, for tests tagged {@code interop}. */
public final class PythonScript {
  private static final Path FOLDER = Path.of("src", "test", "python");
  private static final Path PYTHON = Path.of("target", "venv", "bin", "python").toAbsolutePath();

  private PythonScript() {}

  /** Asserts that it exits with 0, and gives what it printed. */
  public static String run(String script, String... arguments) {
    assertThat(PYTHON).as("make the virtual environment, as .ci/run does").exists();
    return NodeScript.runWith(PYTHON.toString(), FOLDER, script, arguments);
  }
}
