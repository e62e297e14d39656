package dev.sluice.payments;

import dev.sluice.Internal;
import dev.sluice.money.Amount;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The part of a refund that comes from a held split.
 *
 * @param index the split's position among the payment's splits
 */
@Internal
public record RefundShare(int index, Amount amount) {

  public static Amount total(List<RefundShare> shares) {
    return shares.stream().map(RefundShare::amount).reduce(Amount.ZERO, Amount::plus);
  }

  /** The stored form, or null if there are none. */
  public static @Nullable String encode(List<RefundShare> shares) {
    return shares.isEmpty()
        ? null
        : shares.stream()
            .map(share -> share.index + ":" + share.amount.stroops())
            .collect(Collectors.joining(" "));
  }

  public static List<RefundShare> decode(@Nullable String stored) {
    return stored == null
        ? List.of()
        : Arrays.stream(stored.split(" "))
            .map(item -> item.split(":", 2))
            .map(
                parts ->
                    new RefundShare(
                        Integer.parseInt(parts[0]), new Amount(Long.parseLong(parts[1]))))
            .toList();
  }
}
