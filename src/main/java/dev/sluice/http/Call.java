package dev.sluice.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.Internal;
import dev.sluice.config.Sha256;
import dev.sluice.database.ReadAllowance;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An authenticated request that has passed the limits, with its whole body. */
public final class Call {
  private static final Pattern IDEMPOTENCY_KEY = Pattern.compile("[ -~]{1,255}");
  private static final Pattern VERSION_TAG = Pattern.compile("\"\\d{1,18}\"");
  private static final int PART_BYTES = 64 << 10;

  private final RoutingContext context;
  private final Operation operation;
  private final Caller caller;
  private final Buffer bytes;
  private final Fields query;
  private final Fields body;
  private final RequestMemory memory;
  private final @Nullable SavedCall saved;
  private final @Nullable Object attachment;
  private @Nullable Page page;

  Call(
      RoutingContext context,
      Operation operation,
      Caller caller,
      Buffer bytes,
      RequestMemory memory) {
    this(context, operation, caller, bytes, memory, null, null);
  }

  /** If {@code saved} is given, it stands in for the request's path, query and headers. */
  private Call(
      RoutingContext context,
      Operation operation,
      Caller caller,
      Buffer bytes,
      RequestMemory memory,
      @Nullable SavedCall saved,
      @Nullable Object attachment) {
    this.saved = saved;
    this.attachment = attachment;
    this.memory = memory;
    this.context = context;
    this.operation = operation;
    this.caller = caller;
    this.bytes = bytes;
    this.query = readQuery();
    this.body = new Fields(readBody(), "").only(operation.bodyNames());
  }

  public Caller caller() {
    return caller;
  }

  /** The same request from a caller with another role. */
  @Internal
  public Call as(Role role) {
    return new Call(context, operation, caller.withRole(role), bytes, memory, saved, attachment);
  }

  /** The same request, with an object that passes through its handler unseen. */
  @Internal
  public Call with(Object attached) {
    return new Call(context, operation, caller, bytes, memory, saved, attached);
  }

  @Internal
  public <T> Optional<T> attachment(Class<T> type) {
    return type.isInstance(attachment) ? Optional.of(type.cast(attachment)) : Optional.empty();
  }

  /** What {@link Handlers#rerun} needs besides the body. */
  @Internal
  public SavedCall save() {
    JsonObject parameters = new JsonObject();
    context.pathParams().keySet().forEach(name -> parameters.put(name, path(name)));
    JsonObject headers = new JsonObject();
    header("If-Match").ifPresent(tag -> headers.put("If-Match", tag));
    return new SavedCall(
        operation.id(),
        operation.method().name(),
        context.normalizedPath(),
        parameters,
        context.request().query(),
        headers,
        caller);
  }

  /** A saved request, on this one's connection and memory. */
  Call restore(Operation savedOperation, SavedCall request, Buffer body, Object attached) {
    return new Call(context, savedOperation, request.caller(), body, memory, request, attached);
  }

  /** Whether the contract keeps the operation to admins. */
  @Internal
  public boolean isAdminOnly() {
    return operation.role() == Role.ADMIN;
  }

  /** Whether the response holds a key or a signing secret. */
  @Internal
  public boolean returnsSecret() {
    return operation.access().returnsSecret();
  }

  /** Whether an admin is stopping something, such as by a pause or a block. */
  @Internal
  public boolean isUrgent() {
    return UrgentRequests.include(caller, operation, body.json());
  }

  /** Whether an admin is creating an account for an address, as the block of one may need. */
  @Internal
  public boolean mayPrepareBlock() {
    return UrgentRequests.mayPrepareBlock(caller, operation, body.json());
  }

  /** The path's {@code id}. */
  public String id() {
    return path("id");
  }

  public String path(String name) {
    String value = saved == null ? context.pathParam(name) : saved.parameters().getString(name);
    return StrictJson.storable(requireNonNull(value), name);
  }

  public Fields query() {
    return query;
  }

  /**
   * The query parameter {@code account}, which only operators and admins may set to another
   * account.
   */
  public Optional<String> accountFilter() {
    Optional<String> requested = query.optional("account", Fields.id("acct"));
    if (caller.isStaff()) {
      return requested;
    }
    if (requested.isPresent() && !caller.is(requested.get())) {
      throw Refusal.forbidden("account: only an operator or admin can list another account's");
    }
    return Optional.of(caller.account());
  }

  /** The page that the request asks for, with memory reserved for it. */
  public Page page() {
    if (page == null) {
      Page asked = Page.of(query);
      page =
          new Page(
              asked.limit(), asked.cursor(), memory.allowPage(asked.rowsToRead()), asked.range());
    }
    return page;
  }

  /**
   * Holds more of the caller's share of memory until the response is ready, for work that needs
   * much more than the body. Throws a {@link Refusal} if there is no room.
   */
  @Internal
  public void reserve(long moreBytes) {
    memory.reserve(moreBytes);
  }

  /** The memory that this request holds so far. */
  @Internal
  public long heldBytes() {
    return memory.heldBytes();
  }

  /** Bytes for a streamed response to read at a time. It keeps them until it ends. */
  @Internal
  public ReadAllowance streamAllowance() {
    return memory.allowStream();
  }

