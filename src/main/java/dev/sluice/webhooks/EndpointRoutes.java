package dev.sluice.webhooks;

import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.Work;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import dev.sluice.database.Enums;
import dev.sluice.http.Call;
import dev.sluice.http.Caller;
import dev.sluice.http.Fields;
import dev.sluice.http.Handlers;
import dev.sluice.http.Page;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.outbound.AddressGuard;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** {@code /v1/webhook-endpoints}: an account manages its own, and an admin anyone's. */
public final class EndpointRoutes implements Routes {
  private static final int MAX_ENDPOINTS_PER_ACCOUNT = 200;
  private static final long MAX_OVERLAP_SECONDS = Duration.ofDays(1).toSeconds();

  private final Books books;
  private final EndpointStore store;
  private final AddressGuard guard;
  private final MasterKey masterKey;

  public EndpointRoutes(Books books, Database database, AddressGuard guard, MasterKey masterKey) {
    this.books = books;
    this.store = new EndpointStore(database);
    this.guard = guard;
    this.masterKey = masterKey;
  }

  @Override
  public void mount(Handlers handlers) {
    books
        .versions()
        .register("/v1/webhook-endpoints/{id}", EndpointStore.LOCKED, Endpoint::version);
    handlers.on("createWebhookEndpoint", this::create);
    handlers.on("listWebhookEndpoints", this::list);
    handlers.on("getWebhookEndpoint", this::show);
    handlers.on("updateWebhookEndpoint", this::update);
    handlers.on("deleteWebhookEndpoint", call -> move(call, Endpoint.Status.DELETED, "deleted"));
    handlers.on("pauseWebhookEndpoint", call -> move(call, Endpoint.Status.PAUSED, "paused"));
    handlers.on("resumeWebhookEndpoint", call -> move(call, Endpoint.Status.ACTIVE, "resumed"));
    handlers.on("rotateWebhookSecret", this::rotate);
    handlers.on("testWebhookEndpoint", this::test);
  }

  /** A command on the endpoint in the path, which the caller must manage. */
  static Command<Reply> onEndpoint(Call call, BiFunction<Work, Endpoint, JsonObject> rule) {
    String id = call.id();
    Caller caller = call.caller();
    return Command.of(
        needs -> needs.row(EndpointStore.LOCKED, id),
        work ->
            Reply.ok(
                rule.apply(
                    work, EndpointStore.managed(work.find(EndpointStore.LOCKED, id), caller))));
  }

  private Future<Reply> create(Call call) {
    Subscription subscription = Subscription.read(call.body());
    EndpointHeaders headers = EndpointHeaders.read(call.body()).orElse(EndpointHeaders.NONE);
    Caller caller = call.caller();
    Command<Reply> command =
        Command.of(
            needs -> needs.row(EndpointStore.COUNTS, caller.account()),
            work -> Reply.created(open(work, caller, subscription, headers)));
    return withUrlCheck(call, command).compose(checked -> books.answerWithSecret(call, checked));
  }

  private JsonObject open(
      Work work, Caller caller, Subscription subscription, EndpointHeaders headers) {
    String account = caller.account();
    if (subscription.allAccounts()) {
      requireOwnAdmin(caller, account);
    }
    long endpoints =
        work.find(EndpointStore.COUNTS, account)
            .map(EndpointStore.EndpointCount::endpoints)
            .orElse(0L);
    if (endpoints >= MAX_ENDPOINTS_PER_ACCOUNT) {
      throw Refusal.rule(
          "too_many_endpoints",
          "an account can have " + MAX_ENDPOINTS_PER_ACCOUNT + " endpoints; delete one first");
    }
    work.put(EndpointStore.COUNTS, new EndpointStore.EndpointCount(account, endpoints + 1));
    String id = work.newId("whe");
    Secret secret = Secret.generate();
    Endpoint.Secrets sealed = Endpoint.Secrets.only(secret.seal(masterKey, id));
    return new Endpoint(
            id,
            account,
            subscription.withHeaders(headers.seal(masterKey, id)),
            Endpoint.Status.ACTIVE,
            null,
            sealed,
            work.now(),
            work.now(),
            1)
        .save(work, "created")
        .toJson()
        .put("secret", secret.reveal());
  }

  private Future<Reply> show(Call call) {
    return store
        .managed(call.id(), call.caller())
        .compose(
            endpoint ->
                store
                    .queueState(endpoint.id())
                    .map(state -> Reply.ok(state.addTo(endpoint.toJson()))));
  }

