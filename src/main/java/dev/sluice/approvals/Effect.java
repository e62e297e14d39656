package dev.sluice.approvals;

import dev.sluice.Internal;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of running a request: the objects that it created or changed, and the money it spent.
 *
 * @param outlays the totals, each under the name of its main recipient
 * @param payees the same money, divided among everyone who is paid. Approvers are shown these
 */
public record Effect(List<String> results, List<Outlay> outlays, @Internal List<Outlay> payees) {

  public Effect(List<String> results, List<Outlay> outlays) {
    this(results, outlays, outlays);
  }

  public static Effect of(
      String result, Asset asset, @Nullable Amount amount, @Nullable String to) {
    return new Effect(List.of(result), List.of(new Outlay(asset, amount, to)));
  }

  /**
   * Rejects spending beyond what was approved. Defaults are resolved when a request runs, so they
   * may have changed since.
   */
  void requireWithin(List<Outlay> approved) {
    boolean onlyTotals = approved.stream().anyMatch(outlay -> outlay.kind() == null);
    // An approved share may have shrunk to nothing, so some of the approved outlays can go unused.
    Iterator<Outlay> unused = approved.iterator();
    for (Outlay actual : onlyTotals ? outlays : payees) {
      if (!skipToCover(unused, actual)) {
        throw Refusal.rule(
            "request_changed",
            "it would now take more, or other money, than was approved; request it again");
      }
    }
  }

  /** Returns this effect with its totals divided among these parties. */
  @Internal
  public Effect paidTo(List<Outlay> shares) {
    return new Effect(
        results, outlays, shares.stream().filter(share -> !share.isEmptyShare()).toList());
  }

  private static boolean skipToCover(Iterator<Outlay> approved, Outlay actual) {
    while (approved.hasNext()) {
      if (approved.next().covers(actual)) {
        return true;
      }
    }
    return false;
  }
}
