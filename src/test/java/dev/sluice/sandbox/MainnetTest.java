package dev.sluice.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.mainnet.Recording;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.stellar.sdk.Network;

/**
 * Compares the simulated network's encodings with twenty recorded mainnet ledgers, if they are
 * present.
 */
class MainnetTest extends NetworkFixture {
  private static final Path RECORDED = Recording.FOLDER;
  private static final String PASSPHRASE = Network.PUBLIC.getNetworkPassphrase();

  private static List<JsonNode> recorded(String name) throws IOException {
    Path file = RECORDED.resolve(name);
    assumeTrue(Files.exists(file), () -> "the recorded mainnet ledgers are not at " + RECORDED);
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), UTF_8))) {
      List<JsonNode> records = lines.lines().map(NetworkFixture::parse).toList();
      assertThat(records).isNotEmpty();
      return records;
    }
  }

  private static String asJson(JsonNode xdr) {
    return ScValJson.of(Bytes.fromBase64(xdr.asText())).toString();
  }

  @Test
  void everyTopicAndValueHasTheRecordedJsonForm() throws IOException {
    for (JsonNode event : recorded("events.jsonl.gz")) {
      assertThat(asJson(event.get("value"))).isEqualTo(event.get("valueJson").toString());
      for (int index = 0; index < event.get("topic").size(); index++) {
        assertThat(asJson(event.get("topic").get(index)))
            .isEqualTo(event.get("topicJson").get(index).toString());
      }
    }
  }

  @Test
  void everyEventIdIsSpelledAndOrderedAsRecorded() throws IOException {
    EventId previous = EventId.endOf(0);
    for (JsonNode event : recorded("events.jsonl.gz")) {
      String text = event.get("id").asText();
      EventId id =
          new EventId(
              event.get("ledger").asLong(),
              event.get("transactionIndex").asInt(),
              event.get("operationIndex").asInt(),
              Long.parseLong(text.substring(20)));
      assertThat(id).hasToString(text).isGreaterThan(previous);
      assertThat(EventId.parse(text)).contains(id);
      previous = id;
    }
  }

  @Test
  void everyEnvelopeIsReadAndGetsItsRecordedHash() throws IOException {
    List<JsonNode> transactions = recorded("transactions.jsonl.gz");
    network.close();
    network = open(scratch.resolve("mainnet"), new Genesis(PASSPHRASE, List.of(), List.of()));
    for (JsonNode transaction : transactions) {
      assertThat(submit(transaction.get("envelopeXdr").asText()).get("hash"))
          .isEqualTo(transaction.get("txHash"));
    }
  }

  @Test
  void everyPlainPaymentEmitsItsRecordedEvent() throws IOException {
    Map<String, JsonNode> events = new HashMap<>();
    recorded("events.jsonl.gz").forEach(event -> events.put(event.get("id").asText(), event));
    Bytes networkId = Bytes.utf8(PASSPHRASE).sha256();
    int compared = 0;
    for (JsonNode applied : recorded("transactions.jsonl.gz")) {
      Transaction transaction =
          Envelope.decode(Bytes.fromBase64(applied.get("envelopeXdr").asText()), networkId)
              .transaction();
      for (int index = 0; index < transaction.steps().size(); index++) {
        Transaction.Step step = transaction.steps().get(index);
        if (applied.get("status").asText().equals("SUCCESS")
            && step.operation() instanceof Payment payment) {
          TokenEvents emitted = new TokenEvents(networkId, transaction.memo());
          emitted.moved(payment.asset(), step.source(), payment.destination(), payment.amount());
          EventId id =
              new EventId(
                  applied.get("ledger").asLong(),
                  applied.get("applicationOrder").asInt(),
                  index,
                  0);
          assertThat(ContractEvent.unpack(emitted.packed().get(0)))
              .isEqualTo(asEvent(events.get(id.toString())));
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(1000);
  }

  private static ContractEvent asEvent(JsonNode event) {
    return new ContractEvent(
        Bytes.wrap(org.stellar.sdk.StrKey.decodeContract(event.get("contractId").asText())),
        event.get("topic").valueStream().map(topic -> Bytes.fromBase64(topic.asText())).toList(),
        Bytes.fromBase64(event.get("value").asText()));
  }
}
