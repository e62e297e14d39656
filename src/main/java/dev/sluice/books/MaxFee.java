package dev.sluice.books;

import dev.sluice.Internal;
import dev.sluice.http.Fields;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import java.util.Optional;
import java.util.function.Function;

/**
 * A request's {@code max_fee}: the most that it may be charged, in the asset that it moves. Apply
 * it where the command is read from the body, so that it also binds a request that runs after
 * approval.
 */
@Internal
public record MaxFee(Optional<Amount> most) {
  public static final String FIELD = "max_fee";
  public static final String EXCEEDED = "fee_changed";
  public static final MaxFee ANY = new MaxFee(Optional.empty());

  public static MaxFee read(Fields body) {
    return new MaxFee(body.optional(FIELD, Amount::parse));
  }

  /** Rejects the running command if {@code fee} is too high. */
  public void require(Amount fee) {
    if (most.isPresent() && fee.exceeds(most.get())) {
      throw Refusal.conflict(
          EXCEEDED, "the fee is " + fee + ", which is more than the max_fee of " + most.get());
    }
  }

  /** The same command, undone and rejected if the fee of its result is too high. */
  public <R> Command<R> limit(Command<R> command, Function<R, Amount> fee) {
    return most.isEmpty()
        ? command
        : command.map(
            result -> {
              require(fee.apply(result));
              return result;
            });
  }
}
