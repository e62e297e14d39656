package dev.sluice.remittances;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Member;
import dev.sluice.testing.Sandbox;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueueTest {
  /** Its own, because a test pauses it. */
  private static final Sandbox site = new Sandbox();

  private final RemittanceParties parties = RemittanceParties.at(site);

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void theQueueIsOldestFirstAndCanBeSearched() {
    String first =
        parties.pending(
            "333.33",
            "beneficiary",
            JsonObject.of("name", "Clínica del Río", "phone", "+52 55 0100"));
    JsonArray many =
        new JsonArray(IntStream.range(0, 100).mapToObj(index -> parties.request("1")).toList());
    for (int batch = 0; batch < 2; batch++) {
      parties.sender().api().post("/v1/remittances/batch", "remittances", many).created();
    }
    String last = parties.pending("7", "beneficiary", JsonObject.of("name", "River clinic"));

    assertThat(parties.listed("order=oldest"))
        .hasSize(202)
        .isSorted()
        .startsWith(first)
        .endsWith(last);
    assertThat(parties.listed("q=CLINIC")).containsExactly(last, first);
    assertThat(parties.listed("q=clinic&order=oldest")).containsExactly(first, last);
    for (String words :
        List.of("rio+clinica", "550100", "324.99", RemittanceParties.id(first).substring(27))) {
      assertThat(parties.listed("q=" + words)).as(words).containsExactly(first);
    }
    assertThat(parties.listed("q=name")).isEmpty();
    JsonObject page = parties.read("/v1/remittances?q=clinic&limit=1");
    assertThat(page.getString("next_cursor")).isEqualTo(RemittanceParties.id(last));
    assertThat(site.member().api().list("/v1/remittances?q=clinic")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "settings, paused, paused",
    "settings, kyc_required, agent_restricted",
    "settings, allow_list_only, agent_restricted",
    "sender, blocked, sender_restricted",
    "agent, blocked, agent_restricted",
    "agent, disabled, agent_restricted"
  })
  void aRemittanceIsMarkedForAsLongAsItCannotComplete(String target, String flag, String reason) {
    String path = parties.processing("10");
    Member party = target.equals("agent") ? parties.agent() : parties.sender();
    String control = target.equals("settings") ? "/v1/settings" : "/v1/accounts/" + party.id();

    site.admin().patch(control, flag, true).ok();
    try {
      assertThat(site.admin().get(path).ok().getString("blocked_reason")).isEqualTo(reason);
      assertThat(parties.listed("blocked=true")).containsExactly(path);
      assertThat(parties.listed("blocked=false")).isEmpty();
      assertThat(parties.agent().api().post(path + "/confirm").status()).isGreaterThan(400);
    } finally {
      site.admin().patch(control, flag, false).ok();
    }

    assertThat(parties.read(path).fieldNames()).doesNotContain("blocked_reason");
    assertThat(parties.listed("blocked=true")).isEmpty();
    parties.agent().api().post(path + "/confirm").ok();
  }

  @Test
  void aDisputeKeepsItsReasonPastTheDeadline() {
    String path = parties.disputed("10", "expires_in_seconds", 60);
    site.ledgers(1, 120);

    Wait.until(() -> assertThat(parties.read(path).getBoolean("overdue")).isTrue());
    assertThat(parties.read(path).getString("reason")).isEqualTo("No cash was handed over");
    JsonObject resolved = site.admin().post(path + "/resolve", "winner", "sender").ok();
    assertThat(resolved.getString("dispute_reason")).isEqualTo("No cash was handed over");
  }
}
