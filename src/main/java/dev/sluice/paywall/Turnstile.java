package dev.sluice.paywall;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Internal;
import dev.sluice.accounts.PublicUrl;
import dev.sluice.books.Books;
import dev.sluice.bus.Timeouts;
import dev.sluice.database.Database;
import dev.sluice.database.DatabaseUnavailable;
import dev.sluice.database.Ids;
import dev.sluice.http.Handlers;
import dev.sluice.http.RateLimit;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.RequestBody;
import dev.sluice.http.Routes;
import dev.sluice.memory.MemoryBudget;
import dev.sluice.payments.PayeeCheck;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.RpcException;
import dev.sluice.x402.Facilitator;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.net.URI;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The paywall proxy routes, {@code /paywall/{id}/...}. Callers need no API key: they pay, and the
 * request is forwarded to the merchant's server.
 */
public final class Turnstile implements Routes {
  private static final Logger LOG = LoggerFactory.getLogger(Turnstile.class);
  private static final List<String> METHODS =
      List.of("Get", "Head", "Post", "Put", "Patch", "Delete");
  private static final int MAX_BODY_BYTES = 1 << 20;
  private static final long MAX_DISCARDED_BYTES = 16L * MAX_BODY_BYTES;
  private static final Duration BODY_TIMEOUT = Duration.ofSeconds(20);

  /** Several frameworks take the real method from a parameter, and PHP reads ".method" as it. */
  private static final Pattern METHOD_OVERRIDE =
      Pattern.compile("(?i)(^|[&;])\\s*[_.]method(=|\\[|$)");

  private final Books books;
  private final PaywallStore store;
  private final Facilitator facilitator;
  private final Upstream upstream;
  private final Custody custody;
  private final PublicUrl url;
  private final RateLimit rateLimit;
  private final PayeeCheck payees;
  private final ProxyLimiter limiter;

  public Turnstile(
      Books books,
      Database database,
      Facilitator facilitator,
      Upstream upstream,
      Custody custody,
      PublicUrl url,
      RateLimit rateLimit) {
    this(
        books,
        database,
        facilitator,
        upstream,
        custody,
        url,
        rateLimit,
        MemoryBudget.ofHeap(new CompositeMeterRegistry()));
  }

  /** With the memory budget that the rest of the process draws on. */
  @Internal
  public Turnstile(
      Books books,
      Database database,
      Facilitator facilitator,
      Upstream upstream,
      Custody custody,
      PublicUrl url,
      RateLimit rateLimit,
      MemoryBudget memory) {
    this.limiter = new ProxyLimiter(memory);
    this.books = books;
    this.store = new PaywallStore(database);
    this.facilitator = facilitator;
    this.upstream = upstream;
    this.custody = custody;
    this.url = url;
    this.rateLimit = rateLimit;
    this.payees = new PayeeCheck(database);
  }

  @Override
  public void mount(Handlers handlers) {
    for (String method : METHODS) {
      handlers.onRaw("callPaywall" + method, this::handle);
      handlers.onRaw("callPaywallRoot" + method, this::handle);
    }
  }

  private void handle(RoutingContext context) {
    HttpServerRequest request = context.request();
    request.pause();
    Promise<Void> sent = Promise.promise();
    Future.succeededFuture(String.valueOf(context.pathParam("id")))
        .compose(id -> find(request, id))
        .compose(paywall -> route(request, paywall, sent.future()))
        .otherwise(Turnstile::errorResponse)
        .compose(response -> respond(request, response))
        .onComplete(sent);
  }

  private Future<Paywall> find(HttpServerRequest request, String id) {
    rateLimit.admit(request);
    if (request.headers().contains(Headers.PAYWALL)) {
      throw Refusal.invalid("Sluice-Paywall", "shows that this call has been through a paywall");
    }
    Future<Optional<Paywall>> found =
        Ids.isWellFormed(id) ? store.find(id) : Future.succeededFuture(Optional.empty());
    return found.map(paywall -> paywall.orElseThrow(() -> Refusal.notFound("paywall")));
  }

  private Future<PaywallResponse> route(
      HttpServerRequest request, Paywall paywall, Future<Void> sent) {
    if (paywall.status() != Paywall.Status.ACTIVE) {
      throw Refusal.unavailable("paywall_paused", "the merchant has paused this paywall");
    }
    RequestPath path = pathBeneath(paywall, request.path());
    List<Price> prices = paywall.setup().prices().of(request.method().name(), path);
    if (prices.isEmpty()) {
      throw Refusal.notFound("route at this paywall");
    }
    if (prices.get(0).isFree()) {
      return readRequest(request, paywall, path, sent)
          .compose(call -> upstream.call(call, Map.of()));
    }
    return payable(paywall, prices).compose(offered -> sell(request, paywall, path, offered, sent));
  }

