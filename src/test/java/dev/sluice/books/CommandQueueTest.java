package dev.sluice.books;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.bus.Bus;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CommandQueueTest {
  private final Vertx vertx = Vertx.vertx();
  private final Context sender = vertx.getOrCreateContext();
  private final CommandQueue queue = new CommandQueue(new Bus(vertx));

  @AfterEach
  void close() {
    vertx.close().await();
  }

  @Test
  void givesTheOldestFirstAndNoneUntilThereAreEnough() {
    List<PendingCommand<Integer>> sent =
        Stream.generate(() -> pendingCommand(() -> {})).limit(5).toList();
    sent.forEach(queue::add);

    assertThat(queue.take(6, 10)).isEmpty();
    assertThat(queue.take(5, 3)).containsExactlyElementsOf(sent.subList(0, 3));
    assertThat(queue.take(1, 3)).containsExactlyElementsOf(sent.subList(3, 5));
  }

  @Test
  void wakesTheTakerWhenThereAreAsManyAsItAskedFor() {
    AtomicInteger taken = new AtomicInteger();
    queue.onReady(() -> taken.addAndGet(queue.take(3, 10).size()));
    assertThat(queue.take(3, 10)).isEmpty();

    IntStream.range(0, 3).forEach(index -> queue.add(pendingCommand(() -> {})));

    await().until(() -> taken.get() == 3);
  }

  /** The sender waits for its command to be taken, so one lost wake-up would block it forever. */
  @Test
  void losesNoWakeUpWhenASenderRacesTheTaker() throws Exception {
    Runnable drain =
        () ->
            Stream.generate(() -> queue.take(1, 10))
                .takeWhile(batch -> !batch.isEmpty())
                .forEach(
                    batch ->
                        batch.forEach(one -> one.declare(new Needs(new Rows(DebitControl.NONE)))));
    queue.onReady(drain);
    drain.run();

    for (int round = 0; round < 20_000; round++) {
      CompletableFuture<Boolean> taken = new CompletableFuture<>();
      queue.add(pendingCommand(() -> taken.complete(true)));
      assertThat(taken.get(30, TimeUnit.SECONDS)).isTrue();
    }
  }

  private PendingCommand<Integer> pendingCommand(Runnable whenDeclared) {
    return new PendingCommand<>(Command.of(needs -> whenDeclared.run(), work -> 0), sender);
  }
}
