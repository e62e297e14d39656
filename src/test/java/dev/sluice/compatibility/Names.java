package dev.sluice.compatibility;

import dev.sluice.cli.Main;
import dev.sluice.http.Refusal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** Finds the names that users depend on and that the OpenAPI document does not hold. */
final class Names {
  private static final String VARIABLE = "\u0001";
  private static final String LITERAL_OR_CONSTANT = "(\"\\w+\"|[\\w.]*[A-Z_]{3,})\\s*[,)]";
  private static final Map<String, String> KIND_OF_FACTORY =
      Map.of("rule", "RULE", "conflict", "CONFLICT", "unavailable", "UNAVAILABLE");

  private final Product product;
  private final String source;
  private final Map<String, Set<String>> constants;

  Names(Product product) {
    this.product = product;
    this.source = product.text("src/main/java", ".java").replaceAll("(?m)^\\s*(//|/?\\*).*", "");
    this.constants = product.constantsByPackage();
  }

  /** Each code that the source makes a {@link Refusal} with, after its HTTP status. */
  Set<String> errorCodes() {
    Set<String> codes = new TreeSet<>();
    matches(
            "(?:\\b(rule|conflict|unavailable)\\(|new Refusal\\(\\s*[\\w.]*?([A-Z_]+),)\\s*"
                + LITERAL_OR_CONSTANT,
            source)
        .forEach(
            call -> {
              String kind =
                  call.group(1) == null ? call.group(2) : KIND_OF_FACTORY.get(call.group(1));
              int status = new Refusal(Refusal.Kind.valueOf(kind), "", "").reply().status();
              values(call.group(3)).forEach(code -> codes.add(status + " " + code));
            });
    return codes;
  }

  /** Each setting that the source reads from an {@code Environment}. */
  Set<String> settings() {
    Set<String> settings = new TreeSet<>();
    matches("\\.(read|text|secret|number|flag)\\(\\s*" + LITERAL_OR_CONSTANT, source)
        .forEach(
            call ->
                values(call.group(2))
                    .filter(name -> name.startsWith("SLUICE_"))
                    .forEach(
                        name -> {
                          settings.add(name);
                          if (call.group(1).equals("secret")) {
                            settings.add(name + "_FILE");
                          }
                        }));
    return settings;
  }

  /** Meter names, also those that a class joins from a prefix and a literal. */
  Set<String> metrics() {
    Set<String> metrics = new TreeSet<>();
    for (Class<?> type : product.classes()) {
      for (String name : product.constants(type)) {
        if (name.matches("sluice(\\.[a-z0-9]+)+")) {
          metrics.add(name);
        } else if (name.matches("sluice\\.[a-z0-9.]+" + VARIABLE)) {
          product.constants(type).stream()
              .filter(rest -> rest.matches("[a-z]+(\\.[a-z]+)*"))
              .forEach(rest -> metrics.add(name.replace(VARIABLE, rest)));
        }
      }
    }
    return metrics;
  }

  /** The paths on the operations port. */
  Set<String> probes() {
    return new TreeSet<>(
        matches("router\\s*\\.get\\(\"(/\\w+)\"\\)", source).map(call -> call.group(1)).toList());
  }

  /** Whether a feature has the event type as a literal, or joins it from two of its literals. */
  boolean hasEventType(String type) {
    String[] parts = type.split("\\.", 2);
    return constants.entrySet().stream()
        .filter(entry -> !entry.getKey().equals(Main.class.getPackageName()))
        .map(Map.Entry::getValue)
        .anyMatch(
            words ->
                words.contains(type)
                    || (words.contains(parts[1])
                        && (words.contains(parts[0] + "." + VARIABLE)
                            || (words.contains(parts[0])
                                && words.contains(VARIABLE + "." + VARIABLE)))));
  }

  /** Whether the word is a literal or an enum constant, as reasons and row errors are. */
  boolean hasWord(String word) {
    return constants.values().stream().anyMatch(words -> words.contains(word));
  }

  /** The WebSocket's close codes, and the words of its messages and topics. */
  Set<String> socketWords() {
    Set<String> words = new HashSet<>();
    for (String constant : constants.getOrDefault("dev.sluice.live", Set.of())) {
      if (constant.matches("[a-z_]+:?")) {
        words.add(constant);
      }
      matches("\"([a-z_]+)\"", constant).forEach(quoted -> words.add(quoted.group(1)));
    }
    matches("([A-Z_]+)\\(\\s*([14]\\d{3}),", product.text("src/main/java/dev/sluice/live", ".java"))
        .forEach(
            close -> words.add(close.group(2) + " " + close.group(1).toLowerCase(Locale.ROOT)));
    return words;
  }

  /** Each command, option and parameter, with how many values it takes and whether it is needed. */
  static Map<String, String> commands() {
    Map<String, String> entries = new TreeMap<>();
    addCommand(new CommandLine(new Main()).getCommandSpec(), entries);
    return entries;
  }

  /** The SHA-256 of each migration, with line ends as Git stores them. */
  Map<String, String> migrations() {
    Map<String, String> digests = new TreeMap<>();
    for (Path file : product.files("src/main/resources/db/migration", ".sql")) {
      byte[] text = Release.read(file).replace("\r\n", "\n").getBytes(StandardCharsets.UTF_8);
      try {
        byte[] digest = java.security.MessageDigest.getInstance("SHA-256").digest(text);
        digests.put(file.getFileName().toString(), HexFormat.of().formatHex(digest));
      } catch (java.security.NoSuchAlgorithmException e) {
        throw new IllegalStateException(e);
      }
    }
    return digests;
  }

  static Stream<MatchResult> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results();
  }

  private static void addCommand(CommandSpec command, Map<String, String> entries) {
    String name = command.qualifiedName();
    entries.put(name, "");
    command
        .optionsMap()
        .forEach((option, spec) -> entries.put(name + " " + option, describe(spec)));
    command
        .positionalParameters()
        .forEach(spec -> entries.put(name + " <" + spec.index() + ">", describe(spec)));
    command.subcommands().values().forEach(child -> addCommand(child.getCommandSpec(), entries));
  }

  private static String describe(ArgSpec argument) {
    return "values=" + argument.arity() + (argument.required() ? " required" : "");
  }

  /** The text of a string literal, or of each constant of that name. */
  private Stream<String> values(String expression) {
    if (expression.startsWith("\"")) {
      return Stream.of(expression.replace("\"", ""));
    }
    List<MatchResult> declarations =
        matches("String " + expression.replaceAll(".*\\.", "") + " =\\s*\"(\\w+)\"", source)
            .toList();
    return declarations.stream().map(declaration -> declaration.group(1));
  }
}
