package dev.sluice.mainnet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.stellar.Address;
import dev.sluice.stellar.EventCursor;
import dev.sluice.stellar.OperationSource;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MainnetSourcesTest {
  @Test
  void theSourceOfEveryRecordedTransferCanBeRead() {
    Map<String, String> envelopes = new HashMap<>();
    Recording.lines("transactions.jsonl.gz")
        .forEach(line -> envelopes.put(line.getString("txHash"), line.getString("envelopeXdr")));
    int read = 0;

    for (JsonObject event : Recording.lines("events.jsonl.gz")) {
      JsonArray topics = event.getJsonArray("topicJson");
      if (topics.size() == 4
          && topics.getValue(0).equals(JsonObject.of("symbol", "transfer"))
          && Address.isValid(topics.getJsonObject(1).getString("address", ""))) {
        Address sender = new Address(topics.getJsonObject(1).getString("address"));
        assertThat(
                OperationSource.of(
                        envelopes.get(event.getString("txHash")),
                        new EventCursor(event.getString("id")),
                        sender)
                    .map(Address::account))
            .as(event.getString("id"))
            .contains(sender);
        read++;
      }
    }

    assertThat(read).isGreaterThan(1000);
  }
}
