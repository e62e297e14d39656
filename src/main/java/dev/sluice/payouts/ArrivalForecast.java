package dev.sluice.payouts;

import dev.sluice.Internal;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;

/** Predicts, before anything is requested, which payouts their destinations would refuse. */
@Internal
public final class ArrivalForecast {
  private ArrivalForecast() {}

  /**
   * For each order, the failure code that it would get if the orders were sent now, in turn. Makes
   * about one call to the node for every 60 orders, all at once.
   */
  public static Future<List<Optional<String>>> of(Rpc rpc, Custody custody, List<Order> orders) {
    return rpc.entries(
            orders.stream()
                .flatMap(order -> DestinationCheck.keys(order, custody.account()).stream())
                .toList())
        .map(
            chain -> {
              DestinationCheck check = new DestinationCheck(chain, custody.account());
              return orders.stream().map(order -> obstacle(check, custody, order)).toList();
            });
  }

  /** The sentence for a payout's failure code. */
  public static String explain(String code) {
    return Reasons.explain(code);
  }

  private static Optional<String> obstacle(DestinationCheck check, Custody custody, Order order) {
    if (custody.owns(order.destination().address())) {
      return Optional.empty();
    }
    DestinationCheck.Outcome outcome = check.check(order);
    if (outcome instanceof DestinationCheck.Pay pay) {
      check.count(pay.payment());
    }
    return outcome instanceof DestinationCheck.Reject reject
        ? Optional.of(reject.reason()).filter(code -> !code.equals(Reasons.CUSTODY_UNDERFUNDED))
        : Optional.empty();
  }
}