  private Future<Reply> list(Call call) {
    Page page = call.page();
    Caller caller = call.caller();
    Optional<String> asked = call.query().optional("account", Fields.id("acct"));
    if (!caller.isAdmin() && !asked.map(caller::is).orElse(true)) {
      throw Refusal.forbidden("account: only an admin can list another account's endpoints");
    }
    return store
        .list(page, caller.isAdmin() ? asked : Optional.of(caller.account()))
        .map(found -> page.reply(found, Endpoint::id, Endpoint::toJson));
  }

  private Future<Reply> update(Call call) {
    UnaryOperator<Subscription> edit = Subscription.edit(call.body());
    Optional<EndpointHeaders> headers = EndpointHeaders.read(call.body());
    Command<Reply> command =
        onEndpoint(
            call,
            (work, endpoint) -> {
              Subscription next =
                  withHeaders(endpoint, edit.apply(endpoint.subscription()), headers);
              if (next.allAccounts() && !endpoint.subscription().allAccounts()) {
                requireOwnAdmin(call.caller(), endpoint.account());
              }
              if (!next.sendsAs(endpoint.subscription())) {
                Replay.bringRetriesForward(work, endpoint);
              }
              return next.equals(endpoint.subscription())
                  ? endpoint.toJson()
                  : endpoint.subscribedTo(next, work.now()).save(work, "updated").toJson();
            });
    return withUrlCheck(call, command).compose(checked -> books.answer(call, checked));
  }

  /** Stored values never follow the URL to another host, where whoever moved it could read them. */
  private Subscription withHeaders(
      Endpoint endpoint, Subscription next, Optional<EndpointHeaders> given) {
    if (given.isPresent()) {
      return next.withHeaders(given.get().seal(masterKey, endpoint.id()));
    }
    if (!next.headers().names().isEmpty() && !next.hasHostOf(endpoint.subscription())) {
      throw Refusal.invalid(
          "headers", "must be given again, or removed, when the URL moves to another host");
    }
    return next;
  }

  private Future<Reply> move(Call call, Endpoint.Status status, String eventName) {
    return books.answer(
        call,
        onEndpoint(
            call,
            (work, endpoint) ->
                endpoint.become(status, null, work.now()).save(work, eventName).toJson()));
  }

  private Future<Reply> rotate(Call call) {
    Duration overlap =
        Duration.ofSeconds(
            call.body()
                .number("overlap_seconds", 0, MAX_OVERLAP_SECONDS)
                .orElse(MAX_OVERLAP_SECONDS));
    Secret secret = Secret.generate();
    return books.answerWithSecret(
        call,
        onEndpoint(
            call,
            (work, endpoint) ->
                endpoint
                    .rotatedTo(secret.seal(masterKey, endpoint.id()), overlap, work.now())
                    .save(work, "secret_rotated")
                    .toJson()
                    .put("secret", secret.reveal())));
  }

  /** Emits a normal event, so that the test exercises the whole delivery path. */
  private Future<Reply> test(Call call) {
    return books.answer(
        call,
        onEndpoint(
            call,
            (work, endpoint) -> {
              if (endpoint.status() != Endpoint.Status.ACTIVE) {
                throw Refusal.invalidStatus(
                    "the endpoint is " + Enums.name(endpoint.status()) + "; resume it first");
              }
              work.emit("webhook_endpoint.test", endpoint.toJson(), endpoint.account());
              return endpoint.toJson();
            }));
  }

  /**
   * Replaces the command with one that rejects the request if its URL is forbidden. The rejection
   * is a command so that a repeated idempotency key still gets its first response. A host name that
   * does not resolve yet is accepted, since every attempt checks the address again.
   */
  private Future<Command<Reply>> withUrlCheck(Call call, Command<Reply> command) {
    Optional<URI> url = call.body().optional("url", AddressGuard::parseUrl);
    if (url.isEmpty()) {
      return Future.succeededFuture(command);
    }
    return guard
        .target(url.get())
        .map(command)
        .otherwise(
            failure -> failure instanceof AddressGuard.Forbidden ? rejecting(failure) : command);
  }

  private static Command<Reply> rejecting(Throwable forbidden) {
    return Command.of(
        needs -> {},
        work -> {
          throw Refusal.invalid("url", forbidden.getMessage() + " in SLUICE_ALLOWED_NETWORKS");
        });
  }

  private static void requireOwnAdmin(Caller caller, String owner) {
    if (!caller.isAdmin() || !caller.is(owner)) {
      throw Refusal.forbidden(
          "all_accounts: only an admin's own endpoint can get everyone's events");
    }
  }
}
