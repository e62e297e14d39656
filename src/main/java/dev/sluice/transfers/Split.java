package dev.sluice.transfers;

import dev.sluice.Internal;
import dev.sluice.accounts.Party;
import dev.sluice.approvals.Outlay;
import dev.sluice.books.Work;
import dev.sluice.http.Fields;
import dev.sluice.http.Json;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.money.BasisPoints;
import dev.sluice.stellar.Custody;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A share of an amount that goes to someone other than its main recipient. */
public record Split(String account, BasisPoints share) {
  public static final int MAX_SPLITS = 20;

  /** A split as written in a request, before its account is resolved. */
  public record Asked(Party to, BasisPoints share) {
    public Split resolve(Work work) {
      return new Split(to.resolve(work).id(), share);
    }
  }

  /**
   * Reads the field {@code splits} with each party as the request spelled it, since a wallet may
   * have no account until an approved request runs.
   */
  @Internal
  public static List<Split> readAsNamed(Fields body) {
    return items(body).stream()
        .map(item -> new Split(item.required("to", text -> text), readShare(item)))
        .toList();
  }

  /** This split of {@code whole}, for approvers. {@code whole} is null if it has no limit. */
  @Internal
  public Outlay outlay(Asset asset, @Nullable Amount whole) {
    return new Outlay(
        asset, whole == null ? null : share.of(whole), account, Outlay.Kind.SPLIT, share);
  }

  /** Reads the field {@code splits}. */
  public static List<Asked> read(Fields body, Custody custody) {
    List<Asked> splits =
        items(body).stream()
            .map(item -> new Asked(Party.read(item, "to", custody), readShare(item)))
            .toList();
    if (splits.stream().mapToInt(split -> split.share().value()).sum() > BasisPoints.WHOLE) {
      throw body.invalid("splits", "must add up to at most " + BasisPoints.WHOLE + " bps");
    }
    return splits;
  }

  /**
   * Divides an amount. Each split rounds down, and {@code main} gets the rest and is listed first.
   */
  public static List<Work.Share> divide(Amount amount, String main, List<Split> splits) {
    List<Work.Share> shares = new ArrayList<>();
    Amount rest = amount;
    for (Split split : splits) {
      shares.add(new Work.Share(split.account(), split.share().of(amount)));
      rest = rest.minus(split.share().of(amount));
    }
    shares.add(0, new Work.Share(main, rest));
    return shares;
  }

  /** The stored form. */
  public static String encode(List<Split> splits) {
    return splits.stream()
        .map(s -> s.account() + ":" + s.share().value())
        .collect(Collectors.joining(" "));
  }

  public static List<Split> decode(String stored) {
    return Arrays.stream(stored.split(" "))
        .filter(item -> !item.isEmpty())
        .map(item -> item.split(":", 2))
        .map(parts -> new Split(parts[0], new BasisPoints(Integer.parseInt(parts[1]))))
        .toList();
  }

  public JsonObject toJson(Amount whole) {
    return new Json().put("to", account).put("bps", share).put("amount", share.of(whole)).done();
  }

  private static List<Fields> items(Fields body) {
    return body.objects("splits", MAX_SPLITS, List.of("to", "bps"));
  }

  private static BasisPoints readShare(Fields item) {
    return item.basisPoints("bps").orElseThrow(() -> item.missing("bps"));
  }
}
