package dev.sluice.cli;

import dev.sluice.config.StartupException;
import dev.sluice.custody.ColdCheck;
import dev.sluice.money.Amount;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.Preparation;
import dev.sluice.stellar.Rpc;
import dev.sluice.stellar.SignerSetup;
import dev.sluice.stellar.SigningKey;
import io.vertx.core.Vertx;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Option;

/** The part of {@code sluice prepare} that creates a cold account, and checks the listed ones. */
final class PrepareCold {
  private static final int MAX_SIGNERS = 20;
  private static final long BASE_RESERVE_STROOPS = 5_000_000;

  /** For the fees of refills. */
  private static final Amount FEE_XLM = Amount.parse("2");

  @Option(
      names = "--cold-signers",
      paramLabel = "KEY",
      split = ",",
      description = "Create a cold account that these public keys (G...) control.")
  private List<String> signers = new ArrayList<>();

  @Option(
      names = "--cold-threshold",
      paramLabel = "M",
      description = "How many of the cold signers must sign.")
  private int threshold;

  /** Rejects bad options before anything is sent. */
  void validate(Settings settings) {
    if (signers.isEmpty() && threshold == 0) {
      return;
    }
    List<Address> keys = keys();
    if (keys.isEmpty() || keys.size() > MAX_SIGNERS || Set.copyOf(keys).size() < keys.size()) {
      throw new StartupException(
          "--cold-signers must list 1 to " + MAX_SIGNERS + " different public keys");
    }
    if (threshold < 1 || threshold > keys.size()) {
      throw new StartupException(
          "--cold-threshold must be from 1 to " + keys.size() + ", the number of signers");
    }
    for (Address key : keys) {
      if (check(settings).heldKeys().contains(key)
          || key.equals(ConfiguredDeployment.custodyAccount(settings))) {
        throw new StartupException(
            "--cold-signers has " + key + ", which is a key that Sluice holds");
      }
    }
  }

  /** Returns whether nothing remains to be done. */
  boolean run(Settings settings, Vertx vertx, Rpc rpc, boolean apply, PrintWriter out) {
    List<Asset> assets = settings.chain().assets().orElse(List.of(Asset.NATIVE));
    boolean listedAreFit = checkListed(check(settings), assets, rpc, out);
    if (signers.isEmpty()) {
      return listedAreFit;
    }
    List<Asset> issued = assets.stream().filter(asset -> !asset.isNative()).toList();
    int entries = issued.size() + signers.size();
    Amount xlm = FEE_XLM.plus(new Amount(BASE_RESERVE_STROOPS * (2 + entries)));
    out.printf(
        "To do: create a %d-of-%d cold account with %s XLM and %d trustlines%n",
        threshold, signers.size(), xlm, issued.size());
    if (!apply) {
      out.println("With --apply, SLUICE_FUNDER_SECRET pays for the cold account.");
      return false;
    }
    Funder funder = Funder.of(settings, vertx, rpc, out);
    long sequence = funder.sequence(xlm, entries + 2);
    SigningKey master = SigningKey.parse(Preparation.newSecret());
    out.println("Cold account: " + master.address());
    SignerSetup setup = new SignerSetup(ConfiguredDeployment.network(settings), funder.key());
    funder.send(
        sequence, terms -> setup.createShared(master, xlm, issued, keys(), threshold, terms));
    out.println(
        "Created it. Add it to SLUICE_COLD_ACCOUNTS, and name it in PUT /v1/assets/{asset}/custody. These options would create another.");
    return listedAreFit;
  }

  /** An account need not serve every asset, but must be fit for one. */
  private static boolean checkListed(
      ColdCheck check, List<Asset> assets, Rpc rpc, PrintWriter out) {
    boolean allFit = true;
    for (Address cold : check.allowed()) {
      ChainState chain =
          rpc.entries(
                  assets.stream()
                      .flatMap(asset -> ColdCheck.keys(check.custody(), cold, asset).stream())
                      .toList())
              .await();
      List<String> problems =
          assets.stream().flatMap(asset -> check.problem(cold, asset, chain).stream()).toList();
      boolean fit = problems.size() < assets.size();
      problems.stream()
          .distinct()
          .forEach(
              problem ->
                  out.println(
                      (fit ? "Warning" : "Problem")
                          + ": the cold account "
                          + cold
                          + " "
                          + problem));
      allFit &= fit;
    }
    return allFit;
  }

  private static ColdCheck check(Settings settings) {
    return new ColdCheck(
        ConfiguredDeployment.custodyAccount(settings),
        ConfiguredDeployment.heldKeys(settings),
        settings.secrets().custodyKey().isPresent(),
        settings.chain().coldAccounts());
  }

  private List<Address> keys() {
    return signers.stream().map(text -> publicKey("--cold-signers", text)).toList();
  }

  /** The error does not repeat the text, which could be a secret key given by mistake. */
  static Address publicKey(String option, String text) {
    try {
      return Address.parseAccount(text.strip());
    } catch (IllegalArgumentException invalid) {
      throw new StartupException(
          option + " takes public keys, which start with G: one " + invalid.getMessage(), invalid);
    }
  }
}
