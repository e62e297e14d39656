package dev.sluice.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Internal;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

/** The comparisons find each kind of break, and allow what a release may add. */
public class ComparisonTest {
  private static final String CONTRACT =
      """
      paths:
        /things:
          post:
            x-role: operator
            parameters: [{name: limit, in: query, schema: {type: integer, minimum: 1}}]
            requestBody:
              content:
                application/json:
                  schema: {type: object, required: [to], properties: {to: {type: string}, note: {type: string, maxLength: 9}}}
            responses:
              '201': {content: {application/json: {schema: {$ref: '#/components/schemas/Thing'}}}}
      components:
        schemas:
          Thing:
            type: object
            required: [id, status]
            properties:
              id: {type: string}
              status: {type: string, enum: [open, paid]}
              kind: {type: string, enum: [big, small]}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /things            | /items                           | POST /things is gone
          x-role: operator   | x-role: admin                    | needs the role admin
          201                | 200                              | response 201 is gone
          name: limit,       | name: limit, required: true,     | query:limit became required
          parameters: [      | parameters: [{name: q, in: query, required: true}, | query:q is new and required
          minimum: 1         | minimum: 2                       | changed its minimum from 1 to 2
          maxLength: 9       | maxLength: 8                     | changed its maxLength from 9 to 8
          to: {type: string} | to: {type: string, maxLength: 5} | changed its maxLength from none to 5
          [to]               | [to, note]                       | .note became required
          [to], properties: {| [to, why], properties: {why: {}, | .why is new and required
          note:              | remark:                          | .note is gone
          id: {type: string} | id: {type: integer}              | .id changed its type
          id: {type: string} | id: {oneOf: [{type: string}, {type: "null"}]} | .id changed its type
          [id, status]       | [status]                         | .id became optional
          [open, paid]       | [open, paid, held]               | .status gained a value
          [big, small]       | [big]                            | .kind changed its enum
          """)
  void aChangeToTheContractIsABreak(String before, String after, String message) {
    assertThat(breaks(before, after)).singleElement().asString().contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Thing              | Item
          x-role: operator   | x-role: member
          maxLength: 9       | maxLength: 10
          [to]               | []
          [big, small]       | [big, small, tiny]
          [id, status]       | [id, status, kind]
          properties: {to:   | properties: {more: {required: [a], properties: {a: {}}}, to:
          """)
  void aChangeToTheContractIsAllowed(String before, String after) {
    assertThat(breaks(before, after)).isEmpty();
  }

  public record Released(List<String> names) {}

  public record Grown(List<String> names, @Internal int count) {
    public Grown(List<String> names) {
      this(names, 0);
    }
  }

  public record Widened(List<String> names, int count) {}

  public record Retyped(List<Integer> names) {}

  public interface Plain {}

  public interface Demanding {
    @Internal
    void run();
  }

  @Test
  void aRecordMayGrowIfItKeepsItsConstructorAndMarksTheComponent() {
    Map<String, String> released = version(Released.class).entries();

    assertThat(version(Grown.class).breaks(released)).isEmpty();
    assertThat(version(Grown.class).unmarked(released.keySet())).isEmpty();
    assertThat(version(Widened.class).breaks(released))
        .containsExactly("T#new(List<String>) is gone, hidden or marked @Internal");
    assertThat(version(Widened.class).unmarked(released.keySet()))
        .containsExactly("T#count()", "T#new(List<String>, int)");
  }

  @Test
  void aTypeArgumentIsPartOfASignature() {
    assertThat(version(Retyped.class).breaks(version(Released.class).entries()))
        .contains("T#names() changed from 'List<String>' to 'List<Integer>'");
  }

  @Test
  void aReleasedInterfaceGainsNoAbstractMethodEvenAnInternalOne() {
    assertThat(version(Demanding.class).breaks(version(Plain.class).entries()))
        .containsExactly("T#run() is a new abstract method; give it a body");
  }

  @Test
  void anAnswerMayGainFieldsButNotLoseOrChangeAny() {
    JsonObject released = new JsonObject("{\"a\": null, \"b\": [{\"c\": 1}], \"d\": [1]}");
    JsonObject grown = new JsonObject("{\"a\": null, \"b\": [{\"c\": 1, \"e\": 2}], \"d\": [1]}");
    JsonObject changed = new JsonObject("{\"b\": [{\"c\": 2}], \"d\": []}");

    assertThat(Readings.differences("", released, grown)).isEmpty();
    assertThat(Readings.differences("", released, changed))
        .containsExactly(".a is gone", ".b[0].c was 1 and is 2", ".d had 1 items and has 0");
  }

  private static JavaListing version(Class<?> type) {
    return new JavaListing(List.of(type), any -> any == type ? "T" : any.getName());
  }

  private static List<String> breaks(String before, String after) {
    assertThat(CONTRACT).contains(before);
    return HttpBreaks.between(
        HttpListing.of(parse(CONTRACT)), HttpListing.of(parse(CONTRACT.replace(before, after))));
  }

  private static JsonObject parse(String yaml) {
    return new JsonObject(new Yaml().<Map<String, Object>>load(yaml));
  }
}
