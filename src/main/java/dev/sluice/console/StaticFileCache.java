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

/** Serves content that cannot change while the gateway runs, caching it on first request. */
final class StaticFileCache {
  private final Vertx vertx;

  /** Bounded, because it holds only resources that exist in the jar. */
  private final Map<String, Reply> cache = new ConcurrentHashMap<>();

  StaticFileCache(Vertx vertx) {
    this.vertx = vertx;
  }

  Future<Reply> file(Call call, String path, String contentType) {
    return serve(call, path, contentType + "; charset=utf-8", () -> read(path));
  }

  /**
   * Serves the content with an ETag. Browsers revalidate on every visit, so an upgrade never mixes
   * old modules with new ones.
   */
  Future<Reply> serve(Call call, String name, String contentType, Callable<String> source) {
    Reply known = cache.get(name);
    Future<Reply> reply =
        known != null
            ? Future.succeededFuture(known)
            : vertx
                .executeBlocking(() -> withEtag(contentType, source.call()))
                .onSuccess(made -> cache.put(name, made));
    return reply.map(whole -> isCurrent(call, whole) ? unchanged(whole) : whole);
  }

  private static Reply withEtag(String contentType, String text) {
    return new Reply(200, contentType, Buffer.buffer(text), Map.of())
        .withHeader("etag", '"' + Sha256.hex(text) + '"')
        .withHeader("cache-control", "no-cache");
  }

  /**
   * Matches by substring: a compressing proxy may have made the ETag weak, and a client may send
   * several.
   */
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
