package dev.sluice.books;

import dev.sluice.Internal;
import dev.sluice.http.Call;
import dev.sluice.http.Reply;
import io.vertx.core.Future;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Attached to a {@link Call}, takes the command that its handler gives to {@link Books}. The
 * handler sees its command fail, and the request's response comes from here.
 */
@Internal
public final class Detour {
  /** Where the command goes. */
  public interface Destination {
    /**
     * Submits a command in place of the handler's.
     *
     * @param call as the handler saw it
     * @param encrypted whether the handler's idempotency record would be encrypted
     */
    Future<Reply> submit(Call call, Command<?> command, boolean encrypted);
  }

  private final Destination destination;
  private volatile @Nullable Future<Reply> response;

  public Detour(Destination destination) {
    this.destination = destination;
  }

  /** The response, once the handler has ended; {@code untaken} gives it if it had no command. */
  public Future<Reply> after(Future<Reply> handled, Supplier<Future<Reply>> untaken) {
    return handled.transform(ended -> Objects.requireNonNullElseGet(response, untaken));
  }

  <R> Future<R> take(Call call, Command<?> command, boolean encrypted) {
    if (response != null) {
      throw new IllegalStateException("the handler of " + call.route() + " has two commands");
    }
    Future<Reply> submitted = destination.submit(call, command, encrypted);
    response = submitted;
    return submitted.transform(ended -> Future.failedFuture("the command took a detour"));
  }
}
