package dev.sluice.payouts;

import dev.sluice.http.Json;
import io.vertx.core.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A stop on all signing, because the books may have forgotten payouts that the chain has made. */
record SigningHold(@Nullable Instant since, @Nullable String evidence) {
  static final SigningHold NONE = new SigningHold(null, null);

  boolean isOn() {
    return since != null;
  }

  JsonObject toJson() {
    return new Json().put("held", isOn()).put("since", since).put("evidence", evidence).done();
  }
}
