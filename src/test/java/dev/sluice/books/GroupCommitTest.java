package dev.sluice.books;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.cli.Gateway;
import dev.sluice.database.DatabaseUrl;
import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class GroupCommitTest {
  private static final int QUEUE_LIMIT = 40;
  private static final String WAITING_BATCHES =
      "select pid from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";

  private static Sandbox site;

  @BeforeAll
  static void start() {
    site = new Sandbox("SLUICE_QUEUE_LIMIT", Integer.toString(QUEUE_LIMIT));
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @AfterEach
  void booksBalance() {
    site.assertBalanced();
  }

  @Test
  void racingTransfersOnTwoReplicasNeverOverdraw() {
    Member one = site.memberWith("10", "XLM");
    Member other = site.member();
    try (Gateway replica = site.replica()) {
      List<Answer> answers =
          Wait.all(
              30,
              index -> pay(index % 2 == 0 ? one.api() : one.api().at(replica.url()), other, "ok"));
      assertThat(answers).filteredOn(answer -> answer.status() == 201).hasSize(10);

      site.deposit(one, "100", "XLM");
      site.deposit(other, "100", "XLM");
      Wait.all(
          30,
          index ->
              (index % 2 == 0
                      ? pay(one.api(), other, "ok")
                      : pay(other.api().at(replica.url()), one, "ok"))
                  .created());
    }

    assertThat(one.balance("XLM")).isEqualTo(Amount.parse("100"));
    assertThat(other.balance("XLM")).isEqualTo(Amount.parse("110"));
  }

  @Test
  void aCommandThatCannotBeWrittenAffectsNoOtherAndAFullQueueRefusesAtOnce() throws Exception {
    Member payer = site.memberWith("100", "XLM");
    Member payee = site.member();
    site.sql("alter table transfer add check (description <> 'unwritable')");
    List<CompletableFuture<Answer>> sent = new ArrayList<>();
    ExecutorService threads = Executors.newCachedThreadPool();
    // While the payer's balance is locked nothing commits, so the requests form one batch.
    try (Connection blocker = DatabaseUrl.parse(site.databaseUrl()).jdbc().getConnection()) {
      blocker.setAutoCommit(false);
      blocker
          .createStatement()
          .execute("select from balance where holder = '" + payer.id() + "' for update");
      for (int index = 0; index < QUEUE_LIMIT + 5; index++) {
        String description = index % 4 == 1 ? "unwritable" : "ok";
        sent.add(
            CompletableFuture.supplyAsync(() -> pay(payer.api(), payee, description), threads));
        if (index == 0) {
          // If an unwritable command came first, it would fail alone and never reach the lock.
          Wait.until(() -> assertThat(site.sql(WAITING_BATCHES)).isNotEmpty());
        }
      }
      Wait.until(() -> assertThat(sent).filteredOn(CompletableFuture::isDone).hasSize(5));
      sent.stream()
          .filter(CompletableFuture::isDone)
          .forEach(shed -> shed.join().refused(503, "overloaded"));
      // Rejected before its body is parsed, while reads continue.
      payer.api().send("POST", "/v1/transfers", "not JSON").refused(503, "overloaded");
      payer.api().get("/v1/transfers").ok();
    } finally {
      threads.shutdown();
    }

    int paid = 0;
    for (int index = 0; index < sent.size(); index++) {
      int status = sent.get(index).join().status();
      assertThat(status).isIn(503, index % 4 == 1 ? 500 : 201);
      paid += status == 201 ? 1 : 0;
    }
    assertThat(payee.balance("XLM")).isEqualTo(Amount.parse(Integer.toString(paid)));
    assertThat(paid).isGreaterThan(QUEUE_LIMIT / 2);
  }

  @Test
  void aLostConnectionIsReplacedAndTheCommandRunsOnce() {
    Member payer = site.memberWith("1", "XLM");
    Member payee = site.member();
    site.sql(
        "select pg_terminate_backend(pid, 10000) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()");

    Wait.until(() -> pay(payer.api().once("k"), payee, "ok").created());

    Wait.until(() -> assertThat(payee.balance("XLM")).isEqualTo(Amount.parse("1")));
  }

  @Test
  void aBatchThatIsOvertakenOnABalanceDecidesAgain() throws Exception {
    Member payer = site.memberWith("1.5", "XLM");
    Member payee = site.memberWith("1", "XLM");
    try (Gateway replica = site.replica();
        Connection blocker = DatabaseUrl.parse(site.databaseUrl()).jdbc().getConnection()) {
      Wait.until(() -> assertThat(site.sql(WAITING_BATCHES)).isEmpty());
      blocker.setAutoCommit(false);
      blocker.createStatement().execute("select from event_head for update");
      // Both read 1.5 and decide to pay, and only then queue for the lock.
      CompletableFuture<List<Answer>> answers =
          CompletableFuture.supplyAsync(
              () ->
                  Wait.all(
                      2,
                      index ->
                          pay(
                              index == 0 ? payer.api() : payer.api().at(replica.url()),
                              payee,
                              "ok")));
      Wait.until(() -> assertThat(site.sql(WAITING_BATCHES)).hasSize(2));
      blocker.rollback();

      assertThat(answers.join()).extracting(Answer::status).containsExactlyInAnyOrder(201, 422);
    }
    assertThat(payer.balance("XLM")).isEqualTo(Amount.parse("0.5"));
    assertThat(payee.balance("XLM")).isEqualTo(Amount.parse("2"));
  }

  @Test
  void postingsCannotBeChanged() {
    site.memberWith("1", "XLM");

    for (String table : List.of("posting", "transfer_posting", "other_posting")) {
      assertThatThrownBy(() -> site.sql("update " + table + " set stroops = 1"))
          .hasMessageContaining("only ever added");
      assertThatThrownBy(() -> site.sql("delete from " + table))
          .hasMessageContaining("only ever added");
    }
  }

  private static Answer pay(Client from, Member to, String description) {
    return from.post(
        "/v1/transfers", "to", to.id(), "asset", "XLM", "amount", "1", "description", description);
  }
}
