package dev.sluice.reports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.database.DatabaseUrl;
import dev.sluice.testing.Postgres;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;

class RedatedEntryTest {
  @Test
  void theUpgradeKeepsTheTimeOfAnEntryThatItMovesIntoTheNextMonth() {
    String url = EarlierHistory.newDatabase();
    Postgres.run(
        url,
        """
        insert into posting (entry, stroops, ledger, created_at, holder, asset, kind, reference)
        select entry, side, 1, moment::timestamptz, 'acct_' || side, 'native', 'transfer', 'tr_' || entry
        from (values (1, '2026-02-01 00:00:01Z'), (2, '2026-01-31 23:59:59Z'), (3, '2026-02-01 00:00:02Z'))
               entries (entry, moment), (values (-1), (1)) sides (side)
        """);

    Flyway.configure().dataSource(DatabaseUrl.parse(url).jdbc()).load().migrate();

    assertThat(
            Postgres.run(
                url,
                """
                select concat_ws(' ', entry, created_at at time zone 'UTC', original_at at time zone 'UTC')
                from posting left join redated_entry using (entry) where stroops > 0 order by entry
                """))
        .containsExactly(
            "1 2026-02-01 00:00:01",
            "2 2026-02-01 00:00:01 2026-01-31 23:59:59",
            "3 2026-02-01 00:00:02");
  }
}
