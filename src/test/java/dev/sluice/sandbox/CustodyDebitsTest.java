package dev.sluice.sandbox;

import static dev.sluice.stellar.CustodyDebit.Kind.BURN;
import static dev.sluice.stellar.CustodyDebit.Kind.CLAWBACK;
import static dev.sluice.stellar.CustodyDebit.Kind.FEE;
import static dev.sluice.stellar.CustodyDebit.Kind.TRANSFER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sluice.assets.Assets;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.CustodyDebit;
import dev.sluice.stellar.EventCursor;
import dev.sluice.stellar.EventPage;
import dev.sluice.stellar.IncomingPayment;
import dev.sluice.stellar.Network;
import dev.sluice.testing.NodeClient;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.stellar.sdk.ClawbackOperation;
import org.stellar.sdk.FeeBumpTransaction;
import org.stellar.sdk.Transaction;

/** The gateway's client reads the simulated network, with Carol's account as custody. */
class CustodyDebitsTest extends NetworkFixture {
  private static final Amount ONE_FEE = new Amount(100);

  private final NodeClient client =
      new NodeClient(request -> network.rpc(request), new Network(NETWORK.getNetworkPassphrase()));

  @AfterEach
  void closeClient() {
    client.close();
  }

  @Test
  void everyKindOfDebitIsReadWithTheMostAssetsThatCanBeWatched() {
    given(ISSUER, options().setSetFlags(10).build());
    given(CAROL, trust(USD, "100"));
    long start = closeLedger();
    given(ISSUER, pay(CAROL, USD, "10"));
    given(CAROL, pay(muxed(BOB, 7), USD, "1"));
    given(CAROL, pay(ISSUER, USD, "2"));
    given(ISSUER, new ClawbackOperation.Builder(CAROL.getAccountId(), sdk(USD), "3").build());
    given(CAROL, pay(muxed(CAROL, 7), USD, "1"));
    assertThat(apply(CAROL, pay(BOB, USD, "99"))).contains("UNDERFUNDED");
    given(CAROL, create(STRANGER, "4"));
    given(ALICE, pay(BOB, XLM, "5"), pay(CAROL, XLM, "6"));

    EventPage page = read(start);

    assertThat(page.debits())
        .extracting(CustodyDebit::kind, CustodyDebit::to, CustodyDebit::asset, CustodyDebit::amount)
        .containsExactly(
            tuple(FEE, null, XLM, ONE_FEE),
            tuple(TRANSFER, BOB.getAccountId(), USD, Amount.parse("1")),
            tuple(FEE, null, XLM, ONE_FEE),
            tuple(BURN, ISSUER.getAccountId(), USD, Amount.parse("2")),
            tuple(CLAWBACK, null, USD, Amount.parse("3")),
            tuple(FEE, null, XLM, ONE_FEE),
            tuple(FEE, null, XLM, ONE_FEE),
            tuple(FEE, null, XLM, ONE_FEE),
            tuple(TRANSFER, STRANGER.getAccountId(), XLM, Amount.parse("4")));
    assertThat(page.payments())
        .extracting(IncomingPayment::amount)
        .containsExactly(Amount.parse("10"), Amount.parse("6"));
  }

  @Test
  void aDebitInAFeeBumpHasTheOuterHashWhichLeadsToTheInnerOne() {
    long start = closeLedger();
    Transaction inner = signed(CAROL, pay(BOB, XLM, "1"));
    FeeBumpTransaction outer =
        new FeeBumpTransaction.Builder(inner)
            .setFeeAccount(ALICE.getAccountId())
            .setBaseFee(100)
            .build();
    outer.sign(ALICE);
    apply(outer);
    Transaction plain = signed(BOB, pay(ALICE, XLM, "1"));
    apply(plain);

    assertThat(read(start).debits())
        .extracting(CustodyDebit::kind, CustodyDebit::transactionHash)
        .containsExactly(tuple(TRANSFER, outer.hashHex()));
    assertThat(client.rpc().innerHash(outer.hashHex()).await()).contains(inner.hashHex());
    assertThat(client.rpc().innerHash(plain.hashHex()).await()).contains(plain.hashHex());
    assertThat(client.rpc().innerHash("0".repeat(64)).await()).isEmpty();
  }

  private EventPage read(long afterLedger) {
    List<Asset> assets = new ArrayList<>(List.of(XLM));
    while (assets.size() < Assets.MAX - 1) {
      assets.add(new Asset("A" + assets.size(), ISSUER.getAccountId()));
    }
    assets.add(USD);
    return client
        .rpc()
        .payments(new Address(CAROL.getAccountId()), assets, EventCursor.endOf(afterLedger), 100)
        .await();
  }
}
