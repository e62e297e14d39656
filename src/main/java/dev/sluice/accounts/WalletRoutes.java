package dev.sluice.accounts;

import dev.sluice.Internal;
import dev.sluice.assets.AssetStore;
import dev.sluice.assets.Assets;
import dev.sluice.books.Books;
import dev.sluice.books.Command;
import dev.sluice.books.LedgerTime;
import dev.sluice.config.MasterKey;
import dev.sluice.database.Database;
import dev.sluice.http.Call;
import dev.sluice.http.Handlers;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Address;
import dev.sluice.stellar.ChainState;
import dev.sluice.stellar.Challenge;
import dev.sluice.stellar.Custody;
import dev.sluice.stellar.EntryKey;
import dev.sluice.stellar.Rpc;
import dev.sluice.stellar.SigningKey;
import dev.sluice.stellar.Tag;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Wallet sign-in (SEP-10), and the file that tells wallets about it (SEP-1). */
public final class WalletRoutes implements Routes {
  /** A node further behind than this could still show a signer that has been removed. */
  private static final int MAX_NODE_LAG_LEDGERS = 6;

  private static final int MAX_SIGNATURE_JOBS = 200;

  private final Vertx vertx;
  private final Books books;
  private final Database database;
  private final Rpc rpc;
  private final Custody custody;
  private final PublicUrl publicUrl;
  private final SigningKey serverKey;
  private final Tokens tokens;
  private final WalletSettings settings;
  private final AtomicInteger signatureJobs = new AtomicInteger();

  public WalletRoutes(
      Vertx vertx,
      Books books,
      Database database,
      Rpc rpc,
      Custody custody,
      PublicUrl publicUrl,
      MasterKey masterKey) {
    this(
        vertx,
        books,
        database,
        rpc,
        custody,
        publicUrl,
        masterKey,
        new WalletSettings(Optional.empty(), false));
  }

  @Internal
  public WalletRoutes(
      Vertx vertx,
      Books books,
      Database database,
      Rpc rpc,
      Custody custody,
      PublicUrl publicUrl,
      MasterKey masterKey,
      WalletSettings settings) {
    this.settings = settings;
    this.vertx = vertx;
    this.books = books;
    this.database = database;
    this.rpc = rpc;
    this.custody = custody;
    this.publicUrl = publicUrl;
    this.serverKey = SigningKey.fromSeed(masterKey.derive("SEP-10"));
    this.tokens = new Tokens(vertx, masterKey);
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("getStellarToml", this::toml);
    handlers.on("getChallenge", this::challenge);
    handlers.on("signIn", this::signIn);
  }

  private Future<Reply> toml(Call call) {
    URI url = publicUrl.of(call);
    return new AssetStore(database)
        .all()
        .map(assets -> Reply.text("text/plain", toml(url, assets)));
  }

  private String toml(URI url, Assets assets) {
    StringBuilder toml =
        new StringBuilder()
            .append(line("VERSION", "2.7.0"))
            .append(line("NETWORK_PASSPHRASE", custody.network().passphrase()))
            .append(line("WEB_AUTH_ENDPOINT", url + "/auth"))
            .append(line("SIGNING_KEY", serverKey.address().text()))
            .append(line("ACCOUNTS", List.of(custody.account().text())))
            .append("\n[DOCUMENTATION]\n")
            .append(line("ORG_NAME", settings.organization().orElse(url.getHost())))
            .append(line("ORG_URL", url.toString()));
    for (Asset asset : assets.watched()) {
      if (assets.isEnabled(asset)) {
        toml.append("\n[[CURRENCIES]]\n")
            .append(
                asset.isNative()
                    ? line("code", "native")
                    : line("code", asset.code()) + line("issuer", asset.issuer()));
      }
    }
    return toml.toString();
  }

  /** A string or a list of strings in JSON is also valid TOML. */
  private static String line(String name, Object value) {
    return name + " = " + io.vertx.core.json.Json.encode(value) + "\n";
  }

  private Future<Reply> challenge(Call call) {
    Address client = call.query().required("account", Address::parse);
    Optional<Tag> memo = call.query().optional("memo", Tag::parse);
    URI url = publicUrl.of(call);
    String domain = url.getAuthority();
    if (custody.owns(client) || client.account().equals(serverKey.address())) {
      throw Refusal.invalid("account", "must be your wallet, not one of the gateway's accounts");
    }
    if (memo.isPresent() && client.isMuxed()) {
      throw Refusal.invalid("memo", "cannot be given with an M address");
    }
    if (!call.query().optional("home_domain", domain::equals).orElse(true)) {
      throw Refusal.invalid("home_domain", "must be " + domain);
    }
    return onWorkerThread(
            () ->
                Challenge.issue(
                    custody.network(),
                    serverKey,
                    domain,
                    settings.webAuthDomain(url),
                    client,
                    memo))
        .map(
            envelope ->
                Reply.ok(
                    JsonObject.of(
                        "transaction",
                        envelope,
                        "network_passphrase",
                        custody.network().passphrase())));
  }

  private Future<Reply> signIn(Call call) {
    String envelope = call.body().required("transaction", text -> text);
    URI url = publicUrl.of(call);
    // Never replayed under an Idempotency-Key: a challenge works once.
    return onWorkerThread(
            () ->
                Challenge.read(
                    custody.network(),
                    serverKey.address(),
                    url.getAuthority(),
                    settings.webAuthDomain(url),
                    envelope))
        .compose(this::checkSigners)
        .compose(challenge -> issueToken(call, challenge, url));
  }

  private Future<Challenge> checkSigners(Challenge challenge) {
    Future<LedgerTime> ledger = LedgerTime.read(database);
    Future<ChainState> chain = rpc.entries(List.of(EntryKey.account(challenge.client())));
    return Future.all(ledger, chain)
        .compose(
            both -> {
              if (chain.result().ledger() < ledger.result().sequence() - MAX_NODE_LAG_LEDGERS) {
                throw Refusal.unavailable(
                    "network_unavailable", "the Stellar node is behind; try again");
              }
              return onWorkerThread(
                  () -> {
                    challenge.requireSignedFor(chain.result().account(challenge.client()));
                    return challenge;
                  });
            });
  }

  /**
   * Issues the token. A wallet that signs in with a memo is identified by the matching M address.
   */
  private Future<Reply> issueToken(Call call, Challenge challenge, URI url) {
    Address client = challenge.client();
    Address wallet = challenge.memo().map(client::withTag).orElse(client);
    String subject = client + challenge.memo().map(memo -> ":" + memo).orElse("");
    SignIn signIn = new SignIn(challenge.hash(), challenge.expiresAt(), wallet);
    return books.submitFor(
        call,
        Command.of(
            signIn::declare,
            work -> {
              String account = signIn.apply(work).id();
              String token = tokens.issue(url + "/auth", subject, challenge.hash(), account);
              WalletTokens.store(work, token, account);
              return Reply.ok(JsonObject.of("token", token));
            }));
  }

  private <T> Future<T> onWorkerThread(Supplier<T> signatureWork) {
    if (signatureJobs.incrementAndGet() > MAX_SIGNATURE_JOBS) {
      signatureJobs.decrementAndGet();
      throw Refusal.unavailable("overloaded", "too many wallets are signing in; try again shortly");
    }
    return vertx
        .executeBlocking(
            () -> {
              try {
                return signatureWork.get();
              } catch (IllegalArgumentException e) {
                throw Refusal.invalid("transaction", String.valueOf(e.getMessage()));
              }
            },
            false)
        .andThen(done -> signatureJobs.decrementAndGet());
  }
}
