package dev.sluice.remittances;

import dev.sluice.http.Fields;
import io.vertx.sqlclient.Row;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The payout currency and country, in upper case. A sender may omit either. */
public record Corridor(@Nullable String currency, @Nullable String country) {
  private static final Pattern CURRENCY = Pattern.compile("[A-Za-z]{3}");
  private static final Pattern COUNTRY = Pattern.compile("[A-Za-z]{2}");

  public static Corridor read(Fields fields) {
    return new Corridor(
        fields
            .optional("currency", code(CURRENCY, "must be three letters, such as MXN"))
            .orElse(null),
        fields.optional("country", code(COUNTRY, "must be two letters, such as MX")).orElse(null));
  }

  static Corridor of(Row row) {
    return new Corridor(row.getString("currency"), row.getString("country"));
  }

  /** An omitted part matches any value, so a sender cannot avoid a limit by omitting it. */
  boolean mayMatch(Corridor named) {
    return (currency == null || currency.equals(named.currency))
        && (country == null || country.equals(named.country));
  }

  boolean isNamedInFull() {
    return currency != null && country != null;
  }

  @Override
  public String toString() {
    return currency + "/" + country;
  }

  private static Function<String, String> code(Pattern form, String problem) {
    return text -> {
      if (!form.matcher(text).matches()) {
        throw new IllegalArgumentException(problem);
      }
      return text.toUpperCase(Locale.ROOT);
    };
  }
}
