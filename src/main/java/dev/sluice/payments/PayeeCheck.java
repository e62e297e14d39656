package dev.sluice.payments;

import dev.sluice.Internal;
import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Identities;
import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.books.LedgerTime;
import dev.sluice.database.Database;
import dev.sluice.http.Refusal;
import dev.sluice.money.Asset;
import dev.sluice.policy.Guard;
import dev.sluice.policy.Policy;
import dev.sluice.policy.PolicyStore;
import dev.sluice.transfers.Split;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Runs the compliance checks for a page that asks the public for money. It gives the same verdict
 * as a payment from a balance would get. Anyone can ask for a page, so it only reads, and takes no
 * place in a commit.
 */
@Internal
public final class PayeeCheck {
  private final Database database;
  private final AccountStore accounts;
  private final AssetStore assets;
  private final PolicyStore policies;

  public PayeeCheck(Database database) {
    this.database = database;
    this.accounts = new AccountStore(database);
    this.assets = new AssetStore(database);
    this.policies = new PolicyStore(database);
  }

  /**
   * Returns why the merchant cannot be paid, if it cannot. The public must not be shown the reason.
   */
  public Future<Optional<Refusal>> refusal(String merchant, Asset asset, List<Split> splits) {
    Future<Policy> policy = policies.current();
    Future<Assets> listed = assets.all();
    Future<LedgerTime> ledger = LedgerTime.read(database);
    Future<List<Identities>> payees =
        accounts.identities(
            Stream.concat(Stream.of(merchant), splits.stream().map(Split::account)).toList());
    return Future.all(policy, listed, ledger, payees)
        .map(
            all -> {
              try {
                Guard.admit(
                    policy.result(), listed.result(), ledger.result(), asset, payees.result());
                return Optional.empty();
              } catch (Refusal refusal) {
                return Optional.of(refusal);
              }
            });
  }
}
