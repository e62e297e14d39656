package dev.sluice.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The JVM as the image starts it in an API pod. */
public final class PodJvm {
  private PodJvm() {}

  /** The Dockerfile's options, in a JVM that sees the pod's 1 GiB. */
  public static List<String> options() {
    return Stream.concat(
            Stream.of("-XX:MaxRAM=1g"), find("(?<=\")-XX:[^\"]+").map(MatchResult::group))
        .toList();
  }

  /** The settings, and the Dockerfile's variables for the memory allocator. */
  public static Map<String, String> environment(Map<String, String> settings) {
    Map<String, String> all = new HashMap<>(settings);
    find("(MALLOC_\\w+)=(\\d+)").forEach(found -> all.put(found.group(1), found.group(2)));
    return all;
  }

  private static Stream<MatchResult> find(String pattern) {
    try {
      return Pattern.compile(pattern).matcher(Files.readString(Path.of("Dockerfile"))).results();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
