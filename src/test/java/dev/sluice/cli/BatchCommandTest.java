package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.Environment;
import dev.sluice.money.Amount;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class BatchCommandTest {
  private final Sandbox site = Sandbox.shared();
  private final Member payer = site.memberWith("100", "XLM");
  private final Member payee = site.member();
  private final StringWriter printed = new StringWriter();

  @TempDir Path folder;

  @Test
  void checksThenRunsThenNoticesTheSameFile() throws Exception {
    String file = "Name;To;Asset;Amount\nAna;" + payee.id() + ";XLM;12,5\n";
    assertThat(run(file, "--dry-run")).isZero();
    assertThat(printed.toString())
        .contains("1 row of transfers", "12.5000000 XLM", "Ignored  Name");
    assertThat(payee.balance("XLM")).isEqualTo(Amount.ZERO);

    Path results = folder.resolve("results.csv");
    assertThat(run(file, "--results", results.toString())).isZero();
    assertThat(printed.toString()).contains("completed: 1 of 1 succeeded");
    assertThat(Files.readString(results)).contains("2,succeeded,tr_");

    assertThat(run(file)).isOne();
    assertThat(printed.toString()).contains("add --allow-duplicate");
    assertThatThrownBy(() -> run(file, "--allow-duplicate", "--results", results.toString()))
        .hasMessageContaining("--results");
    assertThat(run(file, "--allow-duplicate")).isZero();
    assertThat(payee.balance("XLM")).isEqualTo(Amount.parse("25"));
  }

  @Test
  void printsErrorsWithTheirLinesAndTakesTheOptionThatSettlesThem() throws Exception {
    String file = "to;asset;amount\n" + payee.id() + ";XLM;1,234\n";
    assertThat(run(file)).isOne();
    assertThat(printed.toString())
        .contains("line 2: amount \"1,234\" is ambiguous", "Nothing was moved");
    assertThat(run(file, "--decimal", "comma")).isZero();
    assertThat(payee.balance("XLM")).isEqualTo(Amount.parse("1.234"));
  }

  @Test
  void aKindThatTheHeaderLeavesOpenMustBeGiven() throws Exception {
    String file = "to,agent,asset,amount\n" + payee.id() + ",x,XLM,1\n";
    assertThatThrownBy(() -> run(file)).hasMessageContaining("--kind");
    assertThatThrownBy(() -> run("asset,amount\nXLM,1")).hasMessageContaining("--kind");
    assertThat(run(file, "--kind", "transfers", "--dry-run")).isZero();
  }

  @Test
  void aDisbursementFileNeedsOnlyItsAsset() throws Exception {
    String file =
        "email,id,amount,walletAddress,walletAddressMemo\na@b.c,1,5,"
            + site.wallet().address()
            + ",7";
    assertThat(run(file, "--asset", "xlm", "--dry-run")).isZero();
    assertThat(printed.toString())
        .contains("1 row of withdrawals", "5.0000000 XLM", "Column   walletAddressMemo as memo");
  }

  private int run(String content, String... options) throws Exception {
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(
        List.of("--yes", Files.writeString(folder.resolve("pay.csv"), content).toString()));
    Map<String, String> settings =
        Map.of("SLUICE_URL", site.gateway().url() + "/", "SLUICE_API_KEY", payer.key());
    return CommandLine.populateCommand(new BatchCommand(), arguments.toArray(String[]::new))
        .run(new Environment(null, settings), new PrintWriter(printed, true));
  }
}
