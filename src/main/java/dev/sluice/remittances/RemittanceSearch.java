package dev.sluice.remittances;

import dev.sluice.config.MasterKey;
import dev.sluice.database.Listing;
import dev.sluice.http.Fields;
import dev.sluice.http.Page;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds remittances by their id, their amounts or their beneficiary. Beneficiaries are stored
 * encrypted, so it reads the listing in chunks and matches each row here.
 *
 * @param words each must occur somewhere, ignoring case and accents
 */
record RemittanceSearch(RemittanceStore store, MasterKey sealing, List<String> words) {
  private static final int MAX_CHARACTERS = 200;
  private static final int MIN_ID_CHARACTERS = 4;
  private static final int CHUNK_ROWS = 200;
  private static final int MAX_CHUNKS = 10;
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
  private static final Pattern PHONE_PUNCTUATION = Pattern.compile("(?<=\\d)[ ()-]+(?=\\d)");

  static Optional<RemittanceSearch> read(Fields query, RemittanceStore store, MasterKey sealing) {
    return query
        .optional("q", Fields.text(MAX_CHARACTERS))
        .map(
            text ->
                new RemittanceSearch(store, sealing, List.of(fold(text).strip().split("\\s+"))));
  }

  /**
   * If it stops before the page is full or the list has ended, the page's cursor goes on from
   * there.
   */
  Future<List<Remittance>> fetch(Page page, Listing listing) {
    return scan(page, listing, page.cursor(), new ArrayList<>(), MAX_CHUNKS);
  }

  private Future<List<Remittance>> scan(
      Page page, Listing listing, Optional<String> cursor, List<Remittance> found, int chunksLeft) {
    Page chunk = new Page(CHUNK_ROWS - 1, cursor, page.allowance(), page.range());
    return store
        .list(chunk, listing.copy())
        .compose(
            rows -> {
              rows.stream().filter(this::matches).forEach(found::add);
              if (found.size() > page.limit() || rows.size() < CHUNK_ROWS) {
                return Future.succeededFuture(found);
              }
              Optional<String> last = Optional.of(rows.get(CHUNK_ROWS - 1).id());
              if (chunksLeft > 1) {
                return scan(page, listing, last, found, chunksLeft - 1);
              }
              page.allowance().recordCut(last);
              return Future.succeededFuture(found);
            });
  }

  private boolean matches(Remittance remittance) {
    Terms terms = remittance.terms();
    StringBuilder text =
        new StringBuilder()
            .append(remittance.amount())
            .append(' ')
            .append(terms.quote().agentAmount());
    if (terms.sealedBeneficiary() != null) {
      appendValues(
          text,
          Beneficiary.open(sealing, terms.sealedBeneficiary(), remittance.id()).details().toJson());
    }
    String folded = fold(text.toString());
    String searched = folded + " " + PHONE_PUNCTUATION.matcher(folded).replaceAll("");
    return words.stream()
        .allMatch(word -> searched.contains(word) || isPartOfId(word, remittance.id()));
  }

  /** A short word would occur in many ids by chance. */
  private static boolean isPartOfId(String word, String id) {
    return word.length() >= MIN_ID_CHARACTERS && (id.startsWith(word) || id.endsWith(word));
  }

  private static void appendValues(StringBuilder text, @Nullable Object value) {
    if (value instanceof JsonObject object) {
      object.forEach(field -> appendValues(text, field.getValue()));
    } else if (value instanceof JsonArray array) {
      array.forEach(item -> appendValues(text, item));
    } else if (value != null) {
      text.append('\n').append(value);
    }
  }

  private static String fold(String text) {
    return ACCENTS
        .matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }
}
