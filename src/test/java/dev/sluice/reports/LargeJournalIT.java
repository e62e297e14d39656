package dev.sluice.reports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import dev.sluice.testing.Postgres;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.Wait;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** {@code -Djournal.entries=1000000} runs it at full size. */
class LargeJournalIT {
  private static final int ENTRIES = Integer.getInteger("journal.entries", 250_000);

  // Nine in ten are transfers among a thousand accounts, and the rest deposits. Every seventh is
  // dated
  // before its predecessor, as a second replica of release 0.1.0 could leave it.
  private static final String FILL =
      """
      with entries as (
        select number, number % 10 = 0 as deposit, 'acct_' || lpad((number % 1000)::text, 26, '0') as recipient,
               'acct_' || lpad(((number + 1) % 1000)::text, 26, '0') as sender, lpad(number::text, 26, '0') as id,
               timestamptz '2025-01-01' + (number - 3 * (number % 7 = 0)::integer) * interval '1 second' as moment
        from generate_series(1, ?) number
      ), transfers as (
        insert into transfer
        select 'tr_' || id, sender, recipient, 'native', 1, '', repeat('Invoice ', 12), '{}', 1, moment
        from entries where not deposit
      )
      insert into posting (entry, stroops, ledger, created_at, holder, asset, kind, reference)
      select number, side, 1, moment,
             case when side = 1 then recipient when deposit then 'custody' else sender end, 'native',
             case when deposit then 'deposit' else 'transfer' end, case when deposit then 'dep_' else 'tr_' end || id
      from entries, (values (-1), (1)) sides (side) order by number
      """;

  @Test
  void aLongHistoryStreamsInCommitOrderUnderASmallHeap() throws Exception {
    String database = EarlierHistory.newDatabase();
    Postgres.run(database, FILL, ENTRIES);
    Postgres.run(database, "select setval('entry_number', 1048576); analyze");
    Map<String, String> settings =
        Map.of(
            "SLUICE_DATABASE_URL",
            database,
            "SLUICE_ADMIN_KEY",
            Installation.ADMIN_KEY,
            "SLUICE_MASTER_KEY",
            Installation.MASTER_KEY,
            "SLUICE_PORT",
            "0",
            "SLUICE_OPS_PORT",
            "0");
    try (SluiceProcess gateway =
        new SluiceProcess(
            List.of("-Xmx256m", "-XX:+ExitOnOutOfMemoryError"), settings, "sandbox")) {
      URI url = gateway.url();
      HttpRequest request =
          HttpRequest.newBuilder(url.resolve("/v1/journal"))
              .header("Authorization", "Bearer " + Installation.ADMIN_KEY)
              .build();
      long count = 0;
      String lastTime = "";
      try (BufferedReader lines =
          new BufferedReader(
              new InputStreamReader(
                  HttpClient.newHttpClient()
                      .send(request, HttpResponse.BodyHandlers.ofInputStream())
                      .body(),
                  UTF_8))) {
        assertThat(lines.readLine()).endsWith("\"entries\":[");
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          String[] cells = line.split("\"", 9);
          count++;
          if (Long.parseLong(cells[3]) != count || cells[7].compareTo(lastTime) < 0) {
            throw new AssertionError("entry " + count + " is out of order: " + line);
          }
          lastTime = cells[7];
        }
      }

      assertThat(count).isEqualTo(ENTRIES);
      Client admin = new Client(url).withKey(Installation.ADMIN_KEY);
      Wait.until(
          () ->
              assertThat(Postgres.run(database, "select 1 from checkpoint where totals is null"))
                  .isEmpty());
      assertThat(Month.lines(admin, "2025-01-01T10:00:05Z"))
          .containsExactly(Map.entry("native accounts", new BigDecimal("0.0003600")));
      assertThat(Month.lines(admin, "2026-01-01"))
          .containsExactly(Map.entry("native accounts", BigDecimal.valueOf(ENTRIES / 10, 7)));
    } finally {
      Postgres.drop(database);
    }
  }
}
