package dev.sluice.batches;

import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import io.vertx.core.json.JsonArray;
import java.util.List;

/** The result of running one row. */
sealed interface Outcome {
  /** The row created the object with this id. The fee is for the dry run, and is not stored. */
  record Created(String id, Amount fee) implements Outcome {
    Created(String id) {
      this(id, Amount.ZERO);
    }
  }

  /** The row was rejected and changed nothing. */
  record Rejected(String code, String detail) implements Outcome {}

  static Outcome rejected(Refusal refusal) {
    return new Rejected(refusal.code(), refusal.detail());
  }

  /** The stored form: an id, or a pair of code and detail, for each row. */
  static String encode(List<Outcome> outcomes) {
    JsonArray stored = new JsonArray();
    for (Outcome outcome : outcomes) {
      stored.add(
          outcome instanceof Rejected rejected
              ? JsonArray.of(rejected.code(), rejected.detail())
              : ((Created) outcome).id());
    }
    return stored.encode();
  }

  static List<Outcome> decode(String stored) {
    return new JsonArray(stored)
        .stream()
            .<Outcome>map(
                entry ->
                    entry instanceof JsonArray pair
                        ? new Rejected(pair.getString(0), pair.getString(1))
                        : new Created((String) entry))
            .toList();
  }
}
