package dev.sluice.approvals;

import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The result of running a request: the objects that it created or changed, and the money it spent.
 */
public record Effect(List<String> results, List<Outlay> outlays) {

  public static Effect of(
      String result, Asset asset, @Nullable Amount amount, @Nullable String to) {
    return new Effect(List.of(result), List.of(new Outlay(asset, amount, to)));
  }

  /**
   * Rejects spending beyond what was approved. Defaults are resolved when a request runs, so they
   * may have changed since.
   */
  void requireWithin(List<Outlay> approved) {
    if (outlays.size() != approved.size()
        || !IntStream.range(0, outlays.size())
            .allMatch(index -> approved.get(index).covers(outlays.get(index)))) {
      throw Refusal.rule(
          "request_changed",
          "it would now take more, or other money, than was approved; request it again");
    }
  }
}
