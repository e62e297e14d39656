package dev.sluice.http;

import dev.sluice.Internal;
import io.vertx.core.json.JsonObject;
import org.jspecify.annotations.Nullable;

/** An API error, with a stable code and a message that says how to fix the request. */
public final class Refusal extends RuntimeException {
  private final Kind kind;
  private final String code;
  private final @Nullable String field;

  /** The categories of error, each with its HTTP status. */
  public enum Kind {
    BAD_REQUEST(400),
    UNAUTHORIZED(401),
    FORBIDDEN(403),
    NOT_FOUND(404),
    WRONG_METHOD(405),
    CONFLICT(409),
    TOO_LARGE(413),
    RULE(422),
    TOO_MANY(429),
    BROKEN(500),
    UNAVAILABLE(503),
    @Internal
    TOO_SLOW(408),
    @Internal
    PRECONDITION_FAILED(412);

    private final int status;

    Kind(int status) {
      this.status = status;
    }
  }

  public Refusal(Kind kind, String code, String detail) {
    this(kind, code, detail, null);
  }

  private Refusal(Kind kind, String code, String detail, @Nullable String field) {
    super(detail, null, false, false);
    this.kind = kind;
    this.code = code;
    this.field = field;
  }

  /** {@code problem} completes a sentence that begins with the field's name. */
  public static Refusal invalid(String field, String problem) {
    return new Refusal(Kind.BAD_REQUEST, "invalid_request", field + " " + problem, field);
  }

  public static Refusal unauthorized(String detail) {
    return new Refusal(Kind.UNAUTHORIZED, "unauthorized", detail);
  }

  public static Refusal forbidden(String detail) {
    return new Refusal(Kind.FORBIDDEN, "forbidden", detail);
  }

  /** Also used for other accounts' objects, so that an id's existence is not revealed. */
  public static Refusal notFound(String noun) {
    return new Refusal(Kind.NOT_FOUND, "not_found", "there is no such " + noun);
  }

  public static Refusal invalidStatus(String detail) {
    return conflict("invalid_status", detail);
  }

  public static Refusal conflict(String code, String detail) {
    return new Refusal(Kind.CONFLICT, code, detail);
  }

  public static Refusal rule(String code, String detail) {
    return new Refusal(Kind.RULE, code, detail);
  }

  public static Refusal unavailable(String code, String detail) {
    return new Refusal(Kind.UNAVAILABLE, code, detail);
  }

  public String code() {
    return code;
  }

  public String detail() {
    return String.valueOf(getMessage());
  }

  /** Whether the error is transient, so that the same request may succeed later. */
  public boolean isPassing() {
    return kind == Kind.UNAVAILABLE || kind == Kind.TOO_MANY;
  }

  /**
   * Whether a business rule or an object's state caused the error, and not a malformed request or a
   * transient condition.
   */
  public boolean isVerdict() {
    return kind == Kind.RULE || kind == Kind.CONFLICT;
  }

  /** Whether the caller may not see the object, or may not do this to it. */
  @Internal
  public boolean deniesAccess() {
    return kind == Kind.NOT_FOUND || kind == Kind.FORBIDDEN;
  }

  /** The error as an RFC 9457 problem response. */
  public Reply reply() {
    String title =
        io.netty.handler.codec.http.HttpResponseStatus.valueOf(kind.status).reasonPhrase();
    JsonObject problem =
        JsonObject.of("title", title, "status", kind.status, "code", code, "detail", detail());
    return Reply.json(kind.status, field == null ? problem : problem.put("field", field));
  }
}
