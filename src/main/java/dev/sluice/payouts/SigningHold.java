package dev.sluice.payouts;

import dev.sluice.http.Json;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A stop on all signing, because a restored database may lack payouts that were already paid. */
record SigningHold(@Nullable Instant since, @Nullable String evidence) {
  static final SigningHold NONE = new SigningHold(null, null);

  boolean isOn() {
    return since != null;
  }

  JsonObject toJson() {
    return new Json().put("held", isOn()).put("since", since).put("evidence", evidence).done();
  }
}