  /** The most memory that one caller can hold, when nobody else holds any. */
  @Internal
  public long maxShareBytes() {
    return memory.maxShareBytes();
  }

  public Fields body() {
    return body;
  }

  /** The raw body, for an operation whose contract declares no fields. */
  public Buffer bytes() {
    return bytes;
  }

  public Optional<String> header(String name) {
    return Optional.ofNullable(
        saved == null ? context.request().getHeader(name) : saved.headers().getString(name));
  }

  /** The host and port that the client sent. The value is untrusted. */
  public String authority() {
    return Objects.toString(context.request().authority(), "");
  }

  /** Whether the client has closed the connection, so that no response can reach it. */
  @Internal
  public boolean isDisconnected() {
    return context.response().closed();
  }

  public int localPort() {
    return context.request().localAddress().port();
  }

  public Optional<String> idempotencyKey() {
    Optional<String> key = header("Idempotency-Key");
    if (key.isPresent() && !IDEMPOTENCY_KEY.matcher(key.get()).matches()) {
      throw Refusal.invalid("Idempotency-Key", "must be 1 to 255 printable ASCII characters");
    }
    return key;
  }

  /** The version that {@code If-Match} names. Empty for {@code *}, which matches any. */
  @Internal
  public Optional<Long> expectedVersion() {
    Optional<String> tag = header("If-Match").map(String::strip).filter(text -> !text.equals("*"));
    if (tag.isPresent() && !VERSION_TAG.matcher(tag.get()).matches()) {
      throw Refusal.invalid("If-Match", "must be the object's version in quotes, such as \"3\"");
    }
    return tag.map(text -> Long.valueOf(text.replace("\"", "")));
  }

  /** The path as the contract writes it, such as {@code /v1/streams/{id}/close}. */
  @Internal
  public String route() {
    return operation.path();
  }

  /**
   * A digest that is equal for two requests exactly when they ask for the same thing. It detects
   * the reuse of an idempotency key for a different request. {@code If-Match} is left out: a client
   * that reads the object again after a lost response must still get that response.
   */
  public byte[] fingerprint() {
    String parameters = query.json().isEmpty() ? "" : StrictJson.canonical(query.json());
    String path = saved == null ? context.normalizedPath() : saved.path();
    String head = String.join("\n", operation.method().name(), path, parameters, "");
    return operation.rawBody()
        ? Sha256.ofParts(Stream.concat(Stream.of(head), rawParts()))
        : Sha256.of(head + StrictJson.canonical(body.json()));
  }

  /** In parts, so that a large file is not copied whole. */
  private Stream<String> rawParts() {
    return IntStream.iterate(0, start -> start < bytes.length(), start -> start + PART_BYTES)
        .mapToObj(
            start ->
                bytes
                    .slice(start, Math.min(bytes.length(), start + PART_BYTES))
                    .toString(StandardCharsets.ISO_8859_1));
  }

  /** A flag must have a value, so that a bare {@code ?dry_run} is not mistaken for a real run. */
  private Fields readQuery() {
    JsonObject given = form(saved == null ? context.request().query() : saved.query());
    Fields fields = new Fields(given, "").only(operation.queryNames());
    for (String flag : operation.flagNames()) {
      if ("".equals(given.getString(flag))) {
        throw Refusal.invalid(flag, "must be true or false");
      }
    }
    dropEmpty(given);
    return fields;
  }

  /** Parses JSON regardless of the Content-Type, so that a plain {@code curl -d} works. */
  private JsonObject readBody() {
    if (operation.rawBody()) {
      return new JsonObject();
    }
    boolean isForm = operation.acceptsForm() && !bytes.toString().stripLeading().startsWith("{");
    if (!isForm) {
      return StrictJson.parse(bytes);
    }
    JsonObject given = form(bytes.toString());
    dropEmpty(given);
    return given;
  }

  /**
   * An empty value counts as absent: a blank form field, or the cursor of a paging loop's first
   * request.
   */
  private static void dropEmpty(JsonObject given) {
    given.getMap().values().removeIf(""::equals);
  }

  private static JsonObject form(@Nullable String encoded) {
    JsonObject fields = new JsonObject();
    if (encoded == null) {
      return fields;
    }
    for (String pair : encoded.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      String name = decode(parts[0], "query");
      if (fields.containsKey(name)) {
        throw Refusal.invalid(name, "is given twice");
      }
      if (!pair.isEmpty()) {
        fields.put(name, parts.length == 2 ? decode(parts[1], name) : "");
      }
    }
    return fields;
  }

  private static String decode(String text, String field) {
    try {
      return StrictJson.storable(URLDecoder.decode(text, UTF_8), field);
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid(field, "has a % that two hex digits do not follow");
    }
  }

  /** A query parameter that is {@code true} or {@code false}. */
  @Internal
  public Optional<Boolean> queryFlag(String name) {
    return query()
        .optional(
            name,
            text ->
                switch (text) {
                  case "true" -> true;
                  case "false" -> false;
                  default -> throw new IllegalArgumentException("must be true or false");
                });
  }
}
