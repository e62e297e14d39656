package dev.sluice.transfers;

import dev.sluice.Internal;
import dev.sluice.accounts.Party;
import dev.sluice.approvals.Outlay;
import dev.sluice.books.Work;
import dev.sluice.http.Fields;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.money.BasisPoints;
import dev.sluice.stellar.Custody;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A share of an amount that goes to someone other than its main recipient.
 *
 * @param share zero if the split has a fixed amount
 * @param holdSeconds how long the share of a payment waits in escrow; zero if it is paid at once
 */
public record Split(
    String account,
    BasisPoints share,
    @Internal @Nullable Amount fixedAmount,
    @Internal long holdSeconds) {
  public static final int MAX_SPLITS = 20;
  private static final long MAX_HOLD_SECONDS = Duration.ofDays(365).toSeconds();
  private static final List<String> FIELDS = List.of("to", "bps", "fixed_amount", "hold_seconds");

  @Internal
  public Split {}

  public Split(String account, BasisPoints share) {
    this(account, share, null, 0);
  }

  /** A split as written in a request, before its account is resolved. */
  public record Asked(
      Party to,
      BasisPoints share,
      @Internal @Nullable Amount fixedAmount,
      @Internal long holdSeconds) {
    @Internal
    public Asked {}

    public Asked(Party to, BasisPoints share) {
      this(to, share, null, 0);
    }

    public Split resolve(Work work) {
      return new Split(to.resolve(work).id(), share, fixedAmount, holdSeconds);
    }
  }

  /**
   * Reads the field {@code splits} with each party as the request spelled it, since a wallet may
   * have no account until an approved request runs.
   */
  @Internal
  public static List<Split> readAsNamed(Fields body) {
    return items(body).stream().map(Split::readItem).toList();
  }

  /** Reads the field {@code splits} of a transfer, which is final at once and so holds nothing. */
  public static List<Asked> read(Fields body, Custody custody) {
    for (Fields item : items(body)) {
      if (readItem(item).holdSeconds > 0) {
        throw item.invalid("hold_seconds", "is only for payments: a transfer is final at once");
      }
    }
    return readWithHolds(body, custody);
  }

  /** Reads the field {@code splits} of a payment, a link or an invoice. */
  @Internal
  public static List<Asked> readWithHolds(Fields body, Custody custody) {
    List<Asked> splits = new ArrayList<>();
    for (Fields item : items(body)) {
      Party to = Party.read(item, "to", custody);
      Split split = readItem(item);
      splits.add(new Asked(to, split.share, split.fixedAmount, split.holdSeconds));
    }
    if (splits.stream().mapToInt(split -> split.share().value()).sum() > BasisPoints.WHOLE) {
      throw body.invalid("splits", "must add up to at most " + BasisPoints.WHOLE + " bps");
    }
    return List.copyOf(splits);
  }

  /** What this split gets of an amount that covers every split. */
  @Internal
  public Amount of(Amount whole) {
    return fixedAmount == null ? share.of(whole) : fixedAmount;
  }

  /** This split of {@code whole}, for approvers. {@code whole} is null if it has no limit. */
  @Internal
  public Outlay outlay(Asset asset, @Nullable Amount whole) {
    return new Outlay(
        asset,
        whole == null ? null : of(whole),
        account,
        Outlay.Kind.SPLIT,
        fixedAmount == null ? share : null,
        fixedAmount);
  }

  /**
   * Divides an amount. Each split rounds down, and {@code main} gets the rest and is listed first.
   * Rejects fixed amounts that do not fit.
   */
  public static List<Work.Share> divide(Amount amount, String main, List<Split> splits) {
    List<Work.Share> shares = new ArrayList<>();
    Amount rest = amount;
    for (Split split : splits) {
      Amount part = split.of(amount);
      if (part.exceeds(rest)) {
        throw Refusal.invalid(
            "splits", "must add up to at most " + amount + ", which is all there is to divide");
      }
      shares.add(new Work.Share(split.account(), part));
      rest = rest.minus(part);
    }
    shares.add(0, new Work.Share(main, rest));
    return shares;
  }

  /**
   * The stored form: {@code account:bps}, with {@code :fixed stroops:hold seconds} if it has
   * either.
   */
  public static String encode(List<Split> splits) {
    return splits.stream().map(Split::encodeItem).collect(Collectors.joining(" "));
  }

  public static List<Split> decode(String stored) {
    return Arrays.stream(stored.split(" "))
        .filter(item -> !item.isEmpty())
        .map(Split::decodeItem)
        .toList();
  }

  public JsonObject toJson(Amount whole) {
    return new Json()
        .put("to", account)
        .put("bps", share)
        .put("fixed_amount", fixedAmount)
        .put("amount", of(whole))
        .done();
  }

  /** The split of a payment or a link, as it was asked for. */
  @Internal
  public Json termsJson() {
    return new Json()
        .put("to", account)
        .put("bps", share)
        .put("fixed_amount", fixedAmount)
        .put("hold_seconds", holdSeconds);
  }

  private String encodeItem() {
    String rate = account + ":" + share.value();
    return fixedAmount == null && holdSeconds == 0
        ? rate
        : rate + ":" + (fixedAmount == null ? 0 : fixedAmount.stroops()) + ":" + holdSeconds;
  }

  private static Split decodeItem(String stored) {
    String[] parts = stored.split(":", 4);
    BasisPoints share = new BasisPoints(Integer.parseInt(parts[1]));
    if (parts.length == 2) {
      return new Split(parts[0], share);
    }
    Amount fixed = new Amount(Long.parseLong(parts[2]));
    return new Split(parts[0], share, fixed.isZero() ? null : fixed, Long.parseLong(parts[3]));
  }

  private static List<Fields> items(Fields body) {
    return body.objects("splits", MAX_SPLITS, FIELDS);
  }

  private static Split readItem(Fields item) {
    String to = item.required("to", text -> text);
    Optional<BasisPoints> share = item.basisPoints("bps");
    Optional<Amount> fixed = item.optionalAmount("fixed_amount");
    if (share.isEmpty() && fixed.isEmpty()) {
      throw item.invalid("bps", "is required, unless fixed_amount is given");
    }
    // A fixed split reads back with a bps of 0, so that much is accepted beside it.
    if (fixed.isPresent() && share.filter(rate -> rate.value() > 0).isPresent()) {
      throw item.invalid("fixed_amount", "cannot be given with bps");
    }
    return new Split(
        to,
        share.orElse(new BasisPoints(0)),
        fixed.orElse(null),
        item.number("hold_seconds", 0, MAX_HOLD_SECONDS).orElse(0L));
  }
}
