package dev.sluice.limits;

import dev.sluice.database.Enums;
import dev.sluice.http.Json;
import dev.sluice.stellar.Memo;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Somebody whom an account may pay while it is restricted.
 *
 * @param target an account's id, or a Stellar address
 * @param memo what a payout to the address must carry. At an exchange, another memo is another
 *     person
 */
record SavedDestination(
    String id, @Nullable String name, String target, @Nullable Memo memo, Instant usableAt) {
  static final String PREFIX = "dest";

  boolean is(String otherTarget, @Nullable Memo otherMemo) {
    return target.equals(otherTarget) && Objects.equals(memo, otherMemo);
  }

  boolean isUsableAt(Instant now) {
    return !usableAt.isAfter(now);
  }

  JsonObject toJson() {
    return new Json()
        .put("id", id)
        .put("name", name)
        .put("destination", target)
        .put("memo", memo == null ? null : memo.value())
        .put("memo_type", memo == null ? null : memo.type())
        .put("usable_at", usableAt)
        .done();
  }

  static SavedDestination fromJson(JsonObject json) {
    String memo = json.getString("memo");
    return new SavedDestination(
        json.getString("id"),
        json.getString("name"),
        json.getString("destination"),
        memo == null
            ? null
            : new Memo(Enums.parse(Memo.Type.class, json.getString("memo_type")), memo),
        Instant.parse(json.getString("usable_at")));
  }
}
