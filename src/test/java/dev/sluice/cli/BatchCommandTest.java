package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.Environment;
import dev.sluice.money.Amount;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import dev.sluice.testing.Wallet;
import io.vertx.core.json.JsonArray;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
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

  @Test
  void waitingFollowsWhatArrivedAndTheMissedRowRunsAgain() throws Exception {
    Wallet late = site.wallet();
    String file =
        "destination,asset,amount\n%s,XLM,5\n%s,XLM,0.5\n"
            .formatted(site.wallet().address(), late.address());

    assertThat(whileLedgersClose(() -> run(file, "--wait"))).isOne();
    assertThat(printed.toString())
        .contains(
            "line 3: warning, cannot_arrive",
            "withdrawals: 1 confirmed, 1 failed",
            "line 3: The destination account does not exist");

    late.activate();
    String id = payer.api().list("/v1/batches").get(0).getString("id");
    assertThat(printed.toString()).contains("sluice batch --retry " + id);
    assertThat(whileLedgersClose(() -> runWith(List.of("--retry", id, "--wait", "--yes"))))
        .isZero();
    assertThat(payer.balance("XLM")).isEqualTo(Amount.parse("94.5"));
  }

  @Test
  void aFileThatWaitsForApprovalIsNoSuccess() throws Exception {
    payer
        .api()
        .put(
            "/v1/accounts/me/approval-policy",
            "approvers",
            JsonArray.of(payee.id()),
            "threshold",
            1)
        .ok();

    assertThat(run("to,asset,amount\n" + payee.wallet().address() + ",XLM,1\n")).isOne();
    assertThat(printed.toString()).contains("stays in this gateway", "waits for the approval apr_");
  }

  private int whileLedgersClose(Callable<Integer> command) throws Exception {
    FutureTask<Integer> running = new FutureTask<>(command);
    new Thread(running).start();
    Wait.until(
        () -> {
          site.ledgers(1);
          assertThat(running.isDone()).isTrue();
        });
    return running.get();
  }

  private int run(String content, String... options) throws Exception {
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(
        List.of("--yes", Files.writeString(folder.resolve("pay.csv"), content).toString()));
    return runWith(arguments);
  }

  private int runWith(List<String> arguments) throws Exception {
    Map<String, String> settings =
        Map.of("SLUICE_URL", site.gateway().url() + "/", "SLUICE_API_KEY", payer.key());
    return CommandLine.populateCommand(new BatchCommand(), arguments.toArray(String[]::new))
        .run(new Environment(null, settings), new PrintWriter(printed, true));
  }
}
