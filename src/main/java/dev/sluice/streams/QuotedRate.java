package dev.sluice.streams;

import dev.sluice.Internal;
import dev.sluice.http.Fields;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import java.util.List;
import java.util.Optional;

/** A rate as it was asked for, such as 1,000 a month. */
@Internal
public record QuotedRate(Amount amount, Period per) {

  /** The periods in which a rate can be given. */
  @Internal
  public enum Period {
    SECOND(1),
    MINUTE(60),
    HOUR(3600),
    DAY(86_400),
    WEEK(7 * 86_400),
    MONTH(30 * 86_400),
    YEAR(365 * 86_400);

    /** The least common multiple of the periods, in seconds. */
    static final long COMMON_SECONDS = 15_330L * 86_400;

    final long seconds;

    Period(long seconds) {
      this.seconds = seconds;
    }
  }

  /** Reads the field {@code rate}. */
  static Optional<QuotedRate> read(Fields body) {
    Optional<Fields> rate = body.object("rate", List.of("amount", "per"));
    if (rate.isPresent() && body.has("rate_per_ledger")) {
      throw body.invalid("rate", "cannot be given together with rate_per_ledger");
    }
    return rate.map(
        fields -> {
          Period per = fields.choice("per", Period.class).orElseThrow(() -> fields.missing("per"));
          return new QuotedRate(fields.amount("amount"), per);
        });
  }

  Json toJson() {
    return new Json().put("amount", amount).put("per", per);
  }
}
