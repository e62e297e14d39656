package dev.sluice.verification;

import com.moandjiezana.toml.Toml;
import dev.sluice.money.Asset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Evaluates what a home domain's {@code stellar.toml} (SEP-1) says about an asset. */
final class StellarToml {
  private StellarToml() {}

  /** The text is untrusted, so each field's type is checked. Run it off the event loop. */
  static List<Reason> evaluate(String text, Asset asset) {
    return parse(text.replaceFirst("^\\uFEFF", ""))
        .map(file -> evaluate(file, asset))
        .orElse(List.of(Reason.TOML_INVALID));
  }

  private static Optional<Map<?, ?>> parse(String text) {
    try {
      return Optional.of(new Toml().read(text).toMap());
    } catch (RuntimeException | StackOverflowError malformedOrNestedTooDeeply) {
      return Optional.empty();
    }
  }

  private static List<Reason> evaluate(Map<?, ?> file, Asset asset) {
    List<Reason> reasons = new ArrayList<>(List.of(Reason.TOML_FOUND));
    if (file.get("DOCUMENTATION") instanceof Map<?, ?> about
        && about.get("ORG_NAME") instanceof String name
        && !name.isBlank()) {
      reasons.add(Reason.ORGANIZATION_NAMED);
    }
    reasons.add(listing(file, asset));
    return reasons;
  }

  private static Reason listing(Map<?, ?> file, Asset asset) {
    List<Map<?, ?>> currencies = new ArrayList<>();
    for (Object item : list(file, "CURRENCIES")) {
      if (item instanceof Map<?, ?> currency) {
        currencies.add(currency);
      }
    }
    Predicate<Map<?, ?>> ofIssuer = currency -> asset.issuer().equals(currency.get("issuer"));
    Predicate<Map<?, ?>> ofCode = currency -> hasCode(currency, asset.code());
    Optional<Map<?, ?>> entry = currencies.stream().filter(ofIssuer.and(ofCode)).findFirst();
    if (entry.isPresent()) {
      return "dead".equals(entry.get().get("status")) ? Reason.LISTED_AS_DEAD : Reason.LISTED;
    }
    if (list(file, "ACCOUNTS").contains(asset.issuer()) || currencies.stream().anyMatch(ofIssuer)) {
      return Reason.NOT_LISTED;
    }
    if (currencies.stream().anyMatch(ofCode)) {
      return Reason.OTHER_ISSUER_LISTED;
    }
    // An entry may be only a link to another file. Links are not followed, so the asset may be
    // listed there.
    boolean complete =
        !currencies.isEmpty() && currencies.stream().noneMatch(one -> one.containsKey("toml"));
    return complete ? Reason.ISSUER_DISOWNED : Reason.NOT_LISTED;
  }

  /** In a {@code code_template}, a question mark stands for any one character. */
  private static boolean hasCode(Map<?, ?> currency, String code) {
    return code.equals(currency.get("code"))
        || (currency.get("code_template") instanceof String template
            && template.length() == code.length()
            && IntStream.range(0, code.length())
                .allMatch(
                    at -> template.charAt(at) == '?' || template.charAt(at) == code.charAt(at)));
  }

  private static List<?> list(Map<?, ?> file, String name) {
    return file.get(name) instanceof List<?> items ? items : List.of();
  }
}
