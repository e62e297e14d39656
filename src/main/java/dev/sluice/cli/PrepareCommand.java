package dev.sluice.cli;

import dev.sluice.config.Environment;
import dev.sluice.config.StartupException;
import dev.sluice.money.Amount;
import dev.sluice.operations.Survey;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.Network;
import dev.sluice.stellar.PayoutSigner;
import dev.sluice.stellar.Preparation;
import dev.sluice.stellar.Rpc;
import dev.sluice.stellar.RpcException;
import dev.sluice.stellar.SigningKey;
import io.vertx.core.Vertx;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sluice prepare}: checks the accounts on the chain, and creates what is missing. */
final class PrepareCommand {
  private static final int NOT_READY = 1;

  @Option(names = "--apply", description = "Send the transactions, paid by SLUICE_FUNDER_SECRET.")
  private boolean apply;

  @Option(
      names = "--fee-xlm",
      paramLabel = "XLM",
      description = "What each account that pays network fees is filled up to (default: 10).")
  private String feeXlm = "10";

  @Mixin private PrepareCold cold = new PrepareCold();

  int run(Environment environment, PrintWriter out) {
    Settings settings = Settings.read(environment);
    cold.validate(settings);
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
      Optional<Address> custodyKey = settings.secrets().custodyKey().map(SigningKey::address);
      ChainState chain = rpc.entries(wanted.keys()).await();
      Survey survey = Survey.of(wanted, chain, custodyCanSign, custodyKey);
      survey.steps().forEach(step -> out.println("To do: " + Survey.describe(step)));
      if (apply && !survey.steps().isEmpty()) {
        sendAll(settings, Funder.of(settings, vertx, rpc, out), survey);
        chain = rpc.entries(wanted.keys()).await();
        survey = Survey.of(wanted, chain, custodyCanSign, custodyKey);
      }
      if (chain.requiresMemo(wanted.custody())) {
        out.printf(
            "Custody requires a memo. To top it up, use the text memo \"%s\", as prepare does. A running gateway lists the payment as an unmatched deposit: assign it to house.%n",
            Preparation.TOP_UP_MEMO);
      } else if (!custodyCanSign) {
        out.println(
            "Warning: wallets can pay custody without a memo. To stop that, run prepare --apply with SLUICE_CUSTODY_SECRET.");
      }
      boolean coldReady = cold.run(settings, vertx, rpc, apply, out);
      PrepareProtections.print(settings, resources, vertx, out);
      return report(survey, coldReady, wanted, out);
    } catch (RpcException unavailable) {
      throw new StartupException(
          "SLUICE_RPC_URL: " + unavailable.getMessage() + "; run prepare again to see what is left",
          unavailable);
    }
  }

  private static int report(
      Survey survey, boolean coldReady, Survey.Wanted wanted, PrintWriter out) {
    survey.problems().forEach(problem -> out.println("Problem: " + problem));
    if (!survey.steps().isEmpty()) {
      out.println(
          "Not ready. With --apply, SLUICE_FUNDER_SECRET pays "
              + survey.cost()
              + " XLM and the network fee.");
    } else if (survey.isReady() && coldReady) {
      out.printf(
          "Ready: custody %s and %d channel accounts.%n",
          wanted.custody(), wanted.channels().size());
    }
    return survey.isReady() && coldReady ? 0 : NOT_READY;
  }

  private Amount feeXlm() {
    if (!feeXlm.matches("[1-9][0-9]{0,4}")) {
      throw new StartupException("--fee-xlm must be a whole number from 1 to 99999");
    }
    return Amount.parse(feeXlm);
  }

  private static void sendAll(Settings settings, Funder funder, Survey survey) {
    List<Preparation.Step> steps = survey.steps();
    Optional<SigningKey> custody = settings.secrets().custodyKey();
    if (custody.isEmpty() && steps.stream().anyMatch(Preparation.Trust.class::isInstance)) {
      throw Settings.missing("SLUICE_CUSTODY_SECRET", "custody signs for its trustlines");
    }
    long sequence = funder.sequence(survey.cost(), steps.size());
    Preparation preparation =
        new Preparation(
            ConfiguredDeployment.network(settings),
            funder.key(),
            custody,
            Optional.of(ConfiguredDeployment.custodyAccount(settings)));
    for (int from = 0; from < steps.size(); from += PayoutSigner.MAX_OPERATIONS) {
      List<Preparation.Step> part =
          steps.subList(from, Math.min(steps.size(), from + PayoutSigner.MAX_OPERATIONS));
      funder.send(
          sequence++,
          terms ->
              preparation.sign(
                  part, terms.lastSequence(), terms.feePerOperation(), terms.maxTime()));
    }
  }
}
