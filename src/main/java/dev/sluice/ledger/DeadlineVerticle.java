package dev.sluice.ledger;

import static java.util.Objects.requireNonNull;

import dev.sluice.books.Command;
import dev.sluice.bus.Rounds;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * After each ledger, runs a command for each object whose deadline (in Unix seconds) has passed.
 */
public final class DeadlineVerticle extends VerticleBase {
  private final Ticks ticks;
  private final String name;
  private final DueWork due;
  private final Function<String, Command<?>> command;
  private @Nullable Rounds rounds;

  public DeadlineVerticle(
      Ticks ticks, String name, DueWork due, Function<String, Command<?>> command) {
    this.ticks = ticks;
    this.name = name;
    this.due = due;
    this.command = command;
  }

  @Override
  public Future<?> start() {
    rounds = ticks.follow(name, ledger -> due.run(ledger.closedAt().getEpochSecond(), command));
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    requireNonNull(rounds).stop();
    return Future.succeededFuture();
  }
}
