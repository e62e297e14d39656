package dev.sluice.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The JVM as the image starts it in an API pod. */
public final class PodJvm {
  private PodJvm() {}

  /** The Dockerfile's options, in a JVM that sees the pod's 1 GiB. */
  public static List<String> options() {
    try {
      Stream<String> ofImage =
          Pattern.compile("(?<=\")-XX:[^\"]+")
              .matcher(Files.readString(Path.of("Dockerfile")))
              .results()
              .map(MatchResult::group);
      return Stream.concat(Stream.of("-XX:MaxRAM=1g"), ofImage).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
