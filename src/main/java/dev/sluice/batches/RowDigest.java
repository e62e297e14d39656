package dev.sluice.batches;

import dev.sluice.config.MasterKey;
import dev.sluice.config.Sha256;
import dev.sluice.http.StrictJson;
import io.vertx.core.json.JsonObject;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The digest that detects duplicates. It does not depend on the rows' order or the file's format.
 * Digests are stored, so this computation must never change.
 */
final class RowDigest {
  private final String salt;

  /**
   * The digest is keyed, so that it cannot confirm a guess at a beneficiary's details. The key is
   * the database's first, so that a rotation changes no digest.
   */
  RowDigest(MasterKey key, String account, Kind kind) {
    this.salt = HexFormat.of().formatHex(key.numbered(0).derive("batch " + account + " " + kind));
  }

  String of(Stream<JsonObject> requests) {
    return Sha256.hex(
        requests
            .map(request -> Sha256.hex(plain(StrictJson.canonical(request))))
            .sorted()
            .collect(Collectors.joining("", salt, "")));
  }

  /**
   * Normalizes the curly quotes, dashes and non-breaking spaces that editors insert automatically.
   */
  private static String plain(String row) {
    return Normalizer.normalize(row, Normalizer.Form.NFKC)
        .replace('’', '\'')
        .replace('‘', '\'')
        .replace('–', '-');
  }
}
