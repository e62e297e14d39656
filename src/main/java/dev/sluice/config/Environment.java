package dev.sluice.config;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Raw settings: a file of {@code NAME=value} lines, overridden by environment variables. */
public final class Environment {
  private static final Pattern LINE =
      Pattern.compile("(?:export\\h+)?([A-Z][A-Z0-9_]*)\\h*=\\h*(.*)");
  private static final Pattern QUOTED = Pattern.compile("([\"'])(.*)\\1(?:\\h+#.*)?");
  private static final Pattern EDGE_SPACE = Pattern.compile("^[\\h\\v]+|[\\h\\v]+$");

  private final Map<String, String> file;
  private final Map<String, String> variables;
  private final Set<String> known = new HashSet<>();

  public Environment(@Nullable Path file, Map<String, String> variables) {
    this.file = file == null ? Map.of() : parse(file);
    this.variables = Map.copyOf(variables);
  }

  /**
   * The setting's value, if it is set and not blank.
   *
   * @param parser throws IllegalArgumentException with a message that follows the setting's name
   */
  public <T> Optional<T> read(String name, Function<String, T> parser) {
    return parsed(name, find(name, variables).or(() -> find(name, file)), parser);
  }

  public Optional<String> text(String name) {
    return read(name, text -> text);
  }

  /** As {@link #read}, but the value may also come from the file that {@code name_FILE} names. */
  public <T> Optional<T> secret(String name, Function<String, T> parser) {
    return parsed(name, findSecret(name, variables).or(() -> findSecret(name, file)), parser);
  }

  public int number(String name, int fallback, int min, int max) {
    return read(name, text -> (int) wholeNumber(text, min, max)).orElse(fallback);
  }

  public boolean flag(String name, boolean fallback) {
    return read(name, Environment::trueOrFalse).orElse(fallback);
  }

  /** Rejects a name in the file that nothing has read, since it is almost always a typo. */
  public void refuseUnknownNames() {
    for (String name : file.keySet()) {
      if (!known.contains(name)) {
        throw new StartupException(name + " in the --config file is not a setting");
      }
    }
  }

  public static long wholeNumber(String text, long min, long max) {
    if (!text.matches("[0-9]{1,18}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
      throw new IllegalArgumentException("must be a whole number from " + min + " to " + max);
    }
    return Long.parseLong(text);
  }

  /** A parser of values separated by commas or line ends. */
  public static <T> Function<String, List<T>> listOf(Function<String, T> parser) {
    return text ->
        Arrays.stream(text.split("[,\\v]"))
            .map(Environment::trim)
            .filter(item -> !item.isEmpty())
            .map(parser)
            .toList();
  }

  private static boolean trueOrFalse(String text) {
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw new IllegalArgumentException("must be true or false");
    }
    return Boolean.parseBoolean(text);
  }

  private Optional<String> find(String name, Map<String, String> source) {
    known.add(name);
    return Optional.ofNullable(source.get(name)).map(Environment::trim).filter(v -> !v.isEmpty());
  }

  private Optional<String> findSecret(String name, Map<String, String> source) {
    Optional<String> direct = find(name, source);
    Optional<String> path = find(name + "_FILE", source);
    if (direct.isPresent() && path.isPresent()) {
      throw new StartupException(name + " and " + name + "_FILE are both set; keep one");
    }
    return direct.or(() -> path.map(at -> trim(TextFile.read(Path.of(at), name + "_FILE"))));
  }

  private static <T> Optional<T> parsed(
      String name, Optional<String> text, Function<String, T> parser) {
    try {
      return text.map(parser);
    } catch (IllegalArgumentException e) {
      throw new StartupException(name + " " + e.getMessage(), e);
    }
  }

  private static Map<String, String> parse(Path file) {
    Map<String, String> values = new LinkedHashMap<>();
    List<String> lines = TextFile.read(file, "--config").lines().toList();
    for (int index = 0; index < lines.size(); index++) {
      String line = trim(lines.get(index));
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String place = "--config: line " + (index + 1) + " of " + file;
      Matcher setting = LINE.matcher(line);
      if (!setting.matches()) {
        throw new StartupException(place + " must read NAME=value");
      }
      if (values.put(setting.group(1), unquote(setting.group(2))) != null) {
        throw new StartupException(place + " sets " + setting.group(1) + " a second time");
      }
    }
    return values;
  }

  private static String unquote(String value) {
    Matcher quoted = QUOTED.matcher(value);
    return quoted.matches() ? quoted.group(2) : value.replaceFirst("(^|\\h+)#.*", "");
  }

  private static String trim(String text) {
    return EDGE_SPACE.matcher(text).replaceAll("");
  }
}
