package dev.sluice.batches;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Sandbox;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamColumnsTest {
  private final Sandbox site = Sandbox.shared();
  private final Payroll payroll = Payroll.of(site, "1000");
  private final String payee = site.member().id();

  @Test
  void rowsTakeAClockDatesATotalAndADescription() {
    List<JsonObject> rows =
        payroll.run(
            "streams",
            """
        Recipient,Asset,Deposit,Clock,Rate amount,Rate per,Total,Starts at,Cliff at,Ends at,Description
        %s,XLM,10,Time,1000,month,,,,,Salary
        %<s,XLM,20,,,,20,2200-01-01T00:00:00Z,2201-01-01T00:00:00Z,2204-01-01T00:00:00Z,Vesting
        """
                .formatted(payee));

    assertThat(payroll.read("/v1/streams/" + rows.get(0).getString("id")).getMap())
        .containsEntry("clock", "time")
        .containsEntry("description", "Salary");
    assertThat(payroll.read("/v1/streams/" + rows.get(1).getString("id")).getMap())
        .containsEntry("total", "20.0000000")
        .containsEntry("starts_at", "2200-01-01T00:00:00Z")
        .containsEntry("cliff_at", "2201-01-01T00:00:00Z")
        .containsEntry("ends_at", "2204-01-01T00:00:00Z");
  }

  @ParameterizedTest
  @CsvSource({
    "Total,12",
    "Total (USD),12",
    "Totals,12",
    "Block,B",
    "Clock,0412",
    "Starts at,2020-01-01T00:00:00Z",
    "Ends at,when the project does",
    "Description,On probation"
  })
  void aFileThatTheFirstReleaseTookIsReadAsItWas(String header, String cell) {
    String plain = "recipient,asset,deposit,rate.amount,rate.per\n" + payee + ",XLM,4,1,hour";
    String file = plain.replace("rate.per", "rate.per," + header) + "," + cell;
    String batch = payroll.start("streams", plain);

    JsonObject checked = payroll.check("streams", file);

    assertThat(checked.getJsonArray("errors")).isEmpty();
    assertThat(checked.getJsonArray("ignored_columns")).containsExactly(header);
    assertThat("/v1/batches/" + checked.getString("duplicate_of")).isEqualTo(batch);
  }

  @Test
  void aTotalInPlaceOfARateNeedsNoClock() {
    String file = "recipient,asset,deposit,total,ends_at\n%s,XLM,4,4,2200-01-01T00:00:00Z";

    String id = payroll.run("streams", file.formatted(payee)).get(0).getString("id");

    assertThat(payroll.read("/v1/streams/" + id).getString("total")).isEqualTo("4.0000000");
  }

  @Test
  void aFileWhoseNewColumnsTheFirstReaderIgnoredIsNotPaidAgain() {
    String asRead = "recipient,asset,deposit,rate.amount,rate.per\n" + payee + ",XLM,4,1,hour";
    String file = asRead.replace("rate.per", "rate.per,description,clock") + ",May,time";
    String batch = payroll.send("streams", asRead).created().getString("id");
    assertThat(payroll.check("streams", file).getString("duplicate_of")).isNull();

    site.sql("update batch set reader_version = default where id = ?", batch);

    payroll.send("streams", file).refused(409, "duplicate_batch");
  }
}
