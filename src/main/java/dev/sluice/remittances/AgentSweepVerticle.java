package dev.sluice.remittances;

import dev.sluice.Internal;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.bus.Rounds;
import dev.sluice.database.Database;
import dev.sluice.ledger.DueWork;
import dev.sluice.ledger.Ticks;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Flags the pending remittances of an agent that was removed, and clears the flag if it is
 * registered again. An agent can have any number of them, so this is done a page at a time after
 * the next ledger, and apart from the job that applies deadlines.
 */
@Internal
public final class AgentSweepVerticle extends VerticleBase {
  private final Ticks ticks;
  private final Books books;
  private final PartnerStore partners;
  private final DueWork outdated;
  private @Nullable Rounds rounds;

  public AgentSweepVerticle(Ticks ticks, Database database, Books books) {
    this.ticks = ticks;
    this.books = books;
    this.partners = new PartnerStore(database);
    this.outdated = new DueWork(database, books, RemittanceStore.AGENT_FLAG_OUTDATED);
  }

  @Override
  public Future<?> start() {
    rounds = ticks.follow("agents", ledger -> sweep(ledger.closedAt().getEpochSecond()));
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    Objects.requireNonNull(rounds).stop();
    return Future.succeededFuture();
  }

  private Future<?> sweep(long now) {
    return partners
        .dueForSweep(now)
        .compose(
            agents ->
                agents.isEmpty()
                    ? Future.succeededFuture()
                    : outdated
                        .run(now, AgentSweepVerticle::updateFlag)
                        .compose(swept -> finish(agents, now)));
  }

  /** An agent that has changed since the sweep began stays due. */
  private Future<Void> finish(List<Partner> agents, long now) {
    return books
        .submit(
            Command.of(
                needs -> agents.forEach(agent -> needs.row(PartnerStore.LOCKED, agent.key())),
                work -> {
                  for (Partner agent : agents) {
                    work.find(PartnerStore.LOCKED, agent.key())
                        .filter(agent::equals)
                        .ifPresent(same -> work.put(PartnerStore.LOCKED, same.sweptAt(now)));
                  }
                  return agents;
                }))
        .mapEmpty();
  }

  private static Command<Remittance> updateFlag(String id) {
    return Command.of(
        needs ->
            needs
                .row(RemittanceStore.ROWS, id)
                .ifPresent(found -> Partner.Kind.AGENT.declare(needs, found.terms().agent())),
        work -> {
          Remittance remittance = work.find(RemittanceStore.ROWS, id).orElseThrow();
          boolean removed = !Partner.Kind.AGENT.isRegistered(work, remittance.terms().agent());
          if (remittance.status() != Remittance.Status.PENDING
              || remittance.isAgentRemoved() == removed) {
            return remittance;
          }
          Step.Kind kind = removed ? Step.Kind.AGENT_REMOVED : Step.Kind.AGENT_RESTORED;
          return Remittances.record(work, remittance.after(Step.now(work, kind, null, null)));
        });
  }
}
