package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.assets.AssetStore;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.ledger.Intake;
import dev.sluice.ledger.LedgerReader;
import dev.sluice.ledger.LedgerStore;
import dev.sluice.ledger.LedgerVerticle;
import dev.sluice.stellar.CustodyDebit;
import dev.sluice.stellar.IncomingPayment;
import dev.sluice.stellar.Rpc;
import dev.sluice.testing.FaultyNode;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Wallet;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.stellar.sdk.Memo;

class IntakeOrderTest {
  private final List<String> applied = new CopyOnWriteArrayList<>();
  private final Intake recorder =
      new Intake() {
        @Override
        public void declare(Needs needs, IncomingPayment payment) {}

        @Override
        public void apply(Work work, IncomingPayment payment) {
          applied.add("in " + payment.amount());
        }

        @Override
        public void applyDebit(Work work, CustodyDebit debit) {
          applied.add(debit.kind() + " " + debit.amount());
        }
      };

  @Test
  void paymentsAndDebitsOfOnePageAreAppliedInEventOrder() {
    try (Rig site = new Rig(1);
        FaultyNode otherNode = new FaultyNode(site.network()::rpc)) {
      // The gateway's own reader hangs, so the ledger moves only through the recording one.
      site.node().hangOn("getEvents");
      Wallet custody = site.custody();
      Wallet other = site.channel(0);
      site.fund(custody.address(), "XLM", "1");
      custody.send(Memo.none(), custody.payment(other.address(), "XLM", "2"));
      other.send(Memo.none(), other.payment(custody.address(), "XLM", "3"));
      startReader(site.gateway().services(), otherNode);

      site.ledgers(1);

      assertThat(applied)
          .containsExactly("FEE 0.0000100", "in 1.0000000", "TRANSFER 2.0000000", "in 3.0000000");
    }
  }

  private void startReader(SharedServices services, FaultyNode node) {
    Duration patience = Duration.ofSeconds(30);
    Rpc rpc =
        new Rpc(services.vertx(), URI.create(node.url()), services.custody().network(), patience);
    LedgerReader reader =
        new LedgerReader(
            rpc,
            services.custody(),
            services.books(),
            new AssetStore(services.database()),
            recorder,
            services.ledgerHealth(),
            patience,
            100);
    services
        .vertx()
        .deployVerticle(
            new LedgerVerticle(
                services.bus(),
                new LedgerStore(services.database()),
                reader,
                services.ledgerHealth(),
                Duration.ofMillis(20)))
        .await();
  }
}
