package dev.sluice.books;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.database.DatabaseUrl;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UrgentRequestTest {
  private static final int QUEUE_LIMIT = 4;
  private static Sandbox site;

  @BeforeAll
  static void start() {
    site = new Sandbox("SLUICE_QUEUE_LIMIT", Integer.toString(QUEUE_LIMIT));
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Member payer = site.memberWith("100", "USDC");
  private final Member payee = site.member();
  private final String account = "/v1/accounts/" + payer.id();
  private final List<CompletableFuture<Answer>> transfers = new ArrayList<>();

  @AfterEach
  void resume() {
    threads.shutdown();
    site.admin().patch("/v1/settings", "paused", false).ok();
    site.admin().patch("/v1/assets/USDC", "enabled", true).ok();
    site.assertBalanced();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pause", "block", "disable", "delete", "asset"})
  void anAdminsStopPassesAFullQueueAndTakesEffectBeforeIt(String stop) throws SQLException {
    CompletableFuture<Answer> stopped =
        sendWhileFull(
            () ->
                switch (stop) {
                  case "pause" -> site.admin().patch("/v1/settings", "paused", true);
                  case "block" -> site.admin().patch(account, "blocked", true);
                  case "disable" -> site.admin().patch(account, "disabled", true);
                  case "delete" -> site.admin().delete(account);
                  default -> site.admin().patch("/v1/assets/USDC", "enabled", false);
                });

    stopped.join().ok();
    assertThat(transfers.stream().map(sent -> sent.join().status())).containsOnlyOnce(201);
  }

  @Test
  void anAdminRevokesAKeyThroughAFullQueue() throws SQLException {
    String key = account + "/keys/" + payer.api().list(account + "/keys").get(0).getString("id");

    sendWhileFull(() -> site.admin().delete(key)).join().ok();

    transfers.forEach(CompletableFuture::join);
    assertThat(payer.api().get(account).status()).isEqualTo(401);
  }

  /** The block list holds accounts, so the block of an unknown address starts by creating one. */
  @Test
  void anAddressWithoutAnAccountIsBlockedThroughAFullQueue() throws SQLException {
    String address = site.wallet().address();
    String id =
        sendWhileFull(
                () -> site.admin().post("/v1/accounts", "name", "Blocked", "address", address))
            .join()
            .created()
            .getString("id");
    transfers.forEach(CompletableFuture::join);
    transfers.clear();

    sendWhileFull(() -> site.admin().patch("/v1/accounts/" + id, "blocked", true)).join().ok();
    transfers.forEach(CompletableFuture::join);
  }

  @Test
  void newAccountsLeaveRoomForAPause() throws SQLException {
    List<CompletableFuture<Answer>> created;
    CompletableFuture<Answer> paused;
    try (Connection blocker = connect()) {
      fillQueue(blocker);
      created =
          Stream.generate(() -> site.wallet().address())
              .limit(70)
              .map(
                  address ->
                      send(
                          () -> site.admin().post("/v1/accounts", "name", "A", "address", address)))
              .toList();
      Wait.until(() -> assertThat(created).filteredOn(CompletableFuture::isDone).hasSize(62));
      paused = send(() -> site.admin().patch("/v1/settings", "paused", true));
      site.admin().post("/v1/accounts", "name", "No address").refused(503, "overloaded");
    }

    paused.join().ok();
    assertThat(created).filteredOn(sent -> sent.join().status() == 201).hasSize(8);
    transfers.forEach(CompletableFuture::join);
  }

  @Test
  void theLaneIsBoundedAndIsOnlyForAnAdminsStops() throws SQLException {
    String key = account + "/keys/" + payer.api().list(account + "/keys").get(0).getString("id");
    List<CompletableFuture<Answer>> blocks;
    try (Connection blocker = connect()) {
      fillQueue(blocker);
      payer.api().delete(key).refused(503, "overloaded");
      payer.api().patch(account, "blocked", true).refused(503, "overloaded");
      site.admin().patch(account, "name", "Renamed").refused(503, "overloaded");
      site.admin().patch("/v1/settings", "paused", false).refused(503, "overloaded");

      blocks =
          Stream.generate(() -> send(() -> site.admin().patch(account, "blocked", true)))
              .limit(66)
              .toList();
      Wait.until(() -> assertThat(blocks).filteredOn(CompletableFuture::isDone).hasSize(2));
    }

    assertThat(blocks).filteredOn(sent -> sent.join().status() == 200).hasSize(64);
    transfers.forEach(CompletableFuture::join);
  }

  private CompletableFuture<Answer> sendWhileFull(Supplier<Answer> request) throws SQLException {
    try (Connection blocker = connect()) {
      fillQueue(blocker);
      CompletableFuture<Answer> sent = send(request);
      Wait.until(() -> assertThat(sent.isDone() || waitingCommits() == 2).isTrue());
      return sent;
    }
  }

  /** One transfer waits for the lock, the next ones fill the queue, and the last is refused. */
  private void fillQueue(Connection blocker) throws SQLException {
    blocker.setAutoCommit(false);
    blocker
        .createStatement()
        .execute("select from balance where holder = '" + payer.id() + "' for update");
    for (int index = 0; index <= QUEUE_LIMIT; index++) {
      transfers.add(
          send(
              () ->
                  payer
                      .api()
                      .post("/v1/transfers", "to", payee.id(), "asset", "USDC", "amount", "1")));
      Wait.until(() -> assertThat(waitingCommits()).isOne());
    }
    Wait.until(() -> assertThat(transfers).filteredOn(CompletableFuture::isDone).hasSize(1));
  }

  private CompletableFuture<Answer> send(Supplier<Answer> request) {
    return CompletableFuture.supplyAsync(request, threads);
  }

  private static Connection connect() throws SQLException {
    return DatabaseUrl.parse(site.databaseUrl()).jdbc().getConnection();
  }

  private static int waitingCommits() {
    return site.sql(
            "select pid from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'")
        .size();
  }
}
