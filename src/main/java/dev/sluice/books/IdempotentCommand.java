package dev.sluice.books;

import dev.sluice.config.MasterKey;
import dev.sluice.http.Call;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import io.vertx.core.buffer.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * A request's command together with its idempotency record, so that both are one commit. The same
 * request under the same key gets the first answer again.
 */
final class IdempotentCommand implements Command<Reply> {
  private final Command<Reply> command;
  private final Caller caller;
  private final @Nullable String recordKey;
  private final Buffer fingerprint;
  private final @Nullable MasterKey sealing;

  /** With a {@code sealing} key the stored answer is encrypted. */
  IdempotentCommand(Call call, Command<Reply> command, @Nullable MasterKey sealing) {
    this.command = command;
    this.caller = call.caller();
    this.recordKey = call.idempotencyKey().map(key -> AnswerStore.key(caller, key)).orElse(null);
    this.fingerprint = recordKey == null ? Buffer.buffer(0) : Buffer.buffer(call.fingerprint());
    this.sealing = sealing;
  }

  @Override
  public void declare(Needs needs) {
    command.declare(needs);
    if (recordKey != null) {
      needs.row(AnswerStore.ROWS, recordKey);
    }
  }

  @Override
  public Reply apply(Work work) {
    work.actAs(caller);
    String key = recordKey;
    if (key == null) {
      return command.apply(work);
    }
    return work.find(AnswerStore.ROWS, key).map(this::replay).orElseGet(() -> answer(work, key));
  }

  /** A verdict is kept too: a delayed duplicate must not succeed where the client saw a refusal. */
  private Reply answer(Work work, String key) {
    Reply reply =
        work.attempt(
            () -> command.apply(work),
            refusal -> {
              if (!refusal.isVerdict()) {
                throw refusal;
              }
              return refusal.reply();
            });
    Buffer body =
        sealing == null ? reply.body() : Buffer.buffer(sealing.seal(reply.body().getBytes(), key));
    work.put(
        AnswerStore.ROWS,
        new AnswerStore.Answer(key, fingerprint, reply.status(), body, work.now()));
    return reply;
  }

  private Reply replay(AnswerStore.Answer first) {
    if (!first.fingerprint().equals(fingerprint)) {
      throw Refusal.conflict(
          "idempotency_conflict",
          "Idempotency-Key was already used for a different request; use a new key");
    }
    Buffer body =
        sealing == null
            ? first.body()
            : Buffer.buffer(sealing.open(first.body().getBytes(), first.key()));
    return Reply.json(first.status(), body).withHeader("idempotent-replayed", "true");
  }
}
