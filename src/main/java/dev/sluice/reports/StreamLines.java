package dev.sluice.reports;

import dev.sluice.Internal;
import dev.sluice.books.BookingPoint;
import dev.sluice.money.Asset;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The source of stream statements. Streams are a product, which this package does not import. */
@Internal
public interface StreamLines {
  StreamLines NONE = (account, asset, from, to) -> () -> Future.succeededFuture(Optional.empty());

  /**
   * Each call of the result gives more of an account's lines, perhaps none. It is empty at the end.
   */
  Supplier<Future<Optional<List<JsonObject>>>> open(
      String account, Optional<Asset> asset, BookingPoint from, BookingPoint to);
}
