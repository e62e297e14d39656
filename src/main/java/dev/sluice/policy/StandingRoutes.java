package dev.sluice.policy;

import dev.sluice.accounts.AccountRoutes;
import dev.sluice.accounts.AccountStore;
import dev.sluice.accounts.Identities;
import dev.sluice.books.LedgerTime;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Caller;
import dev.sluice.http.Handlers;
import dev.sluice.http.Json;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code /v1/accounts/{id}/standing}: whether the controls let an account move money now. */
final class StandingRoutes implements Routes {
  private final Database database;
  private final AccountStore accounts;
  private final PolicyStore policies;

  StandingRoutes(Database database) {
    this.database = database;
    this.accounts = new AccountStore(database);
    this.policies = new PolicyStore(database);
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("getStanding", this::show);
  }

  private Future<Reply> show(Call call) {
    Future<Identities> party =
        accounts
            .identities(List.of(AccountRoutes.visibleId(call)))
            .map(found -> found.stream().findAny().orElseThrow(() -> Refusal.notFound("account")));
    Future<Policy> policy = policies.current();
    Future<LedgerTime> ledger = LedgerTime.read(database);
    return Future.all(party, policy, ledger)
        .map(
            all ->
                new Json()
                    .put("paused", policy.result().paused())
                    .put(
                        "restriction",
                        restriction(policy.result(), ledger.result(), party.result())))
        .map(standing -> Reply.ok(standing.done()));
  }

  /** A temporary error says nothing of the account. */
  private static @Nullable String restriction(Policy policy, LedgerTime ledger, Identities party) {
    try {
      Guard.admitParty(policy, ledger, Instant.now(), party, Caller.ANONYMOUS);
      return null;
    } catch (Refusal refusal) {
      return refusal.isPassing() ? null : refusal.code();
    }
  }
}