  /**
   * Leaves out the prices in assets that the merchant cannot be paid in, and rejects the call if
   * none is left.
   */
  private Future<List<Price>> payable(Paywall paywall, List<Price> prices) {
    List<Future<Optional<Refusal>>> checks =
        prices.stream()
            .map(price -> payees.refusal(paywall.account(), price.asset(), List.of()))
            .toList();
    return Future.all(checks)
        .map(
            all -> {
              List<Price> offered =
                  IntStream.range(0, prices.size())
                      .filter(index -> checks.get(index).result().isEmpty())
                      .mapToObj(prices::get)
                      .toList();
              if (offered.isEmpty()) {
                throw PaidCall.withoutReason(checks.get(0).result().orElseThrow());
              }
              return offered;
            });
  }

  private Future<PaywallResponse> sell(
      HttpServerRequest request,
      Paywall paywall,
      RequestPath path,
      List<Price> prices,
      Future<Void> sent) {
    PaymentOptions options =
        PaymentOptions.of(
            base(request, paywall) + path.raw(), prices, paywall, custody, facilitator.network());
    String signature = request.getHeader(PaymentOptions.SIGNATURE);
    if (signature == null) {
      return Future.succeededFuture(
          options.paymentRequired(PaymentOptions.SIGNATURE + " header is required"));
    }
    JsonObject payload = PaymentOptions.decode(signature);
    return readRequest(request, paywall, path, sent)
        .compose(
            call ->
                facilitator.holdingStop(
                    new PaidCall(books, facilitator, upstream, call, options, payload)::run));
  }

  /**
   * Reads the request's body under a lease from the limiter, which is held until the response has
   * been sent.
   */
  private Future<PaywallRequest> readRequest(
      HttpServerRequest request, Paywall paywall, RequestPath path, Future<Void> sent) {
    String query = query(request);
    ProxyLimiter.Lease lease =
        limiter.lease(paywall.id(), paywall.account(), rateLimit.clientOf(request));
    sent.onComplete(ended -> lease.release());
    String base = base(request, paywall);
    return Timeouts.within(BODY_TIMEOUT, RequestBody.read(request, MAX_BODY_BYTES, lease))
        .recover(RequestBody::asRefusal)
        .map(
            bytes ->
                new PaywallRequest(
                    paywall, request.method(), path, query, request.headers(), base, bytes, lease));
  }

  /**
   * Uses the path as received. The router matched a normalized path, which is not what the upstream
   * gets.
   */
  private static RequestPath pathBeneath(Paywall paywall, String fullPath) {
    if (!fullPath.startsWith(paywall.path())) {
      throw Refusal.invalid("path", "must start with " + paywall.path());
    }
    String rest = fullPath.substring(paywall.path().length());
    try {
      return rest.isEmpty() ? RequestPath.NONE : RequestPath.parse(rest);
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid("path", String.valueOf(e.getMessage()));
    }
  }

  private static String query(HttpServerRequest request) {
    String query = request.query();
    if (query == null) {
      return "";
    }
    try {
      if (query.matches("[!-~]*")
          && !METHOD_OVERRIDE.matcher(URLDecoder.decode(query, UTF_8)).find()) {
        return "?" + query;
      }
    } catch (IllegalArgumentException badEscape) {
      throw Refusal.invalid("query", "has a % that two hex digits do not follow");
    }
    throw Refusal.invalid("query", "must be percent-encoded, and have no _method");
  }

  /** The Host header is untrusted, but is only echoed to the client that sent it. */
  private String base(HttpServerRequest request, Paywall paywall) {
    return url.configured().map(URI::toString).orElseGet(() -> "http://" + request.authority())
        + paywall.path();
  }

  private static Future<Void> respond(HttpServerRequest request, PaywallResponse response) {
    RequestBody.discard(request, MAX_DISCARDED_BYTES);
    return response.sendTo(request.response());
  }

  private static PaywallResponse errorResponse(Throwable failure) {
    if (failure instanceof DatabaseUnavailable || failure instanceof RpcException) {
      String code =
          failure instanceof RpcException ? "network_unavailable" : "database_unavailable";
      return errorResponse(
          Refusal.unavailable(code, "the gateway cannot take calls just now; try again"));
    }
    if (failure instanceof Refusal refusal) {
      Reply reply = refusal.reply();
      return PaywallResponse.of(refusal.isPassing() ? reply.withHeader("retry-after", "1") : reply);
    }
    LOG.error("A call to a paywall broke", failure);
    return PaywallResponse.problem(500, "internal_error", "the gateway broke; see its log");
  }
}
