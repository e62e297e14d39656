package dev.sluice.cli;

import dev.sluice.config.Environment;
import dev.sluice.config.StartupException;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.operations.Survey;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.Network;
import dev.sluice.stellar.PayoutSigner;
import dev.sluice.stellar.Preparation;
import dev.sluice.stellar.Rpc;
import dev.sluice.stellar.RpcException;
import dev.sluice.stellar.SigningKey;
import dev.sluice.stellar.TransactionResult;
import io.vertx.core.Vertx;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** {@code sluice prepare}: checks the accounts on the chain, and creates what is missing. */
final class PrepareCommand {
  private static final int NOT_READY = 1;
  private static final Duration VALID_FOR = Duration.ofSeconds(60);

  @Option(names = "--apply", description = "Send the transactions, paid by SLUICE_FUNDER_SECRET.")
  private boolean apply;

  @Option(
      names = "--fee-xlm",
      paramLabel = "XLM",
      description = "What each account that pays network fees is filled up to (default: 10).")
  private String feeXlm = "10";

  int run(Environment environment, PrintWriter out) {
    Settings settings = Settings.read(environment);
    Network network = ConfiguredDeployment.network(settings);
    Survey.Wanted wanted =
        new Survey.Wanted(
            ConfiguredDeployment.custodyAccount(settings),
            settings.secrets().channelKeys().stream().map(SigningKey::address).distinct().toList(),
            settings.chain().assets().orElse(List.of()),
            feeXlm());
    try (Resources resources = new Resources()) {
      Vertx vertx = resources.newVertx();
      Rpc rpc = settings.chain().newRpc(vertx, ConfiguredDeployment.rpcUrl(settings), network);
      DatabaseIdentity.requireNetwork(rpc, network, true);
      Rpc.Health node = rpc.health().await();
      out.printf(
          "The node is on \"%s\", with ledgers %d to %d.%n",
          network.passphrase(), node.oldestLedger(), node.latestLedger());
      boolean custodyCanSign = settings.secrets().custodyKey().isPresent();
      ChainState chain = rpc.entries(wanted.keys()).await();
      Survey survey = Survey.of(wanted, chain, custodyCanSign);
      survey.steps().forEach(step -> out.println("To do: " + Survey.describe(step)));
      if (apply && !survey.steps().isEmpty()) {
        LedgerClock clock = new LedgerClock(vertx, rpc, wanted.custody());
        new Sender(settings, clock, rpc, funder(settings, wanted), out).sendAll(survey);
        chain = rpc.entries(wanted.keys()).await();
        survey = Survey.of(wanted, chain, custodyCanSign);
      }
      if (chain.requiresMemo(wanted.custody())) {
        out.printf(
            "Custody requires a memo. To top it up, use the text memo \"%s\", as prepare does. A running gateway lists the payment as an unmatched deposit: assign it to house.%n",
            Preparation.TOP_UP_MEMO);
      } else if (!custodyCanSign) {
        out.println(
            "Warning: wallets can pay custody without a memo. To stop that, run prepare --apply with SLUICE_CUSTODY_SECRET.");
      }
      return report(survey, wanted, out);
    } catch (RpcException unavailable) {
      throw new StartupException(
          "SLUICE_RPC_URL: " + unavailable.getMessage() + "; run prepare again to see what is left",
          unavailable);
    }
  }

  private static int report(Survey survey, Survey.Wanted wanted, PrintWriter out) {
    survey.problems().forEach(problem -> out.println("Problem: " + problem));
    if (!survey.steps().isEmpty()) {
      out.println(
          "Not ready. With --apply, SLUICE_FUNDER_SECRET pays "
              + survey.cost()
              + " XLM and the network fee.");
    } else if (survey.isReady()) {
      out.printf(
          "Ready: custody %s and %d channel accounts.%n",
          wanted.custody(), wanted.channels().size());
    }
    return survey.isReady() ? 0 : NOT_READY;
  }

