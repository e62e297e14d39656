package dev.sluice.batches;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Rig;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.Wait;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BatchIT {
  private static final int ROWS = 6000;

  @Test
  void theLargestWorkbookIsCheckedAndAZipBombRefusedInA512MegabyteHeap() {
    try (Rig site = new Rig(0)) {
      Payroll payroll = Payroll.of(site, "7000");
      String payee = site.member().id();
      site.stop();
      List<List<?>> rows = new ArrayList<>();
      rows.add(List.of("Name", "Email", "Team", "Recipient", "Asset", "Amount", "Description"));
      for (int row = 0; row < 50_000; row++) {
        rows.add(
            List.of(
                "Zoë " + row,
                row + "@example.com",
                "Sales",
                payee,
                "XLM",
                Xlsx.number("0.10000000000000001"),
                "Salary for May, employee " + row));
      }
      byte[] workbook = new Xlsx().sheet("May", rows).bytes();
      byte[] bomb =
          new Xlsx().sheetOfXml("May", ("<row" + " ".repeat(1 << 16) + "/>").repeat(2100)).bytes();
      List<String> heap =
          List.of("-XX:TieredStopAtLevel=1", "-Xmx512m", "-XX:+ExitOnOutOfMemoryError");
      try (SluiceProcess process = new SluiceProcess(heap, site.replicaSettings(), "serve")) {
        Client api = payroll.payer().api().at(process.url());
        String path = "/v1/batches?kind=transfers&dry_run=true";

        assertThat(Payroll.firstDetail(api.send("POST", path, bomb).ok()))
            .contains("unpacks to more than 128 MiB");
        assertThat(Payroll.total(api.send("POST", path, workbook).ok())).isEqualTo("5000.0000000");
      }
    }
  }

  @Test
  void aGatewayKilledInTheMiddleOfABatchPaysEachRowOnce() {
    try (Rig site = new Rig(0)) {
      Payroll payroll = Payroll.of(site, "7000");
      Member payee = site.member();
      site.stop();
      // A slow commit keeps the batch running, and makes the kill likely to land inside one.
      site.sql(
          "create function dawdle() returns trigger language plpgsql as 'begin perform pg_sleep(0.2); return new; end'");
      site.sql(
          "create constraint trigger dawdle after update on batch initially deferred for each row execute function dawdle()");
      String path;
      try (SluiceProcess process = new SluiceProcess(site.replicaSettings(), "serve")) {
        Client api = payroll.payer().api().at(process.url());
        String file = Payroll.transfers(ROWS, row -> payee.id());
        path =
            "/v1/batches/"
                + api.send("POST", "/v1/batches?kind=transfers", file).created().getString("id");
        Wait.until(() -> assertThat(api.get(path).ok().getInteger("succeeded")).isPositive());
        process.kill();
      }
      site.sql("drop trigger dawdle on batch");
      assertThat(site.sql("select status from batch")).containsExactly("running");

      site.start();

      assertThat(payroll.await(path, "status", "completed").getInteger("succeeded"))
          .isEqualTo(ROWS);
      assertThat(site.sql("select count(*) || ' ' || count(distinct description) from transfer"))
          .containsExactly(ROWS + " " + ROWS);
      site.assertBalanced();
    }
  }
}
