package dev.sluice.paywall;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Gateway;
import dev.sluice.config.Environment;
import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.Installation;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PaywallTest extends PaywallFixture {
  private static final List<String> CHARGED =
      List.of(
          "/premium",
          "/premium/",
          "/PREMIUM",
          "/%70remium",
          "/premium?x=1",
          "/premium;a=b",
          "/premium.",
          "/premium%20",
          "/premium+",
          "/premium.json",
          "/prem%C4%B1um",
          "/%EF%BD%90remium",
          "/pre%E2%80%8Bmium",
          "/premium::$DATA");
  private static final List<String> REFUSED =
      List.of(
          "//premium",
          "/premium//",
          "/./premium",
          "/x/../premium",
          "/x/%2e%2E/premium",
          "/x/..;/premium",
          "/x%2F..%2Fpremium",
          "/x\\..\\premium",
          "/%5Cpremium",
          "/%2570remium",
          "/%25u0070remium",
          "/premium%00",
          "/premium%09",
          "/premium%3F",
          "/premium%23",
          "/premium#x",
          "/premium;a/b",
          "/%C0%AFpremium",
          "/%",
          "/;/premium",
          "/x/%EF%BC%8E%EF%BC%8E/premium",
          "/free?_method=GET",
          "/free?a=1&%5Fmethod=GET");

  @Test
  void noSpellingOfAPricedPathIsFree() throws IOException {
    for (String path : CHARGED) {
      assertThat(statusOf("GET " + base + path)).as(path).isEqualTo(402);
    }
    for (String path : REFUSED) {
      assertThat(statusOf("GET " + base + path)).as(path).isEqualTo(400);
    }
    assertThat(statusOf("HEAD " + base + "/premium")).isEqualTo(402);
    assertThat(statusOf("POST " + base + "/Jobs/7/RUN/")).isEqualTo(402);
    assertThat(statusOf("GET /paywall/x/.." + base.substring("/paywall".length()) + "/premium"))
        .isEqualTo(400);
    assertThat(statusOf("get " + base + "/premium")).isIn(400, 402, 405);
    assertThat(origin.heard).isEmpty();

    assertThat(statusOf("GET " + base + "/premiums/caf%C3%A9")).isEqualTo(200);
    assertThat(statusOf("GET " + base)).isEqualTo(200);
    assertThat(origin.heard)
        .extracting(Origin.Heard::line)
        .containsExactly("GET /api/premiums/caf%C3%A9", "GET /api");
  }

  @Test
  void theNarrowestRouteSetsThePriceAndAnUnlistedOneIsNotPassedOn() {
    base =
        "/paywall/"
            + create(
                    price("*", "/a/*", "1"),
                    price("GET", "/a/{x}", "2"),
                    price("GET", "/a/b", "3"),
                    price("GET", "/a/free", "0"))
                .created()
                .getString("id");
    assertThat(List.of("/a/b/c", "/a/c", "/a/b", "/a/FREE"))
        .map(path -> accepts("GET", path).getJsonObject(0).getString("amount"))
        .containsExactly("10000000", "20000000", "30000000", "20000000");
    site.anonymous().get(base + "/a/B").invalid("path");
    site.anonymous().get(base + "/other").refused(404, "not_found");
    assertThat(origin.heard).isEmpty();
  }

  @Test
  void theUpstreamGetsItsSecretAndNothingThatCouldMisleadIt() {
    Client caller = merchant.api().withHeader("X-Api-Key", "theirs");
    List<String> stripped =
        List.of(
            "Cookie",
            "Sluice-Payer",
            "Sluice_Payer",
            "X-HTTP-Method-Override",
            "X-Original-URL",
            "X-Forwarded-For",
            "TE",
            "X-Payment");
    for (String name : stripped) {
      caller = caller.withHeader(name, "forged");
    }

    assertThat(caller.withHeader("Sluice-Secret", "forged").get(base + "/free").status())
        .isEqualTo(200);

    var headers = origin.heard.get(0).headers();
    assertThat(stripped).noneMatch(headers::containsKey);
    assertThat(headers.containsKey("Authorization")).isFalse();
    assertThat(headers.get("X-Api-Key")).containsExactly("theirs");
    assertThat(headers.get("Sluice-Secret")).containsExactly(paywall.getString("secret"));
    String rotated = merchant.api().post(path() + "/rotate-secret").ok().getString("secret");
    site.anonymous().get(base + "/free");
    assertThat(origin.heard.get(1).headers().getFirst("Sluice-Secret"))
        .isEqualTo(rotated)
        .isNotEqualTo(paywall.getString("secret"));
    assertThat(merchant.api().get("/v1/events").body()).doesNotContain(rotated);
  }

  @Test
  void anUpstreamPageCannotActOnTheGatewaysOrigin() {
    List<String> stripped =
        List.of(
            "Set-Cookie",
            "Clear-Site-Data",
            "Service-Worker-Allowed",
            "Payment-Response",
            "Refresh");
    origin.script =
        exchange -> {
          stripped.forEach(name -> exchange.getResponseHeaders().add(name, "x"));
          exchange.getResponseHeaders().add("Content-Type", "text/html");
          exchange.getResponseHeaders().add("Content-Security-Policy", "script-src *");
          exchange.getResponseHeaders().add("Cache-Control", "public");
          exchange.getResponseHeaders().add("X-Total", "3");
          Origin.answer(exchange, 200, "<script>alert(1)</script>");
        };

    Answer page = site.anonymous().get(base + "/page");

    assertThat(page.headers().allValues("content-security-policy"))
        .singleElement()
        .asString()
        .startsWith("sandbox;");
    assertThat(page.headers().allValues("cache-control")).containsExactly("no-store");
    assertThat(page.header("x-total")).contains("3");
    assertThat(stripped).allMatch(name -> page.header(name).isEmpty());
  }

  @Test
  void aRedirectIsNotFollowedButLeadsBackThroughThePaywall() {
    origin.script =
        exchange -> {
          exchange.getResponseHeaders().add("Location", origin.url() + "/premium");
          exchange.sendResponseHeaders(302, -1);
        };
    assertThat(site.anonymous().get(base + "/free").header("location"))
        .contains(paywall.getString("url") + "/premium");
    assertThat(origin.heard).hasSize(1);
  }

  @Test
  void theAddressGuardChecksAtRegistrationAndAtEveryCall() {
    Map<String, String> strict =
        Installation.with(site.replicaSettings(), "SLUICE_ALLOWED_NETWORKS", "");
    try (Gateway other = Gateway.serve(new Environment(null, strict))) {
      Client api = merchant.api().at(other.url());
      api.post(
              "/v1/paywalls",
              "upstream_url",
              origin.url(),
              "prices",
              List.of(price("*", "/*", "0")))
          .invalid("upstream_url");
      api.patch(path(), "upstream_url", origin.url() + "/v2").invalid("upstream_url");
      api.get(base + "/free").refused(502, "upstream_unreachable");
      assertThat(origin.heard).isEmpty();
    }
  }

  @Test
  void aLargeBodyAndALoopAreRefused() {
    site.anonymous()
        .send("PUT", base + "/free", new byte[(1 << 20) + 1])
        .refused(413, "body_too_large");
    merchant.api().patch(path(), "upstream_url", site.gateway().url() + base).ok();
    site.anonymous().get(base + "/free").invalid("Sluice-Paywall");
    assertThat(origin.heard).isEmpty();
  }

  @Test
  void badPricesAreRefusedByName() {
    create().invalid("prices");
    create(price("GET", "premium", "1")).invalid("prices[0].path");
    create(price("GET", "/a/*/b", "1")).invalid("prices[0].path");
    create(price("TRACE", "/a", "1")).invalid("prices[0].method");
    create(price("GET", "/a", "-1")).invalid("prices[0].amount");
    create(price("GET", "/a", "1"), price("GET", "/A/", "0")).invalid("prices[1]");
    create(price("GET", "/a", "1").put("asset", "EURC")).refused(422, "unknown_asset");
    merchant.api().patch(path(), "upstream_url", origin.url() + "?a=b").invalid("upstream_url");
    assertThat(merchant.api().list("/v1/paywalls")).hasSize(1);
  }

  @Test
  void onlyItsMerchantChangesPausesAndDeletesIt() {
    site.member().api().get(path()).refused(404, "not_found");
    site.member().api().delete(path()).refused(404, "not_found");
    site.member("role", "operator").api().delete(path()).refused(403, "forbidden");
    merchant
        .api()
        .patch(path(), "name", "Weather", "prices", List.of(price("GET", "/premium", "9")))
        .ok();
    assertThat(accepts("GET", "/premium").getJsonObject(0).getString("amount"))
        .isEqualTo("90000000");
    merchant.api().post(path() + "/pause").ok();
    site.anonymous().get(base + "/premium").refused(503, "paywall_paused");
    merchant.api().post(path() + "/resume").ok();
    merchant.api().delete(path()).ok();
    site.anonymous().get(base + "/premium").refused(404, "not_found");
    assertThat(merchant.api().list("/v1/paywalls")).isEmpty();
    assertThat(merchant.eventTypes(paywall.getString("id")))
        .containsExactly(
            "paywall.created",
            "paywall.updated",
            "paywall.paused",
            "paywall.resumed",
            "paywall.deleted");
  }

  @Test
  void onlyAssetsThatCanBePaidAreOffered() {
    site.admin().patch("/v1/assets/USDC", "enabled", false).ok();
    try {
      assertThat(accepts("GET", "/premium")).hasSize(1);
      assertThat(accepts("GET", "/premium").getJsonObject(0).getString("amount"))
          .isEqualTo("50000000");
      site.anonymous().post(base + "/jobs/1/run").refused(503, "paywall_unavailable");
    } finally {
      site.admin().patch("/v1/assets/USDC", "enabled", true).ok();
    }
    assertThat(accepts("GET", "/premium")).hasSize(2);
  }

  @Test
  void aBlockedMerchantSellsNothing() {
    Client paying = payingForPremium();
    site.admin().patch("/v1/accounts/" + merchant.id(), "blocked", true).ok();
    site.anonymous().get(base + "/premium").refused(503, "paywall_unavailable");
    paying.get(base + "/premium").refused(503, "paywall_unavailable");
    assertThat(origin.heard).isEmpty();
  }

  private String path() {
    return "/v1/paywalls/" + paywall.getString("id");
  }

  /** Uses a raw socket, since a client would normalize or reject these paths. */
  private static int statusOf(String requestLine) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), site.gateway().url().getPort())) {
      socket
          .getOutputStream()
          .write((requestLine + " HTTP/1.1\r\nHost: localhost\r\n\r\n").getBytes(UTF_8));
      String status =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
      return Integer.parseInt(status.substring(9, 12));
    }
  }
}
