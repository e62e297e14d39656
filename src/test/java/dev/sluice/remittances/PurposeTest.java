package dev.sluice.remittances;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.accounts.Party;
import dev.sluice.assets.AssetName;
import dev.sluice.books.Balance;
import dev.sluice.books.Books;
import dev.sluice.books.BooksVerticle;
import dev.sluice.books.Needs;
import dev.sluice.books.Work;
import dev.sluice.bus.Bus;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import dev.sluice.database.DatabaseUrl;
import dev.sluice.database.SignalVerticle;
import dev.sluice.http.Caller;
import dev.sluice.http.Fields;
import dev.sluice.http.Reply;
import dev.sluice.http.Role;
import dev.sluice.money.Amount;
import dev.sluice.policy.PolicyStore;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A feature that opens a remittance from inside its own command, with the platform's fees. */
class PurposeTest implements RemittancePurpose {
  private static final String PURPOSE = "settlement";

  private final Sandbox site = new Sandbox();
  private final Vertx vertx = Vertx.vertx();
  private final MasterKey key = MasterKey.parse(Installation.MASTER_KEY);
  private final Remittances remittances = new Remittances(Map.of(PURPOSE, this));
  private final RemittanceParties parties = RemittanceParties.at(site);
  private final Books books = startBooks();

  @AfterEach
  void stop() {
    vertx.close().await();
    site.close();
  }

  @Override
  public void declare(Needs needs, Remittance remittance) {
    needs.row(PolicyStore.CURRENT);
  }

  @Override
  public void finished(Work work, Remittance remittance) {
    Amount held = work.balance(Balance.FEES, remittance.asset());
    JsonObject data = remittance.toJson().put("source_holds", held.toString());
    work.emit("settlement.ended", data.put("paused", work.get(PolicyStore.CURRENT).paused()));
  }

  @Test
  void anotherHolderFundsItGetsTheRefundAndIsToldInTheSameCommit() {
    parties.agent().api().post(parties.pending("1000") + "/confirm").ok();

    act(parties.sender(), open("20"), new RemittanceAction.Cancel(null));
    act(parties.agent(), open("20"), new RemittanceAction.Confirm(Optional.empty(), null));

    parties.assertBalances("0", "994.5");
    assertThat(site.admin().list("/v1/events?type=settlement.ended"))
        .extracting(event -> event.getJsonObject("data"))
        .extracting(data -> data.getString("status") + " " + data.getString("source_holds"))
        .containsExactly("cancelled 25.0000000", "completed 5.5000000");
    site.assertBalanced();
  }

  private String open(String amount) {
    OpenRemittance open =
        new OpenRemittance(
            parties.sender().id(),
            new Funding(Balance.FEES, PURPOSE, "set_1"),
            Party.of(parties.agent().id()),
            new AssetName("USDC"),
            Amount.parse(amount),
            OpenRemittance.Options.read(new Fields(new JsonObject(), "")),
            key);
    return books.submit(open).await().id();
  }

  private void act(Member member, String id, RemittanceAction action) {
    Caller caller = new Caller(member.id(), Role.MEMBER, member.id());
    Reply reply =
        books
            .submit(new RemittanceCommand(remittances, new RemittanceView(key), caller, id, action))
            .await();
    assertThat(reply.status()).isEqualTo(200);
  }

  private Books startBooks() {
    Bus bus = new Bus(vertx);
    Database database = new Database(vertx, DatabaseUrl.parse(site.databaseUrl()), 1);
    SignalVerticle signals = new SignalVerticle(database, bus);
    Books books = new Books(vertx, bus, key, 10);
    vertx
        .deployVerticle(new BooksVerticle(books, database, bus, signals, new SimpleMeterRegistry()))
        .await();
    return books;
  }
}
