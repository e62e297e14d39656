package dev.sluice.streams;

import dev.sluice.Internal;
import dev.sluice.http.Fields;
import dev.sluice.http.Refusal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Why a stream was paused or closed, and whether an admin did it. */
@Internal
public record Stop(String reason, boolean byAdmin) {
  private static final int MAX_REASON_CHARACTERS = 500;

  /** The reason in a request, if it gives one. */
  static @Nullable Stop read(Fields body) {
    return body.optional("reason", Fields.text(MAX_REASON_CHARACTERS))
        .map(reason -> new Stop(reason, false))
        .orElse(null);
  }

  /**
   * An admin must give a reason. One that is the stream's payer and gives none acts as the payer.
   */
  static Optional<Stop> asAdmin(@Nullable Stop asked, boolean isPayer) {
    if (asked == null && !isPayer) {
      throw Refusal.invalid("reason", "is required when an admin stops another account's stream");
    }
    return Optional.ofNullable(asked).map(stop -> new Stop(stop.reason, true));
  }
}
