package dev.sluice.payments;

import static dev.sluice.database.SqlType.TEXT;

import dev.sluice.books.LockOrder;
import dev.sluice.books.RowTable;
import dev.sluice.books.Work;
import dev.sluice.config.Sha256;
import dev.sluice.database.Listing;
import dev.sluice.database.TableSchema;
import dev.sluice.http.Fields;
import dev.sluice.http.Metadata;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The search index of payments. A payment is indexed once, since its details never change. */
final class Search {
  private static final int MAX_INDEXED_WORDS = 64;
  private static final int MAX_QUERY_WORDS = 8;
  private static final int DIGEST_BYTES = 15;
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");
  private static final String MATCH = "id in (select payment from payment_term where term = ?)";

  private record Entry(String term, String payment) {}

  private static final TableSchema<Entry> SCHEMA =
      TableSchema.<Entry>of("payment_term")
          .key("term", TEXT, Entry::term)
          .key("payment", TEXT, Entry::payment)
          .build();

  private static final RowTable<Entry> ROWS =
      RowTable.insertOnly(
          LockOrder.NONE,
          entry -> entry.term() + entry.payment(),
          "",
          row -> new Entry(row.getString("term"), row.getString("payment")),
          SCHEMA);

  private Search() {}

  static void index(Work work, Payment payment) {
    Details details = payment.terms().details();
    Customer customer = details.customer();
    List<String> terms = new ArrayList<>();
    present(details.reference()).forEach(text -> terms.add(term("reference", text)));
    present(customer.id(), customer.email()).forEach(text -> terms.add(customerTerm(text)));
    details.metadata().toJson().stream()
        .filter(field -> isScalar(field.getValue()))
        .forEach(field -> terms.add(term("metadata", field.getKey() + ":" + field.getValue())));
    List<String> texts =
        present(
            details.reference(),
            customer.id(),
            customer.name(),
            customer.email(),
            details.description());
    words(String.join(" ", texts)).stream()
        .limit(MAX_INDEXED_WORDS)
        .forEach(word -> terms.add(term("word", word)));
    terms.forEach(term -> work.put(ROWS, new Entry(term, payment.id())));
  }

  /**
   * Narrows a listing by the parameters {@code reference}, {@code customer}, {@code metadata},
   * {@code q}.
   */
  static Listing narrow(Listing listing, Fields query) {
    for (String word : query.optional("q", Search::parseQuery).orElse(List.of())) {
      listing.where(MATCH, Optional.of(term("word", word)));
    }
    return listing
        .where(MATCH, query.optional("reference", text -> term("reference", text)))
        .where(MATCH, query.optional("customer", Search::customerTerm))
        .where(MATCH, Metadata.filter(query).map(pair -> term("metadata", pair)));
  }

  private static List<String> parseQuery(String text) {
    List<String> words = words(text);
    if (words.isEmpty() || words.size() > MAX_QUERY_WORDS) {
      throw new IllegalArgumentException("must have 1 to " + MAX_QUERY_WORDS + " words");
    }
    return words;
  }

  private static String customerTerm(String idOrEmail) {
    return term(
        "customer", idOrEmail.contains("@") ? idOrEmail.toLowerCase(Locale.ROOT) : idOrEmail);
  }

  /** Terms are stored as digests, so that each has the same short length however long its text. */
  private static String term(String kind, String text) {
    return Base64.getEncoder()
        .encodeToString(Arrays.copyOf(Sha256.of(kind + " " + text), DIGEST_BYTES));
  }

  private static List<String> words(String text) {
    return WORD.matcher(text.toLowerCase(Locale.ROOT))
        .results()
        .map(word -> word.group())
        .distinct()
        .toList();
  }

  private static boolean isScalar(@Nullable Object value) {
    return value instanceof String || value instanceof Number || value instanceof Boolean;
  }

  private static List<String> present(@Nullable String... texts) {
    return Arrays.stream(texts).filter(Objects::nonNull).toList();
  }
}
