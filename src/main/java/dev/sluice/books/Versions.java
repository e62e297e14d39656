package dev.sluice.books;

import dev.sluice.Internal;
import dev.sluice.http.Call;
import dev.sluice.http.Refusal;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Enforces {@code If-Match}. A feature registers the path of its objects once, and every request at
 * or beneath that path is then checked against the locked row, in the commit that acts on it.
 */
@Internal
public final class Versions {
  private final Map<String, Function<Call, Command<Optional<Long>>>> readers =
      new ConcurrentHashMap<>();

  Versions() {}

  /** For objects whose key in {@code locked} is the path's {@code id}. */
  public <V> void register(String path, Table<String, V> locked, Function<V, Long> version) {
    register(path, call -> of(locked, call.id(), version));
  }

  /**
   * For objects that are found in another way.
   *
   * @param path as the contract writes it, such as {@code /v1/streams/{id}}
   * @param reader locks the object and gives its version, or nothing if it does not exist
   */
  public void register(String path, Function<Call, Command<Optional<Long>>> reader) {
    readers.put(path, reader);
  }

  /** Reads the version of one row. */
  public static <K, V> Command<Optional<Long>> of(
      Table<K, V> locked, K key, Function<V, Long> version) {
    return Command.of(needs -> needs.row(locked, key), work -> work.find(locked, key).map(version));
  }

  /** The command itself, if the request has no {@code If-Match}. */
  <R> Command<R> guard(Call call, Command<R> command) {
    Optional<Long> expected = call.expectedVersion();
    if (expected.isEmpty()) {
      return command;
    }
    Command<Optional<Long>> reader = readerFor(call.route()).apply(call);
    return Command.of(
        needs -> {
          command.declare(needs);
          reader.declare(needs);
        },
        work -> {
          Optional<Long> current = reader.apply(work);
          if (current.equals(expected)) {
            return command.apply(work);
          }
          requireAccess(work, command);
          throw changed(expected.get(), current);
        });
  }

  private Function<Call, Command<Optional<Long>>> readerFor(String route) {
    for (String path = route; !path.isEmpty(); path = path.substring(0, path.lastIndexOf('/'))) {
      Function<Call, Command<Optional<Long>>> reader = readers.get(path);
      if (reader != null) {
        return reader;
      }
    }
    throw Refusal.invalid("If-Match", "needs a path that names an object with a version");
  }

  /** Only the command knows who may run it, and a stranger must not learn of the object. */
  private static void requireAccess(Work work, Command<?> command) {
    try {
      work.rehearse(() -> command.map(result -> true).apply(work));
    } catch (Refusal refusal) {
      if (refusal.deniesAccess()) {
        throw refusal;
      }
    }
  }

  private static Refusal changed(long expected, Optional<Long> current) {
    return new Refusal(
        Refusal.Kind.PRECONDITION_FAILED,
        "version_changed",
        "If-Match names version %d, but the object %s; read it again"
            .formatted(
                expected, current.map(found -> "is at version " + found).orElse("does not exist")));
  }
}
