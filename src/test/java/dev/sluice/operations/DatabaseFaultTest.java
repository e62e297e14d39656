package dev.sluice.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.StartupException;
import dev.sluice.database.EmbeddedDatabase;
import dev.sluice.database.Migrations;
import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Forwarder;
import dev.sluice.testing.Member;
import dev.sluice.testing.Postgres;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.Wait;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class DatabaseFaultTest {
  private static final String SESSIONS =
      "select count(*) from pg_stat_activity where datname = current_database()"
          + " and backend_type = 'client backend' and pid <> pg_backend_pid()";

  @Test
  void afterASwitchoverConnectionsLeaveTheOldPrimaryAndEachWriteHappensOnce() throws IOException {
    Path first = Scratch.folder();
    Path second = Scratch.folder();
    EmbeddedDatabase.start(first).close();
    copyAsStandby(first, second);
    try (EmbeddedDatabase old = EmbeddedDatabase.start(first);
        EmbeddedDatabase standby = EmbeddedDatabase.start(second);
        Forwarder address = new Forwarder(port(old));
        Sandbox site = new Sandbox("SLUICE_DATABASE_URL", url(address.port()))) {
      configure(standby, "primary_conninfo", "host=127.0.0.1 user=postgres port=" + port(old));
      Member payer = site.memberWith("10", "XLM");
      Member payee = site.member();
      Function<String, Answer> pay =
          key ->
              payer
                  .api()
                  .once(key)
                  .post("/v1/transfers", "to", payee.id(), "asset", "XLM", "amount", "1");
      String before = pay.apply("before").created().getString("id");
      Wait.all(16, index -> payer.balance("XLM"));

      configure(old, "default_transaction_read_only", "on");
      Wait.until(() -> site.ops().get("/readyz").refused(503, "database_unavailable"));
      site.ops().get("/livez").ok();
      pay.apply("during").refused(503, "database_unavailable");
      // These fill the pool with connections that will never see an error.
      Wait.all(16, index -> payer.balance("XLM"));
      promoteOnceCaughtUp(old, standby);
      address.moveTo(port(standby));

      Wait.until(() -> site.ops().get("/readyz").ok());
      Wait.until(() -> pay.apply("during").created());
      pay.apply("during").created();
      assertThat(pay.apply("before").created().getString("id")).isEqualTo(before);
      assertThat(Wait.all(16, index -> payee.balance("XLM"))).containsOnly(Amount.parse("2"));
      Wait.until(() -> assertThat(Postgres.run(url(port(old)), SESSIONS)).containsExactly("0"));
      site.assertBalanced();
      assertThatThrownBy(() -> Migrations.apply(old.url())).hasMessageContaining("is read-only");
    }
  }

  /** Neither server closes a connection or returns an error, so the gateway has to leave. */
  @Test
  void withSeveralHostsEveryConnectionMovesToTheNewPrimary() throws IOException {
    Path first = Scratch.folder();
    Path second = Scratch.folder();
    EmbeddedDatabase.start(first).close();
    copyAsStandby(first, second);
    try (EmbeddedDatabase old = EmbeddedDatabase.start(first);
        EmbeddedDatabase standby = EmbeddedDatabase.start(second);
        Forwarder link = new Forwarder(port(old));
        Sandbox site =
            new Sandbox(
                "SLUICE_DATABASE_URL",
                "postgresql://postgres@127.0.0.1:%d,127.0.0.1:%d/postgres?target_session_attrs=read-write"
                    .formatted(link.port(), port(standby)))) {
      configure(standby, "primary_conninfo", "host=127.0.0.1 user=postgres port=" + port(old));
      Member payer = site.memberWith("10", "XLM");
      Member payee = site.member();

      link.set(Forwarder.State.STALLED);
      promoteOnceCaughtUp(old, standby);
      Wait.until(() -> site.ops().get("/readyz").refused(503, "database_unavailable"));
      Wait.until(() -> site.ops().get("/readyz").ok());
      // The old primary is back, first in the list and still writable.
      link.set(Forwarder.State.OPEN);

      payer.api().post("/v1/transfers", "to", payee.id(), "asset", "XLM", "amount", "1").created();
      assertThat(Wait.all(16, index -> payee.balance("XLM"))).containsOnly(Amount.parse("1"));
      Wait.until(() -> assertThat(Postgres.run(url(port(old)), SESSIONS)).containsExactly("0"));
      assertThat(Postgres.run(url(port(old)), "select id from transfer")).isEmpty();
      site.assertBalanced();
    }
  }

  @Test
  void twentyAbandonedDownloadsLeaveEveryConnectionInThePool() throws IOException {
    try (Sandbox site = new Sandbox("SLUICE_DATABASE_POOL_SIZE", "3")) {
      Member member = site.memberWith("1", "XLM");
      // Some 20 MB of report, which is far more than the sockets' buffers hold.
      site.sql(
          """
          insert into posting (entry, stroops, ledger, created_at, holder, asset, kind, reference)
          select nextval('entry_number'), 1 - 2 * (n % 2), 1, now() - interval '1 hour', ?, 'native', 'transfer', repeat('x', 300)
          from generate_series(1, 40000) n
          """,
          member.id());
      List<Socket> clients = new ArrayList<>();
      for (int index = 0; index < 20; index++) {
        clients.add(beginDownload(site, member));
      }

      assertThat(member.balance("XLM"))
          .as("a read while all twenty stall")
          .isEqualTo(Amount.parse("1"));
      for (Socket client : clients) {
        client.setSoLinger(clients.indexOf(client) % 2 == 0, 0);
        client.close();
      }

      Scrape.await(site.gateway(), "sluice_database_pool_active", 0.0);
      Wait.until(
          () -> assertThat(site.sql(SESSIONS + " and state <> 'idle'")).containsExactly("0"));
      assertThat(member.api().get("/v1/accounts/me/report?format=csv").body().lines())
          .hasSize(40_004);
    }
  }

  @Test
  @Tag("interop")
  void pgBouncerWorksInSessionModeAndTransactionModeIsRefusedWithTheReason() throws IOException {
    URI direct = URI.create(Postgres.newEmptyDatabase());
    int port = Scratch.freePort();
    String server =
        "host=127.0.0.1 user=postgres port="
            + direct.getPort()
            + " dbname="
            + direct.getPath().substring(1);
    Path settings =
        Files.writeString(
            Scratch.folder().resolve("pgbouncer.ini"),
            """
            [databases]
            by_session = %s pool_mode=session
            by_transaction = %s pool_mode=transaction
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = %d
            unix_socket_dir =
            auth_type = any
            %s
            """
                .formatted(
                    server,
                    server,
                    port,
                    System.getProperty("user.name").equals("root") ? "user = nobody" : ""));
    Process bouncer = new ProcessBuilder("pgbouncer", "--quiet", settings.toString()).start();
    try {
      String base = "postgresql://postgres@127.0.0.1:" + port;
      org.awaitility.Awaitility.await()
          .atMost(Duration.ofSeconds(90))
          .ignoreExceptions()
          .until(() -> !Postgres.run(base + "/by_session", "select 1").isEmpty());

      assertThatThrownBy(() -> new Sandbox("SLUICE_DATABASE_URL", base + "/by_transaction"))
          .isInstanceOf(StartupException.class)
          .hasMessageContainingAll(
              "SLUICE_DATABASE_URL", "transaction mode", "pool_mode = session");
      BothDrivers.assertWorks(base + "/by_session?lock_timeout=1min&target_session_attrs=primary");
    } finally {
      bouncer.destroyForcibly().onExit().join();
    }
  }

  private static void copyAsStandby(Path from, Path to) throws IOException {
    Programs.run("", "cp", "-a", from + "/postgres", to.toString());
    Files.createFile(to.resolve("postgres/standby.signal"));
  }

  private static void promoteOnceCaughtUp(EmbeddedDatabase old, EmbeddedDatabase standby) {
    String end = Postgres.run(url(port(old)), "select pg_current_wal_flush_lsn()").get(0);
    Wait.until(
        () ->
            assertThat(
                    Postgres.run(
                        url(port(standby)), "select pg_last_wal_replay_lsn() >= ?::pg_lsn", end))
                .containsExactly("t"));
    Postgres.run(url(port(standby)), "select pg_promote()");
  }

  private static Socket beginDownload(Sandbox site, Member member) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), site.gateway().url().getPort());
    socket.setSoTimeout(90_000);
    String request =
        "GET /v1/accounts/me/report HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
            + member.key()
            + "\r\n\r\n";
    socket.getOutputStream().write(request.getBytes(UTF_8));
    assertThat(new String(socket.getInputStream().readNBytes(4096), UTF_8))
        .startsWith("HTTP/1.1 200")
        .contains("movements");
    return socket;
  }

  private static void configure(EmbeddedDatabase server, String name, String value) {
    Postgres.run(url(port(server)), "alter system set " + name + " = '" + value + "'");
    Postgres.run(url(port(server)), "select pg_reload_conf()");
  }

  private static int port(EmbeddedDatabase server) {
    return URI.create("postgresql://" + server.url()).getPort();
  }

  private static String url(int port) {
    return "postgresql://postgres@127.0.0.1:" + port + "/postgres?sslmode=disable";
  }
}
