package dev.sluice.books;

import dev.sluice.config.MasterKey;
import dev.sluice.http.Call;
import dev.sluice.http.Caller;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import io.vertx.core.buffer.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * Commits a request's command and its idempotency record together. A repeat of the request with the
 * same key gets the first response again.
 */
final class IdempotentCommand implements Command<Reply> {
  /** A stored response is held as a row, decrypted, and in the socket's copy. */
  private static final int REPLAY_COPIES = 3;

  /** Ends a command whose first response was too large to load with its record. */
  static final class LargeReplay extends RuntimeException {
    private final String key;
    private final int bodyBytes;

    private LargeReplay(AnswerStore.StoredResponse first) {
      super(null, null, false, false);
      this.key = first.key();
      this.bodyBytes = first.bodyBytes();
    }

    long memoryBytes() {
      return (long) REPLAY_COPIES * bodyBytes;
    }
  }

  private final Command<Reply> command;
  private final Caller caller;
  private final @Nullable String recordKey;
  private final Buffer fingerprint;
  private final boolean returnsSecret;
  private final @Nullable MasterKey encryptionKey;

  /** If {@code encryptionKey} is given, the stored response is encrypted. */
  IdempotentCommand(Call call, Command<Reply> command, @Nullable MasterKey encryptionKey) {
    this.command = command;
    this.caller = call.caller();
    this.recordKey = call.idempotencyKey().map(key -> AnswerStore.key(caller, key)).orElse(null);
    this.fingerprint = recordKey == null ? Buffer.buffer(0) : Buffer.buffer(call.fingerprint());
    this.returnsSecret = call.returnsSecret();
    this.encryptionKey = encryptionKey;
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
    return work.find(AnswerStore.ROWS, key)
        .map(this::replay)
        .orElseGet(() -> applyAndRecord(work, key));
  }

  /**
   * Stores a final rejection too: a delayed duplicate must not succeed after the client saw an
   * error.
   */
  private Reply applyAndRecord(Work work, String key) {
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
        encryptionKey == null
            ? reply.body()
            : Buffer.buffer(encryptionKey.seal(reply.body().getBytes(), key));
    work.put(
        AnswerStore.ROWS,
        new AnswerStore.StoredResponse(
            key, storedFingerprint(), reply.status(), body, body.length(), work.now()));
    return reply;
  }

  /** Loads the first response and replays it. Reserve its memory first. */
  Command<Reply> finish(LargeReplay large) {
    return Command.of(
        needs -> needs.row(AnswerStore.WHOLE, large.key),
        work ->
            replay(
                work.find(AnswerStore.WHOLE, large.key)
                    .orElseThrow(
                        () ->
                            Refusal.conflict(
                                "idempotency_conflict",
                                "Idempotency-Key was used for this request, and has just expired"))));
  }

  /** A secret is replayed only to the key that was first shown it. */
  private Buffer storedFingerprint() {
    return returnsSecret ? fingerprint.copy().appendString(caller.credential()) : fingerprint;
  }

  private Reply replay(AnswerStore.StoredResponse first) {
    // Release 0.1.0 did not record who was shown a secret, and its keys had no limits.
    boolean recordsNoKey = first.fingerprint().equals(fingerprint) && caller.grant().isUnlimited();
    if (!recordsNoKey && !first.fingerprint().equals(storedFingerprint())) {
      throw Refusal.conflict(
          "idempotency_conflict",
          "Idempotency-Key was already used for a different request"
              + (returnsSecret ? ", or with another API key" : "")
              + "; use a new key");
    }
    if (!first.isWhole()) {
      throw new LargeReplay(first);
    }
    Buffer body =
        encryptionKey == null
            ? first.body()
            : Buffer.buffer(encryptionKey.open(first.body().getBytes(), first.key()));
    return Reply.json(first.status(), body).withHeader("idempotent-replayed", "true");
  }
}
