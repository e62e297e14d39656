package dev.sluice.payments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.http.Metadata;
import dev.sluice.http.Refusal;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.money.BasisPoints;
import dev.sluice.payments.Payment.Status;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.Network;
import dev.sluice.stellar.Tag;
import dev.sluice.transfers.Split;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Builds payments in memory for tests of the rules. Every amount is in stroops. */
public final class SamplePayments {
  public static final String PAYER = "acct_payer";
  private static final String ISSUER = "GA5ZSEJYB37JRC5AVCIA5MOP4RHTM335X2KGX3IHOJAPP5RE34K4KZVN";
  public static final Asset USDC = new Asset("USDC", ISSUER);
  public static final Asset XLM = Asset.NATIVE;
  public static final Instant DEADLINE = Instant.parse("2026-01-01T12:00:00Z");

  private SamplePayments() {}

  /** A payment in USDC with no fee or splits, which has received nothing. */
  static Payment open(long stroops, int toleranceBps) {
    return open(stroops, toleranceBps, 0, List.of());
  }

  static Payment open(long stroops, int toleranceBps, int feeBps, List<Integer> splitBps) {
    return create(
        stroops,
        toleranceBps,
        feeBps,
        IntStream.range(0, splitBps.size())
            .mapToObj(i -> new Split("acct_" + i, new BasisPoints(splitBps.get(i))))
            .toList());
  }

  static Payment withSplits(long stroops, int feeBps, List<Split> splits) {
    return create(stroops, 0, feeBps, splits);
  }

  private static Payment create(long stroops, int toleranceBps, int feeBps, List<Split> splits) {
    Terms terms =
        new Terms(
            "acct_merchant",
            USDC,
            new Amount(stroops),
            new Custody(Network.PUBLIC, new Address(ISSUER)),
            new Tag(1),
            "https://pay.example",
            new BasisPoints(feeBps),
            new BasisPoints(toleranceBps),
            splits,
            new Details(null, null, Customer.UNKNOWN, Metadata.NONE, null),
            null,
            null,
            DEADLINE,
            DEADLINE.minusSeconds(1800));
    return new Payment("pay_1", terms, Status.CREATED, null, Funds.NONE, null, 1);
  }

  /** A payment that {@link #PAYER} has paid exactly. */
  public static Payment paid(long stroops, int feeBps, List<Integer> splitBps) {
    return receive(open(stroops, 0, feeBps, splitBps), stroops);
  }

  static Payment receive(Payment payment, long stroops) {
    return receive(payment, PAYER, USDC, stroops);
  }

  static Payment receive(Payment payment, String sender, Asset asset, long stroops) {
    return payment.withReceived(part(sender, asset, stroops, DEADLINE), DEADLINE);
  }

  static ReceivedPayment part(String sender, Asset asset, long stroops, Instant closedAt) {
    return new ReceivedPayment(
        "part_1", "pay_1", sender, asset, new Amount(stroops), null, 1, closedAt);
  }

  public static void assertRejected(ThrowingCallable action, String code) {
    assertThatThrownBy(action)
        .isInstanceOfSatisfying(Refusal.class, error -> assertThat(error.code()).isEqualTo(code));
  }
}
