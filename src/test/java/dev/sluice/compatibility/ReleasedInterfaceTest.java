package dev.sluice.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.Contract;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** A program written against any release keeps working: today's code has all that it listed. */
class ReleasedInterfaceTest {
  private static final Product PRODUCT = new Product(Path.of(""));
  private static final Names NAMES = new Names(PRODUCT);
  private static final JavaListing JAVA = new JavaListing(PRODUCT.classes());

  @Test
  void routesAndFieldsAreKept() {
    assertKept(
        "Restore it in openapi.yaml, and add a new route or an optional field beside it.",
        release ->
            HttpBreaks.between(release.listing("http"), HttpListing.of(Contract.load().json())));
  }

  @Test
  void javaSignaturesAreKept() {
    assertKept(
        "Keep the old signature, deprecated if need be. A record keeps its old constructor,"
            + " and a package-private type that a public signature names keeps its name.",
        release -> JAVA.breaks(release.listing("java")));
  }

  @Test
  void newPublicTypesAndMembersAreMarkedInternal() {
    Set<String> released =
        Release.all().stream()
            .flatMap(release -> release.listing("java").keySet().stream())
            .collect(Collectors.toSet());

    assertThat(JAVA.unmarked(released))
        .as("Make each package-private, or mark it (or its record component) @dev.sluice.Internal")
        .isEmpty();
  }

  @Test
  void eventTypesAreKept() {
    assertListed("events", NAMES::hasEventType, "Emit it, with its type as a string literal.");
  }

  @Test
  void errorCodesKeepTheirStatus() {
    assertListed(
        "errors",
        NAMES.errorCodes()::contains,
        "Pass the code as a literal or a constant where the Refusal is made.");
  }

  @Test
  void reasonsAreKept() {
    assertListed("reasons", NAMES::hasWord, "Keep it as a string literal or an enum constant.");
  }

  @Test
  void webSocketMessagesAndCloseCodesAreKept() {
    assertListed("websocket", NAMES.socketWords()::contains, "Keep it in the package live.");
  }

  @Test
  void settingsAreKept() {
    assertListed(
        "settings",
        NAMES.settings()::contains,
        "Read it by name with Environment's read, text, secret, number or flag.");
  }

  @Test
  void metricsAndProbesAreKept() {
    assertListed("metrics", NAMES.metrics()::contains, "Register a meter of that name.");
    assertListed("probes", NAMES.probes()::contains, "Serve it on the operations port.");
  }

  @Test
  void commandsAndOptionsAreKept() {
    assertKept(
        "Keep each command and option, and make a new option optional.",
        release -> commandBreaks(release.listing("commands"), Names.commands()));
  }

  @Test
  void releasedMigrationsAreUnchanged() {
    Map<String, String> today = NAMES.migrations();

    assertKept(
        "Databases have run these files already. Undo the edit, and write a new migration.",
        release ->
            release.listing("migrations").entrySet().stream()
                .filter(file -> !file.getValue().equals(today.get(file.getKey())))
                .map(file -> file.getKey() + " was edited, renamed or removed")
                .toList());
  }

  private static List<String> commandBreaks(
      Map<String, String> released, Map<String, String> today) {
    List<String> breaks = new ArrayList<>();
    released.forEach(
        (name, was) -> {
          String is = today.getOrDefault(name, "gone");
          if (!is.equals(was) && !is.equals(was.replace(" required", ""))) {
            breaks.add(name + " was '" + was + "' and is '" + is + "'");
          }
        });
    today.forEach(
        (name, is) -> {
          if (is.endsWith("required")
              && !released.containsKey(name)
              && released.containsKey(name.substring(0, name.lastIndexOf(' ')))) {
            breaks.add(name + " is new and required");
          }
        });
    return breaks;
  }

  private static void assertListed(String listing, Predicate<String> exists, String cure) {
    assertKept(
        cure,
        release ->
            release.listing(listing).keySet().stream()
                .filter(exists.negate())
                .map(name -> name + " is gone")
                .toList());
  }

  private static void assertKept(String cure, Function<Release, List<String>> breaks) {
    assertThat(Release.all()).isNotEmpty();
    for (Release release : Release.all()) {
      assertThat(breaks.apply(release))
          .as("This breaks users of %s. %s Never edit a release's listing", release, cure)
          .isEmpty();
    }
  }
}
