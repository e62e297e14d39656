package dev.sluice.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The console has a sentence, in {@code console/errors}, for every code that a user can meet. */
class SentencesTest {
  private static final Product PRODUCT = new Product(Path.of(""));
  private static final String SENTENCES = PRODUCT.text("src/main/resources/console/errors", ".js");

  @Test
  void everyErrorCodeHasASentence() {
    Set<String> codes =
        new Names(PRODUCT)
            .errorCodes().stream().map(code -> code.split(" ", 2)[1]).collect(Collectors.toSet());

    assertThat(codes).contains("insufficient_funds", "version_changed", "fee_changed");
    codes.removeAll(explained("errors"));
    assertThat(codes).as("error codes with no sentence in console/errors").isEmpty();
  }

  @Test
  void everyReasonForAFailureOrAWaitHasASentence() {
    Set<String> reasons = new TreeSet<>();
    Stream.concat(payoutReasons(), documentedReasons()).forEach(reasons::add);

    assertThat(reasons).contains("no_trust", "restored_backup", "paused");
    reasons.removeAll(explained("errors"));
    reasons.removeAll(explained("reasons"));
    assertThat(reasons).as("reasons with no sentence in console/errors").isEmpty();
  }

  @Test
  void noSentenceSpeaksOfRoutes() {
    assertThat(SENTENCES).doesNotContain("GET ", "POST ", " /v1/");
  }

  private static Stream<String> payoutReasons() {
    String source = PRODUCT.text("src/main/java/dev/sluice/payouts", "Reasons.java");
    return Names.matches("\"([a-z_]+)\"", source).map(literal -> literal.group(1));
  }

  /** The first column of each table of the manual that lists failure codes or waiting reasons. */
  private static Stream<String> documentedReasons() {
    return Names.matches(
            "(?m)^\\| `(?:\\w*failure_code|waiting_reason)` \\|.*\\n\\| ---.*\\n((?:\\|.*\\n)+)",
            PRODUCT.text("docs", ".md"))
        .flatMap(table -> Names.matches("(?m)^\\|([^|]*)", table.group(1)))
        .flatMap(cell -> Names.matches("`([a-z_]+)`", cell.group(1)))
        .map(code -> code.group(1));
  }

  private static Set<String> explained(String kind) {
    return Names.matches("(?s)export const " + kind + " = \\{(?:|(.*?)\\n)};", SENTENCES)
        .flatMap(block -> Names.matches("(?m)^  (\\w+):", String.valueOf(block.group(1))))
        .map(entry -> entry.group(1))
        .collect(Collectors.toSet());
  }
}
