package dev.sluice.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.sluice.cli.Gateway;
import dev.sluice.config.Environment;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Network;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.stellar.sdk.KeyPair;

/** A gateway with its database and network, and the things that tests do to one. */
public abstract class Installation implements AutoCloseable {
  public static final String ADMIN_KEY = "a-test-admin-key-of-32-characters-or-more";
  public static final String MASTER_KEY = Base64.getEncoder().encodeToString(new byte[32]);

  private static final int MAX_LEDGERS_TO_WAIT = 500;
  private static final int POLLS_PER_CYCLE = 40;
  private static final int CLOSING_POLLS = 15;

  protected final String databaseUrl = Postgres.newDatabase();
  protected final Map<String, String> settings = new HashMap<>();
  protected final KeyPair custody = KeyPair.random();
  private final List<Gateway> replicas = new ArrayList<>();

  protected Installation() {
    settings.putAll(
        Map.of(
            "SLUICE_HOST",
            "127.0.0.1",
            "SLUICE_PORT",
            "0",
            "SLUICE_OPS_PORT",
            "0",
            "SLUICE_DATABASE_URL",
            databaseUrl,
            "SLUICE_ADMIN_KEY",
            ADMIN_KEY,
            "SLUICE_MASTER_KEY",
            MASTER_KEY,
            "SLUICE_NETWORK",
            Network.STANDALONE.passphrase(),
            "SLUICE_CUSTODY_SECRET",
            new String(custody.getSecretSeed()),
            "SLUICE_RATE_LIMIT",
            "0"));
  }

  public abstract Gateway gateway();

  /** {@code XLM} or {@code USDC}. */
  public abstract Asset asset(String code);

  /** Pays from the faucet, in the next ledger. */
  public abstract void fund(String address, String code, String amount);

  /** Closes ledgers, each {@code seconds} after the last, and waits for the gateway. */
  @CanIgnoreReturnValue
  public abstract long ledgers(int count, long seconds);

  protected abstract String rpc(String request);

  /** The settings with which another gateway joins this one. */
  public abstract Map<String, String> replicaSettings();

  @CanIgnoreReturnValue
  public long ledgers(int count) {
    return ledgers(count, 1);
  }

  /** Starts another gateway on the same database and network. It stops with this one. */
  public Gateway replica(String... moreSettings) {
    Gateway replica = Gateway.serve(new Environment(null, with(replicaSettings(), moreSettings)));
    replicas.add(replica);
    return replica;
  }

  public JsonObject rpc(String method, JsonObject parameters) {
    JsonObject answer =
        new JsonObject(
            rpc(
                JsonObject.of("jsonrpc", "2.0", "id", 1, "method", method, "params", parameters)
                    .encode()));
    assertThat(answer.getValue("error")).isNull();
    return answer.getJsonObject("result");
  }

  public String databaseUrl() {
    return databaseUrl;
  }

  public Wallet custody() {
    return new Wallet(custody, this);
  }

  public Client anonymous() {
    return new Client(gateway().url());
  }

  public Client admin() {
    return anonymous().withKey(ADMIN_KEY);
  }

  public Client ops() {
    return new Client(gateway().opsUrl());
  }

  /** A wallet that is not on the chain until it is funded or activated. */
  public Wallet wallet() {
    return new Wallet(KeyPair.random(), this);
  }

  /** A new account with a wallet. {@code fields} are added to the request, such as a role. */
  public Member member(Object... fields) {
    Wallet wallet = wallet();
    JsonObject body =
        JsonObject.of("name", "Member", "address", wallet.address()).mergeIn(Client.object(fields));
    JsonObject opened = admin().send("POST", "/v1/accounts", body.encode()).created();
    return new Member(opened, anonymous().withKey(opened.getString("api_key")), wallet);
  }

  /** A new member who has deposited this much. */
  public Member memberWith(String amount, String code) {
    Member member = member();
    deposit(member, amount, code);
    return member;
  }

  public void deposit(Member member, String amount, String code) {
    fund(member.depositAddress(), code, amount);
    ledgers(1);
  }

  /** Closes ledgers one by one until the object at {@code path} has the status. */
  @CanIgnoreReturnValue
  public JsonObject closeLedgersUntil(String path, String status) {
    return closeLedgersUntil(path, "status", status);
  }

  @CanIgnoreReturnValue
  public JsonObject closeLedgersUntil(String path, String field, String value) {
    for (int ledger = 0; ledger < MAX_LEDGERS_TO_WAIT; ledger++) {
      JsonObject object = admin().get(path).ok();
      if (value.equals(object.getString(field))) {
        return object;
      }
      ledgers(1);
    }
    throw new AssertionError(field + " did not become " + value + ": " + admin().get(path).body());
  }

  /**
   * Closes ledgers until the assertion holds. It rests now and then, because some jobs act only on
   * the node's newest ledger, and on a slow machine would never reach it.
   */
  public void until(Runnable assertion) {
    AtomicInteger polls = new AtomicInteger();
    Wait.until(
        () -> {
          if (polls.getAndIncrement() % POLLS_PER_CYCLE < CLOSING_POLLS) {
            ledgers(1);
          }
          assertion.run();
        });
  }

  public void assertBalanced() {
    JsonObject audit = admin().get("/v1/audit").ok();
    assertThat(audit.getJsonArray("problems")).isEmpty();
    assertThat(audit.getBoolean("balanced") && audit.getBoolean("custody_checked")).isTrue();
  }

  /** Runs SQL behind the gateway's back, and gives the first column of any rows. */
  @CanIgnoreReturnValue
  public List<String> sql(String statement, Object... parameters) {
    return Postgres.run(databaseUrl, statement, parameters);
  }

  @Override
  public void close() {
    replicas.forEach(Gateway::close);
    gateway().close();
  }

  /** The settings, changed by alternating names and values. */
  public static Map<String, String> with(Map<String, String> settings, String... changes) {
    Map<String, String> changed = new HashMap<>(settings);
    for (int index = 0; index < changes.length; index += 2) {
      changed.put(changes[index], changes[index + 1]);
    }
    return changed;
  }
}
