package dev.sluice.compatibility;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The folder that records what one release promised and wrote. A listing in it is a sorted text
 * file with one entry on each line: a name, and after {@code " :: "} whatever is promised of it.
 */
record Release(Path folder) {
  private static final Path ALL = Path.of("src", "test", "resources", "releases");
  private static final String SEPARATOR = " :: ";

  static Release named(String version) {
    return new Release(ALL.resolve(version));
  }

  static List<Release> all() {
    try (Stream<Path> folders = Files.list(ALL)) {
      return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  SortedMap<String, String> listing(String name) {
    SortedMap<String, String> entries = new TreeMap<>();
    for (String line : read(folder.resolve(name + ".txt")).lines().toList()) {
      String[] parts = line.split(SEPARATOR, 2);
      entries.put(parts[0], parts.length == 2 ? parts[1] : "");
    }
    if (entries.isEmpty()) {
      throw new IllegalStateException("the listing " + name + " of " + this + " is empty");
    }
    return entries;
  }

  void writeListing(String name, Map<String, String> entries) throws IOException {
    StringBuilder text = new StringBuilder();
    new TreeMap<>(entries)
        .forEach(
            (key, value) ->
                text.append(key).append(value.isEmpty() ? "" : SEPARATOR + value).append('\n'));
    Files.createDirectories(folder);
    Files.writeString(folder.resolve(name + ".txt"), text);
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
