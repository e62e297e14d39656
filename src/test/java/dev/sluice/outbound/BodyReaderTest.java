package dev.sluice.outbound;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.streams.ReadStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BodyReaderTest {
  private final RuntimeException tooLarge = new IllegalStateException("too large");
  private final FakeStream stream = new FakeStream();

  @Test
  void readsABodyOfExactlyTheLimit() {
    Future<Buffer> body = BodyReader.read(stream, 4, () -> tooLarge);
    stream.sendAndEnd("ab", "cd");
    assertThat(body.result()).hasToString("abcd");
  }

  @Test
  void reservesNothingOnceTheLimitIsPassed() {
    List<Integer> reserved = new ArrayList<>();
    Future<Buffer> body = BodyReader.read(stream, 4, () -> tooLarge, reserved::add);
    stream.sendAndEnd("ab", "cde", "f");
    assertThat(body.cause()).isSameAs(tooLarge);
    assertThat(reserved).containsExactly(2);
  }

  @Test
  void failsWithTheErrorOfAFullBudget() {
    RuntimeException full = new IllegalStateException("full");
    Future<Buffer> body =
        BodyReader.read(
            stream,
            4,
            () -> tooLarge,
            bytes -> {
              throw full;
            });
    stream.sendAndEnd("ab");
    assertThat(body.cause()).isSameAs(full);
  }

  @Test
  void neverReturnsPartOfABodyThatFailed() {
    RuntimeException reset = new IllegalStateException("reset");
    Future<Buffer> body = BodyReader.read(stream, 4, () -> tooLarge);
    stream.onError.handle(reset);
    stream.sendAndEnd("ab");
    assertThat(body.cause()).isSameAs(reset);
  }

  private static final class FakeStream implements ReadStream<Buffer> {
    private Handler<Throwable> onError = ignored -> {};
    private Handler<Buffer> onChunk = ignored -> {};
    private Handler<Void> onEnd = ignored -> {};

    void sendAndEnd(String... chunks) {
      for (String chunk : chunks) {
        onChunk.handle(Buffer.buffer(chunk));
      }
      onEnd.handle(null);
    }

    @Override
    public FakeStream exceptionHandler(Handler<Throwable> handler) {
      onError = handler;
      return this;
    }

    @Override
    public FakeStream handler(Handler<Buffer> handler) {
      onChunk = handler;
      return this;
    }

    @Override
    public FakeStream endHandler(Handler<Void> handler) {
      onEnd = handler;
      return this;
    }

    @Override
    public FakeStream pause() {
      return this;
    }

    @Override
    public FakeStream resume() {
      return this;
    }

    @Override
    public FakeStream fetch(long amount) {
      return this;
    }
  }
}
