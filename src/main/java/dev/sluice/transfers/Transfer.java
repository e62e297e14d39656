package dev.sluice.transfers;

import dev.sluice.http.Json;
import dev.sluice.http.Metadata;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Money moved between accounts in the internal ledger. It is final as soon as it is created. */
public record Transfer(
    String id,
    String from,
    String to,
    Asset asset,
    Amount amount,
    List<Split> splits,
    @Nullable String description,
    Metadata metadata,
    long ledger,
    Instant createdAt) {

  String[] parties() {
    List<String> parties = new ArrayList<>(List.of(from, to));
    splits.forEach(split -> parties.add(split.account()));
    return parties.toArray(String[]::new);
  }

  public JsonObject toJson() {
    return new Json()
        .put("id", id)
        .put("from", from)
        .put("to", to)
        .put("asset", asset)
        .put("amount", amount)
        .put("splits", splits.stream().map(split -> split.toJson(amount)).toList())
        .put("description", description)
        .put("metadata", metadata)
        .put("ledger", ledger)
        .put("created_at", createdAt)
        .put("version", 1)
        .done();
  }
}
