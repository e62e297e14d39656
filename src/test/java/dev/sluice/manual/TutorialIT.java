package dev.sluice.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Types each tutorial's commands into Bash, and expects the output that the page shows. Only the
 * two ports are changed, to ones that the test owns. It needs curl, jq, openssl and Node.
 */
@Tag("interop")
class TutorialIT {
  private static final String GATEWAY_PORT = "8080";
  private static final String LISTENER_PORT = "9000";
  private static final Pattern READY = Pattern.compile("Sluice is ready at \\S+:(\\d+)\\n");
  private static final String STEP_ENDED = "(the step has ended)";

  static List<Path> pages() throws IOException {
    try (var files = Files.list(Path.of("docs"))) {
      return files.filter(file -> file.getFileName().toString().startsWith("tutorial-")).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theCommandsPrintWhatThePageShows(Path page) throws IOException {
    String text = Files.readString(page);
    Path folder = checkout();
    Map<String, String> freePorts =
        Map.of("SLUICE_PORT", "0", "SLUICE_OPS_PORT", "0", "TMPDIR", folder.toString());
    try (Terminal first = new Terminal(folder, freePorts);
        Terminal second = new Terminal(folder, Map.of())) {
      first.type(Tutorial.parse(text).steps().get(0).commands());
      String banner = first.awaitOutput(READY.asPredicate(), "Sluice is ready");
      String port = READY.matcher(banner).results().findFirst().orElseThrow().group(1);
      Map<String, String> ports =
          Map.of(GATEWAY_PORT, port, LISTENER_PORT, String.valueOf(Scratch.freePort()));
      String withOwnPorts =
          Pattern.compile("\\b(" + GATEWAY_PORT + "|" + LISTENER_PORT + ")\\b")
              .matcher(text)
              .replaceAll(found -> ports.get(found.group()));
      List<Tutorial.Step> steps = Tutorial.parse(withOwnPorts).steps();

      assertThat(steps).anyMatch(step -> !step.shown().isEmpty());
      for (Tutorial.Step step : steps.subList(1, steps.size())) {
        second.type(step.commands() + "echo '" + STEP_ENDED + "'\n");
        second.awaitOutput(
            output -> output.contains(STEP_ENDED) && step.isShownIn(output),
            String.join("\n", step.shown()));
      }
    }
  }

  /**
   * A folder with what the tutorials use of a checkout. Its {@code bin/sluice} runs the jar under
   * test, since the real script might start a build.
   */
  private static Path checkout() throws IOException {
    Path folder = Scratch.folder();
    Path script = Files.createDirectory(folder.resolve("bin")).resolve("sluice");
    Files.writeString(
        script,
        "#!/bin/sh\nexec '%s' -XX:TieredStopAtLevel=1 -Xmx512m -jar '%s' \"$@\"\n"
            .formatted(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                Path.of(System.getProperty("sluice.jar")).toAbsolutePath()));
    assertThat(script.toFile().setExecutable(true)).isTrue();
    Path modules = Files.createDirectories(folder.resolve("data/node_modules"));
    FileUtils.copyDirectory(
        Path.of("src/test/node/node_modules/ws").toFile(), modules.resolve("ws").toFile());
    return folder;
  }
}
