package dev.sluice.payments;

import dev.sluice.http.Fields;
import dev.sluice.http.Json;
import io.vertx.core.json.JsonObject;
import org.jspecify.annotations.Nullable;

/** The customer as the merchant describes them. {@code id} is from the merchant's own system. */
public record Customer(@Nullable String id, @Nullable String name, @Nullable String email) {
  static final Customer UNKNOWN = new Customer(null, null, null);
  static final int MAX_CHARACTERS = 254;

  /** Reads the fields {@code id}, {@code name} and {@code email}. */
  public static Customer read(Fields fields) {
    return new Customer(
        fields.optional("id", Fields.text(MAX_CHARACTERS)).orElse(null),
        fields.optional("name", Fields.text(MAX_CHARACTERS)).orElse(null),
        fields.optional("email", Customer::parseEmail).orElse(null));
  }

  @Nullable JsonObject toJson() {
    return equals(UNKNOWN)
        ? null
        : new Json().put("id", id).put("name", name).put("email", email).done();
  }

  private static String parseEmail(String text) {
    if (text.length() > MAX_CHARACTERS || !text.matches("[^@\\s]+@[^@\\s]+")) {
      throw new IllegalArgumentException("must be an email address, such as name@example.com");
    }
    return text;
  }
}
