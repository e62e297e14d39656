package dev.sluice.live;

import dev.sluice.books.LedgerTime;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.sqlclient.SqlClient;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Publishes the {@code balances} topic. An account can receive any number of streams, so only their
 * sum is kept: one query per ledger covers all accounts whose total is still growing.
 */
final class BalancePublisher extends StatePublisher<List<LiveBalance>> {
  @Override
  String key(Subscription subscription) {
    return subscription.caller().account();
  }

  /** The parties also cover changes to {@code claimable} that post nothing, such as a pause. */
  @Override
  Optional<List<String>> touchedBy(Changes changes) {
    Stream<String> parties = changes.events().stream().flatMap(entry -> entry.parties().stream());
    return changes
        .touched()
        .accounts()
        .map(others -> Stream.concat(parties, others.stream()).toList());
  }

  @Override
  boolean isDue(List<LiveBalance> balances, long publishedLedger, long ledger) {
    return ledger != publishedLedger && balances.stream().anyMatch(LiveBalance::growing);
  }

  @Override
  Future<Map<String, List<LiveBalance>>> load(
      SqlClient snapshot, Set<String> accounts, LedgerTime ledger, Consumer<String> unreadable) {
    return LiveStore.balances(snapshot, accounts, ledger);
  }

  @Override
  String message(List<LiveBalance> balances, LedgerTime ledger) {
    JsonArray data = new JsonArray(balances.stream().map(LiveBalance::toJson).toList());
    return Messages.state("balances", ledger.sequence(), data.encode());
  }

  /** The topic is always the caller's own account. */
  @Override
  Predicate<Caller> audience(List<LiveBalance> balances) {
    return caller -> true;
  }

  @Override
  Refusal notFound() {
    return Refusal.notFound("account");
  }
}
