package dev.sluice.compatibility;

import dev.sluice.http.Contract;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the listings of the Sluice on the class path. Run it from the repository's root, with the
 * release's version and the folder of its checkout as arguments.
 */
public final class WriteListings {
  /** What the scans pick up although no user of Sluice sees it. */
  private static final Set<String> NOT_PROMISED =
      Set.of(
          "422 rehearsed",
          "sluice.ledger.problem",
          "application_name",
          "shared_buffers",
          "synchronous_commit");

  private WriteListings() {}

  public static void main(String[] arguments) throws IOException {
    Release release = Release.named(arguments[0]);
    Product product = new Product(Path.of(arguments[1]));
    Names names = new Names(product);
    Map<String, String> http = HttpListing.of(Contract.load().json());
    release.writeListing("http", http);
    release.writeListing("java", new JavaListing(product.classes()).entries());
    release.writeListing("commands", Names.commands());
    release.writeListing("migrations", names.migrations());
    write(release, "errors", names.errorCodes().stream());
    write(release, "settings", names.settings().stream());
    write(release, "metrics", names.metrics().stream());
    write(release, "probes", names.probes().stream());

    // The code has no registry of these names, so the manual says which of its words are promised.
    List<String> events =
        Names.matches("(?m)^#+ `(\\w+\\.\\w+)`", product.text("docs/event-examples.md", ".md"))
            .map(heading -> heading.group(1))
            .toList();
    List<String> unknown = events.stream().filter(type -> !names.hasEventType(type)).toList();
    if (!unknown.isEmpty()) {
      throw new IllegalStateException("the manual has events that the code lacks: " + unknown);
    }
    write(release, "events", events.stream());
    String socketManual = product.text("docs/live.md", ".md");
    write(
        release,
        "websocket",
        names.socketWords().stream()
            .filter(
                word ->
                    word.contains(" ")
                        || Names.matches("[`\"]" + word + "(?![a-z_ ])", socketManual)
                            .findAny()
                            .isPresent()));
    Set<String> listed =
        Stream.of(http.keySet(), http.values(), names.errorCodes())
            .flatMap(texts -> Names.matches("\\w+", String.join(" ", texts)))
            .map(word -> word.group())
            .collect(Collectors.toSet());
    write(
        release,
        "reasons",
        Names.matches("`([a-z0-9]+(?:_[a-z0-9]+)+)`", product.text("docs", ".md"))
            .map(quoted -> quoted.group(1))
            .filter(word -> !listed.contains(word) && names.hasWord(word)));
  }

  private static void write(Release release, String listing, Stream<String> names)
      throws IOException {
    release.writeListing(
        listing,
        names
            .distinct()
            .filter(name -> !NOT_PROMISED.contains(name))
            .collect(Collectors.toMap(name -> name, name -> "")));
  }
}
