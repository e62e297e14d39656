package dev.sluice.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.config.Sha256;
import dev.sluice.http.Call;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;

/** What never changes while the gateway runs: read when first asked for, then kept in memory. */
final class StaticFileCache {
  private final Vertx vertx;

  /** Holds only what exists in the jar, which bounds it. */
  private final Map<String, Reply> kept = new ConcurrentHashMap<>();

  StaticFileCache(Vertx vertx) {
    this.vertx = vertx;
  }

  Future<Reply> file(Call call, String path, String contentType) {
    return serve(call, path, contentType + "; charset=utf-8", () -> read(path));
  }

  /** Browsers ask again at each visit, so an upgrade never mixes old modules with new ones. */
  Future<Reply> serve(Call call, String name, String contentType, Callable<String> source) {
    Reply known = kept.get(name);
    Future<Reply> reply =
        known != null
            ? Future.succeededFuture(known)
            : vertx
                .executeBlocking(() -> tagged(contentType, source.call()))
                .onSuccess(made -> kept.put(name, made));
    return reply.map(whole -> isCurrent(call, whole) ? unchanged(whole) : whole);
  }

  private static Reply tagged(String contentType, String text) {
    return new Reply(200, contentType, Buffer.buffer(text), Map.of())
        .withHeader("etag", '"' + Sha256.hex(text) + '"')
        .withHeader("cache-control", "no-cache");
  }

  /** A proxy that compresses may have made the tag weak, and a client may send several. */
  private static boolean isCurrent(Call call, Reply reply) {
    String tag = requireNonNull(reply.headers().get("etag"));
    return call.header("if-none-match").orElse("").contains(tag);
  }

  private static Reply unchanged(Reply reply) {
    return new Reply(304, reply.contentType(), Buffer.buffer(), reply.headers());
  }

  private static String read(String path) throws IOException {
    try (InputStream in = StaticFileCache.class.getResourceAsStream("/console/" + path)) {
      if (in == null) {
        throw Refusal.notFound("file");
      }
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
