package dev.sluice.http;

import static dev.sluice.testing.Client.object;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Gateway;
import dev.sluice.money.Amount;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
  private final Sandbox site = Sandbox.shared();
  private final Member member = site.memberWith("10", "XLM");
  private final Member payee = site.member();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      textBlock =
          """
          "amount": 1                            | amount
          "amount": "1.00000001"                 | amount
          "amount": "-1"                         | amount
          "amount": "0"                          | amount
          "amount": null                         | amount
          "amount": "1", "amount": "2"           | body
          "amount": "1",                         | body
          "amount": "1"} {                       | body
          "amount": "1", "amout": "1"            | amout
          "amount": "1", "description": "\\u0000" | description
          "amount": "1", "description": "\\ud800" | description
          "amount": "1", "metadata": []          | metadata
          "amount": "1", "splits": [{"to": 5}]   | splits[0].to
          """)
  void badInputNamesItsFieldAndChangesNothing(String fields, String named) {
    transfer(fields).invalid(named);

    assertThat(member.balance("XLM")).isEqualTo(Amount.parse("10"));
  }

  @Test
  void bodiesDepthMetadataAndPagesAreBounded() {
    JsonObject manyKeys = new JsonObject();
    IntStream.range(0, 51).forEach(index -> manyKeys.put("k" + index, 1));

    transfer("\"description\": \"" + "x".repeat(65_536) + "\"").refused(413, "body_too_large");
    transfer("\"description\": \"" + "x".repeat(8 << 20) + "\"").refused(413, "body_too_large");
    transfer("\"amount\": \"1\", \"metadata\": {\"a\": " + "[".repeat(15) + "]".repeat(15) + "}")
        .invalid("metadata");
    transfer("\"amount\": \"1\", \"metadata\": " + manyKeys).invalid("metadata");
    transfer("\"amount\": \"1\", \"metadata\": " + object("a", "x".repeat(4096)))
        .invalid("metadata");
    member.api().get("/v1/transfers?limit=201").invalid("limit");
    member.api().get("/v1/transfers?cursor=nonsense").invalid("cursor");
    member.api().get("/v1/transfers?limt=5").invalid("limt");
  }

  @Test
  void metadataAtTheLimitsComesBackAsItWasSent() {
    String metadata =
        "{\"a\":"
            + "[".repeat(14)
            + "]".repeat(14)
            + ",\"n\":123456789012345678901234567890.10,\"t\":\"'; <b>\u00e9\"}";

    assertThat(transfer("\"amount\": \"1\", \"metadata\": " + metadata).body()).contains(metadata);
    assertThat(payee.api().get("/v1/events").body()).contains(metadata);
  }

  @Test
  void eachKeyHasItsOwnRate() {
    try (Gateway limited = site.replica("SLUICE_RATE_LIMIT", "1")) {
      Client client = member.api().at(limited.url());

      Wait.until(
          () -> assertThat(client.get("/v1/accounts/me").header("retry-after")).contains("1"));

      Wait.until(() -> client.get("/v1/accounts/me").refused(429, "rate_limited"));
      payee.api().at(limited.url()).get("/v1/accounts/me").ok();
    }
  }

  @Test
  void wrongKeysAreLimitedByAddressAndKnownKeysStillWork() {
    try (Gateway limited = site.replica("SLUICE_RATE_LIMIT", "1")) {
      Client known = member.api().at(limited.url());
      known.get("/v1/accounts/me").ok();
      AtomicInteger guesses = new AtomicInteger();

      Wait.until(
          () -> {
            Client wrong = new Client(limited.url()).withKey("sk_" + guesses.incrementAndGet());
            wrong.get("/v1/accounts/me").refused(429, "rate_limited");
            known.get("/v1/accounts/me").ok();
          });
    }
  }

  @Test
  void onlyATrustedProxyCanSayWhoItsClientIs() {
    try (Gateway behind =
            site.replica("SLUICE_RATE_LIMIT", "1", "SLUICE_TRUSTED_PROXIES", "127.0.0.1");
        Gateway direct = site.replica("SLUICE_RATE_LIMIT", "1")) {
      AtomicInteger visitors = new AtomicInteger();
      BiFunction<Gateway, String, Answer> visit =
          (gateway, rest) ->
              new Client(gateway.url())
                  .withHeader("X-Forwarded-For", "2001:db8::" + visitors.incrementAndGet() + rest)
                  .get("/v1/ledger");

      IntStream.range(0, 10).forEach(visitor -> visit.apply(behind, "").ok());
      Wait.until(() -> visit.apply(behind, ", 192.0.2.1").refused(429, "rate_limited"));
      Wait.until(() -> visit.apply(direct, "").refused(429, "rate_limited"));
    }
  }

  @Test
  void unknownRoutesAndMethodsAreProblemsToo() {
    member.api().get("/v1/nothing").refused(404, "not_found");
    member.api().delete("/v1/transfers").refused(405, "method_not_allowed");
    member.api().get("/v1/streams/%00").invalid("id");
    assertThat(site.anonymous().send("OPTIONS", "/auth", "").header("access-control-allow-origin"))
        .contains("*");
  }

  private Answer transfer(String fields) {
    return member
        .api()
        .send(
            "POST",
            "/v1/transfers",
            "{\"to\": \"" + payee.id() + "\", \"asset\": \"XLM\", " + fields + "}");
  }
}
