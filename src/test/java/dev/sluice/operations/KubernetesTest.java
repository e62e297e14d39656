package dev.sluice.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.sluice.testing.Scratch;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The overlays and the install steps, on a real control plane. */
@Tag("interop")
class KubernetesTest {
  private static final String DEFINITIONS =
      Path.of("src/test/resources/monitoring-definitions.yaml").toAbsolutePath().toString();
  private static final Pattern SHELL_BLOCK = Pattern.compile("(?ms)^```sh\n(.*?)^```");
  private static final int SIGNERS = 2;
  private static ControlPlane cluster;

  /** Holds a copy of {@code k8s/} for the test to edit. */
  private final Path checkout = Scratch.folder();

  @BeforeAll
  static void start() throws IOException, GeneralSecurityException {
    List<String> missing = ControlPlane.missingPrograms();
    if (!missing.isEmpty()) {
      String line = "KubernetesTest is skipped: the PATH has no " + String.join(", ", missing);
      System.err.println(line);
      abort(line);
    }
    cluster = ControlPlane.start();
  }

  @AfterAll
  static void stop() {
    if (cluster != null) {
      cluster.close();
    }
  }

  @BeforeEach
  void copyManifests() throws IOException {
    FileUtils.copyDirectory(new File("k8s"), checkout.resolve("k8s").toFile());
  }

  @ParameterizedTest
  @CsvSource({"testnet,sluice-testnet,2", "mainnet,sluice,3"})
  void anOverlayMakesPodsRollsThemAndLeavesTheirNumberToTheAutoscaler(
      String overlay, String name, int minimum) throws IOException {
    defineMonitoring();
    try (Namespace namespace = Namespace.restricted(cluster, name)) {
      assertThat(apply(overlay).requireSuccess()).contains("servicemonitor", "prometheusrule");
      namespace.awaitRollout("api", minimum, runs(":0.1.0"));
      namespace.awaitRollout("signer", SIGNERS, runs(":0.1.0"));
      // With no metrics the autoscaler only keeps its bounds, so the test scales as it would.
      int scaled = minimum + 1;
      namespace.kubectl("scale deployment sluice-api --replicas=" + scaled);

      edit(overlay, "newTag: 0.1.0", "newTag: next");
      apply(overlay).requireSuccess();

      assertThat(namespace.kubectl("get deployment sluice-api -o jsonpath={.spec.replicas}"))
          .isEqualTo(Integer.toString(scaled));
      namespace.awaitRollout("api", scaled, runs(":next"));
      namespace.awaitRollout("signer", SIGNERS, runs(":next"));

      edit(overlay, "literals:", "literals:\n      - SLUICE_LOG_LEVEL=debug");
      apply(overlay).requireSuccess();

      String settings =
          namespace.kubectl(
              "get configmaps -o jsonpath={.items[?(@.data.SLUICE_LOG_LEVEL)].metadata.name}");
      assertThat(settings).startsWith("sluice-");
      Predicate<JsonObject> configured =
          pod -> containers(pod).allMatch(container -> container.encode().contains(settings));
      namespace.awaitRollout("api", scaled, configured);
      namespace.awaitRollout("signer", SIGNERS, configured);
    }
  }

  @Test
  void onlyAnOverlayWithMonitoringNeedsThePrometheusOperator() throws IOException {
    cluster.kubectl("delete --ignore-not-found -f " + DEFINITIONS);
    try (Namespace namespace = Namespace.restricted(cluster, "unmonitored")) {
      edit("testnet", "namespace: sluice-testnet", "namespace: unmonitored");
      assertThat(apply("testnet").requireFailure()).containsIgnoringCase("ServiceMonitor");

      edit("testnet", "  - ../../components/monitoring", "");

      assertThat(apply("testnet").requireSuccess()).doesNotContain("sluice-ops", "dashboard");
      assertThat(namespace.awaitPods("signer", SIGNERS)).allMatch(runs(":0.1.0"));
      assertThat(cluster.tryKubectl("", "-n unmonitored run root --image=sluice").requireFailure())
          .contains("violates PodSecurity \"restricted");
    }
  }

  @Test
  void aDrainTakesReadyPodsOneAtATimeAndUnreadyPodsAtOnce() throws IOException {
    defineMonitoring();
    try (Namespace namespace = Namespace.restricted(cluster, "drained")) {
      edit("testnet", "namespace: sluice-testnet", "namespace: drained");
      apply("testnet").requireSuccess();

      for (String component : List.of("api", "signer")) {
        List<JsonObject> pods = namespace.awaitPods(component, 2);
        namespace.reportRunning(pods, true);
        awaitBudget(namespace, component, "2/1");
        namespace.evict(pods.get(0)).requireSuccess();
        assertThat(namespace.evict(pods.get(1)).requireFailure()).contains("disruption budget");

        List<JsonObject> unready = namespace.awaitPods(component, 2);
        namespace.reportRunning(unready, false);
        awaitBudget(namespace, component, "0/0");

        unready.forEach(pod -> namespace.evict(pod).requireSuccess());
      }
    }
  }

