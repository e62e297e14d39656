package dev.sluice.reports;

import dev.sluice.http.Json;
import dev.sluice.http.Reply;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Joins fixed text and streamed parts into one download. */
final class Body implements Reply.Chunks {
  private final Deque<Reply.Chunks> parts = new ArrayDeque<>();

  Body add(Reply.Chunks part) {
    parts.add(part);
    return this;
  }

  Body add(String text) {
    Iterator<String> once = List.of(text).iterator();
    return add(
        () ->
            Future.succeededFuture(
                once.hasNext() ? Optional.of(Buffer.buffer(once.next())) : Optional.empty()));
  }

  /**
   * A JSON object with the fields of {@code head}, and then the array {@code name}, which the parts
   * continue.
   */
  Reply asJson(Json head, String name) {
    add("]}\n");
    return Reply.streamed(
        "application/json",
        Buffer.buffer("{" + JsonLayout.fields(head) + ",\"" + name + "\":["),
        this);
  }

  Reply asFile(String contentType, String filename, String head) {
    return Reply.streamed(contentType + "; charset=utf-8", Buffer.buffer(head), this)
        .withHeader("content-disposition", "attachment; filename=\"" + filename + "\"");
  }

  @Override
  public Future<Optional<Buffer>> next() {
    Reply.Chunks part = parts.peek();
    if (part == null) {
      return Future.succeededFuture(Optional.empty());
    }
    return part.next()
        .compose(
            chunk -> {
              if (chunk.isPresent()) {
                return Future.succeededFuture(chunk);
              }
              parts.remove();
              return next();
            });
  }
}
