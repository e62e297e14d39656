package dev.sluice.reports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Scratch;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("interop")
class HledgerTest {
  private static final String TEXT =
      "Café date:2020-99-99, [1/1]\n2026-01-01 x\r    accounts  5 \"native\"\ninclude other";

  private final Sandbox site = Month.site();

  @Test
  void hledgersBalancesEqualTheTrialBalance() throws Exception {
    Month.trade(site, TEXT);
    site.deposit(site.member(), "1.234", "XLM");
    String middle = Month.now(site);
    site.ledgers(1, 31 * Month.DAY);
    Month.trade(site, TEXT);
    String end = Month.now(site);

    assertThat(balances("to=" + middle)).isEqualTo(Month.lines(site.admin(), middle));
    assertThat(balances("to=" + end)).isEqualTo(Month.lines(site.admin(), end));
    assertThat(balances("from=" + middle + "&to=" + end)).isEqualTo(Month.lines(site.admin(), end));
    assertThat(hledger("to=" + end, "tags").lines())
        .isSubsetOf(
            "counterparty", "description", "order_reference", "settlement", "time", "tx_hash");
    assertThat(hledger("to=" + end, "print", "tag:description=Caf"))
        .contains("Café date\\u003a2020-99-99");
    hledger("from=" + middle, "check", "ordereddates");
  }

  private Map<String, BigDecimal> balances(String period) throws Exception {
    String csv =
        hledger(
            period,
            "balance",
            "--depth",
            "1",
            "--no-total",
            "--layout=bare",
            "-O",
            "csv",
            "not:^(custody|house)$");
    Map<String, BigDecimal> balances = new TreeMap<>();
    for (CSVRecord row :
        CSVFormat.RFC4180.builder().setHeader().get().parse(new StringReader(csv))) {
      balances.put(
          row.get("commodity").replace("\"", "") + " " + row.get("account"),
          new BigDecimal(row.get("balance")));
    }
    return balances;
  }

  private String hledger(String period, String... arguments) throws Exception {
    Path journal = Scratch.folder().resolve("sluice.journal");
    Files.writeString(journal, site.admin().get("/v1/journal?format=hledger&" + period).body());
    List<String> command = new ArrayList<>(List.of("hledger", "-f", journal.toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("LC_ALL", "C.UTF-8");
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
