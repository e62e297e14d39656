package dev.sluice.cli;

import dev.sluice.config.Environment;
import dev.sluice.config.StartupException;
import dev.sluice.money.Amount;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.Network;
import dev.sluice.stellar.Rpc;
import dev.sluice.stellar.RpcException;
import dev.sluice.stellar.SignerSetup;
import dev.sluice.stellar.Signers;
import dev.sluice.stellar.SigningKey;
import io.vertx.core.Vertx;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * {@code sluice rotate-custody}: replaces the key that signs for custody. It keeps no state: the
 * chain shows which step is next, and repeating a step changes nothing.
 */
final class RotateCustodyCommand {
  private static final int NOT_DONE = 1;
  private static final Amount SIGNER_RESERVE = Amount.parse("0.5");

  @Option(
      names = "--add",
      paramLabel = "KEY",
      description = "Make this public key a signer of custody.")
  private @Nullable String add;

  @Option(
      names = "--retire",
      paramLabel = "KEY",
      description = "Set this public key's weight to 0.")
  private @Nullable String retire;

  @Option(names = "--apply", description = "Send the transaction, paid by SLUICE_FUNDER_SECRET.")
  private boolean apply;

  /** One signer's new weight. */
  private record Change(Address signer, int weight) {}

  int run(Environment environment, PrintWriter out) {
    if (add != null && retire != null) {
      throw new StartupException(
          "give --add or --retire, not both: the gateways restart between them");
    }
    Settings settings = Settings.read(environment);
    Network network = ConfiguredDeployment.network(settings);
    Address custody = ConfiguredDeployment.custodyAccount(settings);
    SigningKey key =
        settings
            .secrets()
            .custodyKey()
            .orElseThrow(() -> Settings.missing("SLUICE_CUSTODY_SECRET", "it signs the change"));
    try (Resources resources = new Resources()) {
      Vertx vertx = resources.newVertx();
      Rpc rpc = settings.chain().newRpc(vertx, ConfiguredDeployment.rpcUrl(settings), network);
      DatabaseIdentity.requireNetwork(rpc, network, true);
      Signers signers = signers(rpc, custody);
      Optional<Change> change = change(signers, key.address(), settings);
      if (change.isPresent()) {
        Change wanted = change.get();
        requireAuthority(signers, key.address());
        out.printf("To do: set the weight of %s to %d%n", wanted.signer(), wanted.weight());
        if (!apply) {
          out.println("Nothing was sent. With --apply, SLUICE_FUNDER_SECRET pays for it.");
          return NOT_DONE;
        }
        // All of custody's XLM may belong to users, so a new signer's reserve is paid in.
        Amount reserve =
            signers.weight(wanted.signer()) == 0 && !wanted.signer().equals(custody)
                ? SIGNER_RESERVE
                : Amount.ZERO;
        Funder funder = Funder.of(settings, vertx, rpc, out);
        SignerSetup setup = new SignerSetup(network, funder.key());
        funder.send(
            funder.sequence(reserve, 2),
            terms ->
                setup.setWeight(custody, key, wanted.signer(), wanted.weight(), reserve, terms));
        signers = signers(rpc, custody);
      }
      describe(signers, custody, key.address(), out);
      return 0;
    } catch (RpcException unavailable) {
      throw new StartupException(
          "SLUICE_RPC_URL: "
              + unavailable.getMessage()
              + "; run the command again to see what is left",
          unavailable);
    }
  }

  private Optional<Change> change(Signers signers, Address own, Settings settings) {
    if (add != null) {
      Address added = PrepareCold.publicKey("--add", add);
      if (!added.equals(own) && ConfiguredDeployment.heldKeys(settings).contains(added)) {
        throw new StartupException("--add must be a new key, not a channel account's");
      }
      int weight = Math.max(signers.paymentWeight(), signers.changeWeight());
      return Optional.of(new Change(added, weight))
          .filter(change -> signers.weight(added) < weight);
    }
    if (retire == null) {
      return Optional.empty();
    }
    Address retired = PrepareCold.publicKey("--retire", retire);
    // Signing with the key that stays proves that its secret is at hand.
    if (retired.equals(own) || !signers.canPay(own)) {
      throw new StartupException(
          "--retire needs the new key in SLUICE_CUSTODY_SECRET, with the weight to pay; otherwise nobody could sign for custody");
    }
    return Optional.of(new Change(retired, 0)).filter(change -> signers.weight(retired) > 0);
  }

  private static void requireAuthority(Signers signers, Address own) {
    if (signers.weight(own) < signers.changeWeight()) {
      throw new StartupException(
          "SLUICE_CUSTODY_SECRET has the weight "
              + signers.weight(own)
              + ", and changing custody's signers takes "
              + signers.changeWeight()
              + "; make the change with the keys that have it");
    }
  }

  private void describe(Signers signers, Address custody, Address own, PrintWriter out) {
    out.printf(
        "Custody %s needs the weight %d to pay, and %d to change its signers.%n",
        custody, signers.paymentWeight(), signers.changeWeight());
    signers
        .weights()
        .forEach(
            (signer, weight) ->
                out.printf(
                    "  %s  weight %d%s%n",
                    signer, weight, signer.equals(own.text()) ? "  (SLUICE_CUSTODY_SECRET)" : ""));
    if (retire != null) {
      out.println(
          "Done: "
              + retire
              + " cannot sign for custody. Retire any signer above that you do not know.");
      out.println(
          "Refills wait until an admin confirms these signers on the console's Custody page.");
      return;
    }
    if (add == null) {
      out.println(
          "Step 1: make a key with \"sluice keygen\", and run: sluice rotate-custody --add NEW_PUBLIC_KEY --apply");
    }
    out.printf(
        "Step 2: restart every signing replica with the new SLUICE_CUSTODY_SECRET, and SLUICE_CUSTODY_ACCOUNT=%s%n",
        custody);
    out.printf(
        "Step 3: with those settings, run: sluice rotate-custody --retire %s --apply%n", own);
  }

  private static Signers signers(Rpc rpc, Address custody) {
    return rpc.entries(List.of(EntryKey.account(custody)))
        .await()
        .signers(custody)
        .orElseThrow(
            () ->
                new StartupException(
                    "custody "
                        + custody
                        + " is not on the network; if the secret is another signer's, set SLUICE_CUSTODY_ACCOUNT"));
  }
}