  @Test
  void theInstallStepsWorkAsWrittenAndRestartNobodyElse() throws IOException {
    defineMonitoring();
    List<String> steps =
        SHELL_BLOCK
            .matcher(Files.readString(Path.of("docs/kubernetes.md")))
            .results()
            .map(block -> block.group(1))
            .filter(block -> !block.startsWith("docker build"))
            .toList();
    assertThat(steps).hasSize(2);
    writeKeyFiles();
    try (Namespace namespace = Namespace.absent(cluster, "sluice-testnet")) {
      runSteps(steps.get(0));

      for (String component : List.of("api", "signer")) {
        assertThat(namespace.awaitPods(component, 2)).allMatch(runs(":edited"));
      }
      String used = namespace.kubectl("get deployments,ingresses -o jsonpath={..secretName}");
      String created = namespace.kubectl("get secrets -o jsonpath={.items[*].metadata.name}");
      assertThat(used.split(" ", -1)).containsOnly(created.split(" ", -1));
      for (String neighbour : List.of("default", namespace.name())) {
        cluster.kubectl("-n " + neighbour + " create deployment other --image=other --replicas=0");
      }

      runSteps(steps.get(1));

      assertThat(restarted(namespace.name())).containsExactly("sluice-api", "sluice-signer");
      assertThat(restarted("default")).isEmpty();
    }
  }

  private static void defineMonitoring() {
    cluster.kubectl("apply -f " + DEFINITIONS);
    Wait.until(() -> cluster.kubectl("get servicemonitors,prometheusrules"));
  }

  /** Without {@code --force-conflicts}, so it fails if it sets a field that a controller owns. */
  private Programs.Outcome apply(String overlay) {
    return cluster.tryKubectl(
        "",
        "apply --server-side --validate=strict -k " + checkout.resolve("k8s/overlays/" + overlay));
  }

  private void edit(String overlay, String from, String to) throws IOException {
    Path file = checkout.resolve("k8s/overlays/" + overlay + "/kustomization.yaml");
    String text = Files.readString(file);
    assertThat(text).contains(from);
    Files.writeString(file, text.replace(from, to));
  }

  /** The editor changes the image's tag. */
  private void runSteps(String script) {
    ProcessBuilder shell = cluster.command("bash", "-euc", script).directory(checkout.toFile());
    shell.environment().put("EDITOR", "sed -i.old /newTag/s/0.1.0/edited/");
    Programs.attempt("", shell).requireSuccess();
  }

  private void writeKeyFiles() throws IOException {
    Path keys = Files.createDirectories(checkout.resolve("data/keys"));
    for (String file :
        List.of(
            "database-url",
            "database-ca.pem",
            "rpc-url",
            "master-key",
            "admin-key",
            "custody-secret")) {
      Files.writeString(keys.resolve(file), "unused, since no Pod runs");
    }
    Files.writeString(keys.resolve("channel-secrets"), "");
    String request = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=pay-test.example.com";
    Programs.attempt(
            "",
            new ProcessBuilder((request + " -keyout tls.key -out tls.crt").split(" ", -1))
                .directory(keys.toFile()))
        .requireSuccess();
  }

  /** Waits until the budget has counted "healthy Pods/allowed disruptions". */
  private static void awaitBudget(Namespace namespace, String component, String counts) {
    String status = " -o jsonpath={.status.currentHealthy}/{.status.disruptionsAllowed}";
    Wait.until(
        () ->
            assertThat(namespace.kubectl("get pdb sluice-" + component + status))
                .isEqualTo(counts));
  }

  private static List<String> restarted(String namespace) {
    return cluster.list(namespace, "deployments").stream()
        .filter(deployment -> deployment.getJsonObject("spec").encode().contains("restartedAt"))
        .map(deployment -> deployment.getJsonObject("metadata").getString("name"))
        .toList();
  }

  private static Predicate<JsonObject> runs(String tag) {
    return pod -> containers(pod).allMatch(container -> container.getString("image").endsWith(tag));
  }

  private static Stream<JsonObject> containers(JsonObject pod) {
    return Stream.of("initContainers", "containers")
        .flatMap(kind -> pod.getJsonObject("spec").getJsonArray(kind).stream())
        .map(JsonObject.class::cast);
  }
}
