package dev.sluice.batches;

import dev.sluice.http.Refusal;
import io.vertx.core.json.JsonObject;

/** An error in a file, at the line where its row starts. */
record FileError(long line, String code, String detail) {
  private static final int MAX_QUOTED_CHARACTERS = 40;

  static FileError of(long line, Refusal refusal) {
    return new FileError(line, refusal.code(), refusal.detail());
  }

  /** Quotes text from the file, truncated to fit in a message. */
  static String quote(String text) {
    return text.codePointCount(0, text.length()) <= MAX_QUOTED_CHARACTERS
        ? "\"" + text + "\""
        : "\"" + text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED_CHARACTERS)) + "...\"";
  }

  JsonObject toJson() {
    return JsonObject.of("line", line, "code", code, "detail", detail);
  }
}
