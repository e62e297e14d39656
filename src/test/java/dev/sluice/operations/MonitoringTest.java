package dev.sluice.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Rig;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.Wait;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.openshift.api.model.monitoring.v1.PrometheusRule;
import io.fabric8.openshift.api.model.monitoring.v1.Rule;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The alerts and the dashboard, against promtool and a running gateway's metrics. */
@Tag("interop")
class MonitoringTest {
  private static final Pattern METRIC = Pattern.compile("\\b(?:sluice|jvm|process)_[a-z_]+");
  private static Rig site;
  private static Manifests mainnet;
  private static Manifests testnet;

  @BeforeAll
  static void start() {
    site = new Rig(1);
    mainnet = Manifests.parse(Manifests.render("mainnet"));
    testnet = Manifests.parse(Manifests.render("testnet"));
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void alertsAndTheDashboardUseMetricsThatExistAndPassPromtool() {
    site.memberWith("1", "XLM");
    List<String> queries =
        new ArrayList<>(rules().stream().map(rule -> rule.getExpr().getStrVal()).toList());
    queries.addAll(dashboardQueries());
    List<String> names =
        METRIC
            .matcher(String.join(" ", queries))
            .results()
            .map(found -> found.group())
            .distinct()
            .toList();

    assertThat(names).hasSizeGreaterThan(20);
    Wait.until(
        () -> {
          Scrape scrape = Scrape.of(site.gateway());
          assertThat(names).filteredOn(name -> scrape.values(name).isEmpty()).isEmpty();
        });
    Programs.run(Scrape.of(site.gateway()).text(), "promtool", "check", "metrics");
  }

  @Test
  void alertsFireWhenTheyShouldAndEachHasARunbookEntry() throws IOException {
    Path folder = Scratch.folder();
    Path alerts = folder.resolve("mainnet.json");
    Manifests.STRICT.writeValue(
        alerts.toFile(), mainnet.all(PrometheusRule.class).get(0).getSpec());
    Manifests.STRICT.writeValue(
        folder.resolve("testnet.json").toFile(),
        testnet.all(PrometheusRule.class).get(0).getSpec());
    List<JsonObject> panels =
        dashboardQueries().stream()
            .map(
                query ->
                    JsonObject.of(
                        "record", "panel", "expr", query.replace("$__rate_interval", "1m")))
            .toList();
    Path dashboard =
        Files.writeString(
            folder.resolve("panels.json"),
            JsonObject.of("groups", List.of(JsonObject.of("name", "panels", "rules", panels)))
                .encode());
    Path cases =
        Files.copy(Path.of("src/test/resources/alert-cases.yaml"), folder.resolve("cases.yaml"));

    Programs.run("", "promtool", "check", "rules", alerts.toString());
    Programs.run("", "promtool", "check", "rules", "--lint=none", dashboard.toString());
    Programs.run("", "promtool", "test", "rules", cases.toString());
    assertThat(Files.readAllLines(Path.of("docs/runbook.md")))
        .filteredOn(line -> line.startsWith("## "))
        .containsExactlyElementsOf(rules().stream().map(rule -> "## " + rule.getAlert()).toList());
  }

  @Test
  void everyAlertReadsOnlyItsOwnNamespace() {
    for (Rule rule : rules()) {
      assertThat(rule.getExpr().getStrVal())
          .contains("{namespace=\"sluice\"")
          .doesNotContainPattern(
              "\\b(?:up|(?:sluice|jvm|process)_\\w+)\\b(?!\\{namespace=\"sluice\")");
    }
  }

  @Test
  void eachInstallationHasADashboardOfItsOwn() {
    Map.of("sluice", mainnet, "sluice-testnet", testnet)
        .forEach(
            (namespace, manifests) -> {
              JsonObject dashboard = dashboard(manifests);
              assertThat(dashboard.getString("uid")).isEqualTo(namespace);
              assertThat(dashboard.getString("title")).endsWith(namespace);
              assertThat(dashboard.getJsonObject("templating").getJsonArray("list"))
                  .contains(
                      JsonObject.of("name", "namespace", "type", "constant", "query", namespace));
              assertThat(
                      manifests
                          .named(ConfigMap.class, "sluice-dashboard")
                          .getMetadata()
                          .getAnnotations())
                  .containsEntry("k8s-sidecar-target-directory", namespace);
            });
  }

  @Test
  void tickTimesAreNamedByALabelThatPrometheusKeeps() {
    assertThat(
            Scrape.of(site.gateway())
                .values("sluice_tick_seconds_count{job=\"payouts\",task=\"payouts\"}"))
        .hasSize(1);
  }

  private static JsonObject dashboard(Manifests manifests) {
    return new JsonObject(
        manifests.named(ConfigMap.class, "sluice-dashboard").getData().get("sluice.json"));
  }

  private static List<Rule> rules() {
    return mainnet.all(PrometheusRule.class).get(0).getSpec().getGroups().get(0).getRules();
  }

  private static List<String> dashboardQueries() {
    return dashboard(mainnet).getJsonArray("panels").stream()
        .flatMap(panel -> ((JsonObject) panel).getJsonArray("targets").stream())
        .map(target -> ((JsonObject) target).getString("expr"))
        .toList();
  }
}
