package dev.sluice.payments;

import dev.sluice.http.Fields;
import dev.sluice.http.Metadata;
import io.vertx.sqlclient.Row;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The merchant's descriptive fields of a payment. The checkout shows only the description and the
 * return URL.
 *
 * @param reference the merchant's own name for the order
 */
public record Details(
    @Nullable String description,
    @Nullable String reference,
    Customer customer,
    Metadata metadata,
    @Nullable String returnUrl) {
  static final int MAX_DESCRIPTION_CHARACTERS = 500;
  private static final int MAX_REFERENCE_CHARACTERS = 200;
  private static final int MAX_URL_CHARACTERS = 2000;

  static Details read(Fields body) {
    return read(body, "reference");
  }

  static Details read(Fields body, String referenceField) {
    return new Details(
        body.optional("description", Fields.text(MAX_DESCRIPTION_CHARACTERS)).orElse(null),
        body.optional(referenceField, Fields.text(MAX_REFERENCE_CHARACTERS)).orElse(null),
        body.object("customer", List.of("id", "name", "email"))
            .map(Customer::read)
            .orElse(Customer.UNKNOWN),
        body.metadata("metadata"),
        body.optional("return_url", Details::parseWebUrl).orElse(null));
  }

  /** Reads the columns that payments and links share. */
  static Details of(Row row, Customer customer) {
    return new Details(
        row.getString("description"),
        row.getString("reference"),
        customer,
        new Metadata(row.getString("metadata")),
        row.getString("return_url"));
  }

  Details withCustomer(Customer replacement) {
    return new Details(description, reference, replacement, metadata, returnUrl);
  }

  /**
   * Allows only http and https: the URL becomes a link, where another scheme could run a script.
   */
  private static String parseWebUrl(String text) {
    String form =
        "must be an http or https URL of at most "
            + MAX_URL_CHARACTERS
            + " characters, with no user name";
    try {
      URI url = new URI(text);
      if (text.length() > MAX_URL_CHARACTERS
          || !text.matches("(?i)https?://.+")
          || url.getHost() == null
          || url.getRawUserInfo() != null) {
        throw new IllegalArgumentException(form);
      }
      return text;
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(form, e);
    }
  }
}
