package dev.sluice.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Answer;
import dev.sluice.testing.Client;
import dev.sluice.testing.LargeInputs;
import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Lists and stored responses whose objects are large. */
class PageBytesTest {
  private static final Sandbox SITE = Sandbox.shared();
  private static final Member MERCHANT = SITE.member();
  private static final List<String> INVOICES =
      IntStream.range(0, 50)
          .mapToObj(index -> invoice(MERCHANT.api()).created().getString("id"))
          .toList();

  @Test
  void aPageEndsAtItsBytesAndItsCursorLeadsToEveryObjectOnce() {
    JsonObject first = MERCHANT.api().get("/v1/invoices?limit=200").ok();

    assertThat(first.getJsonArray("data").size()).isBetween(30, 45);
    assertThat(MERCHANT.api().list("/v1/invoices"))
        .map(invoice -> invoice.getString("id"))
        .containsExactlyElementsOf(INVOICES.stream().sorted(Comparator.reverseOrder()).toList());
  }

  @Test
  void eventsArePagedByBytesInBothOrders() {
    for (String order : List.of("asc", "desc")) {
      String path = "/v1/events?type=invoice.created&order=" + order;

      assertThat(MERCHANT.api().get(path + "&limit=200").ok().getJsonArray("data").size())
          .isBetween(30, 45);
      assertThat(MERCHANT.api().list(path))
          .map(event -> event.getJsonObject("data").getString("id"))
          .containsExactlyInAnyOrderElementsOf(INVOICES);
    }
  }

  @Test
  void everyListCanBeMeasuredForAMemberAndAnAdmin() {
    List<Operation> lists =
        Contract.load().operations().stream()
            .filter(operation -> operation.queryNames().contains("cursor"))
            .filter(operation -> !operation.path().contains("{"))
            .toList();

    assertThat(lists)
        .hasSizeGreaterThan(15)
        .allSatisfy(
            list -> {
              SITE.admin().get(list.path() + "?limit=1").ok();
              assertThat(MERCHANT.api().get(list.path() + "?limit=1").status()).isIn(200, 403);
            });
  }

  @Test
  void aDownloadThatIsReadInPartsByBytesHasEveryRowOnce() {
    Member payer = SITE.memberWith("10", "XLM");
    String payee = SITE.member().id();
    Random random = new Random(1);
    StringBuilder file = new StringBuilder("to,asset,amount,metadata.noise\n");
    byte[] noise = new byte[2900];
    for (int row = 0; row < 800; row++) {
      random.nextBytes(noise);
      file.append(payee + ",XLM,0.001,n" + Base64.getEncoder().encodeToString(noise) + "\n");
    }
    String id =
        payer
            .api()
            .send("POST", "/v1/batches?kind=transfers", file.toString())
            .created()
            .getString("id");

    assertThat(payer.api().get("/v1/batches/" + id + "/rows.csv").body().lines().skip(1))
        .map(line -> Integer.valueOf(line.substring(0, line.indexOf(','))))
        .containsExactlyElementsOf(IntStream.rangeClosed(2, 801).boxed().toList());
  }

  @Test
  void aLargeStoredResponseIsReplayedWholeAndOnlyToTheSameRequest() {
    Client api = SITE.member().api().once("long");
    Answer first = invoice(api);
    Answer second = invoice(api);

    assertThat(second.created()).isEqualTo(first.created());
    assertThat(second.header("idempotent-replayed")).contains("true");
    api.send("POST", "/v1/invoices", LargeInputs.longInvoice().replace('x', 'y'))
        .refused(409, "idempotency_conflict");
  }

  @Test
  void pipelinedRequestsWaitForLargeResponsesToBeReadAndAreAllAnswered() throws IOException {
    String key = "Host: x\r\nAuthorization: Bearer " + MERCHANT.key() + "\r\n";
    String page = "GET /v1/invoices?limit=200 HTTP/1.1\r\n" + key + "\r\n";
    String post = "POST /v1/invoices HTTP/1.1\r\n" + key + "Content-Length: 7\r\n\r\n{\"q\":1}";
    String last = "GET /v1/accounts/me HTTP/1.1\r\n" + key + "Connection: close\r\n\r\n";
    URI url = MERCHANT.api().base();
    try (Socket socket = new Socket(url.getHost(), url.getPort())) {
      socket.setSoTimeout(60_000);
      socket.getOutputStream().write(((page + page + post).repeat(3) + last).getBytes(US_ASCII));
      String responses = new String(socket.getInputStream().readAllBytes(), US_ASCII);

      assertThat(responses.split("HTTP/1.1 200", -1).length - 1).isEqualTo(7);
      assertThat(responses.split("\"field\":\"q\"", -1).length - 1).isEqualTo(3);
    }
  }

  private static Answer invoice(Client api) {
    return api.send("POST", "/v1/invoices", LargeInputs.longInvoice());
  }
}
