package dev.sluice.masterkey;

import dev.sluice.Internal;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import dev.sluice.http.Handlers;
import dev.sluice.http.Json;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import io.vertx.core.json.JsonObject;

/** {@code GET /v1/master-key}. */
@Internal
public record MasterKeyRoutes(Database database, MasterKey key) implements Routes {
  @Override
  public void mount(Handlers handlers) {
    handlers.on(
        "getMasterKey", call -> KeyHistory.read(database).map(history -> Reply.ok(view(history))));
  }

  private JsonObject view(KeyHistory history) {
    return new Json()
        .put("rotations", history.retired().size())
        .put("rotated_at", history.rotatedAt())
        .put("rotation_unfinished", history.isRotationUnfinished(key))
        .done();
  }
}