  private Amount feeXlm() {
    if (!feeXlm.matches("[1-9][0-9]{0,4}")) {
      throw new StartupException("--fee-xlm must be a whole number from 1 to 99999");
    }
    return Amount.parse(feeXlm);
  }

  /**
   * The account that pays. It must not be custody or a channel account, because their transactions
   * would look like payouts that are missing from the internal ledger.
   */
  private static SigningKey funder(Settings settings, Survey.Wanted wanted) {
    SigningKey funder =
        settings
            .secrets()
            .funderKey()
            .orElseThrow(
                () ->
                    Settings.missing(
                        "SLUICE_FUNDER_SECRET", "the key of an account of yours that pays"));
    if (funder.address().equals(wanted.custody()) || wanted.channels().contains(funder.address())) {
      throw new StartupException(
          "SLUICE_FUNDER_SECRET must not be the key of custody or of a channel account");
    }
    return funder;
  }

  private record Sender(
      Settings settings, LedgerClock clock, Rpc rpc, SigningKey funder, PrintWriter out) {
    void sendAll(Survey survey) {
      List<Preparation.Step> steps = survey.steps();
      Optional<SigningKey> custody = settings.secrets().custodyKey();
      if (custody.isEmpty() && steps.stream().anyMatch(Preparation.Trust.class::isInstance)) {
        throw Settings.missing("SLUICE_CUSTODY_SECRET", "custody signs for its trustlines");
      }
      // Bidding the cap costs nothing extra: the network charges its going rate, not the bid.
      long bid = settings.chain().fees().capStroops();
      long sequence = funderSequence(survey.cost().plus(new Amount(bid * steps.size())));
      Preparation preparation =
          new Preparation(ConfiguredDeployment.network(settings), funder, custody);
      for (int from = 0; from < steps.size(); from += PayoutSigner.MAX_OPERATIONS) {
        List<Preparation.Step> part =
            steps.subList(from, Math.min(steps.size(), from + PayoutSigner.MAX_OPERATIONS));
        // Waits for a new ledger, because the last close time of an idle sandbox can be long past.
        Instant maxTime = clock.awaitNextClose().plus(VALID_FOR);
        send(preparation.sign(part, sequence++, bid, maxTime), maxTime);
      }
    }

    private long funderSequence(Amount needed) {
      Address address = funder.address();
      ChainState chain = rpc.entries(List.of(EntryKey.account(address))).await();
      Amount spendable =
          chain
              .holding(address, Asset.NATIVE)
              .map(ChainState.Holding::spendable)
              .orElse(Amount.ZERO);
      if (needed.exceeds(spendable)) {
        throw new StartupException(
            "SLUICE_FUNDER_SECRET: "
                + address
                + " can spend "
                + spendable
                + " XLM, and needs "
                + needed);
      }
      return chain.account(address).orElseThrow().sequence();
    }

    /**
     * Waits until the transaction is applied or expires. Every retry sends the same signed
     * envelope, so it can apply only once.
     */
    private void send(PayoutSigner.Signed signed, Instant maxTime) {
      out.println("Sending transaction " + signed.hash());
      boolean expired = false;
      boolean admitted = false;
      while (!expired) {
        if (!admitted) {
          Rpc.Admission admission = rpc.send(signed.envelope()).await();
          if (admission.error() != null) {
            throw new StartupException("the network refused the transaction: " + admission.error());
          }
          admitted = !admission.status().equals("TRY_AGAIN_LATER");
        }
        // The time is read before the lookup, so that the lookup covers every ledger up to maxTime.
        expired = clock.awaitNextClose().isAfter(maxTime);
        TransactionResult result = rpc.transaction(signed.hash()).await().result();
        if (result != null && result.succeeded()) {
          return;
        }
        if (result != null) {
          throw new StartupException(
              "the transaction failed: " + result.code() + " " + result.operations());
        }
      }
      throw new StartupException("the transaction was not included in time; run prepare again");
    }
  }
}
