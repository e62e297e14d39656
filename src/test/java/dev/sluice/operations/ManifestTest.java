package dev.sluice.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.cli.Gateway;
import dev.sluice.cli.Main;
import dev.sluice.config.Environment;
import dev.sluice.http.Routes;
import dev.sluice.money.Asset;
import dev.sluice.stellar.Network;
import dev.sluice.testing.Client;
import dev.sluice.testing.Rig;
import dev.sluice.testing.Scratch;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.fabric8.openshift.api.model.monitoring.v1.ServiceMonitor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** The rendered overlays, against the gateway that they run. */
@Tag("interop")
class ManifestTest {
  private static Rig site;
  private static Manifests mainnet;

  @BeforeAll
  static void start() {
    site = new Rig(1);
    mainnet = Manifests.parse(Manifests.render("mainnet"));
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  @Test
  void aMisspeltFieldIsCaught() {
    String misspelt = Manifests.render("testnet").replace("timeoutSeconds", "timeOutSeconds");

    assertThatThrownBy(() -> Manifests.parse(misspelt)).hasMessageContaining("timeOutSeconds");
  }

  @ParameterizedTest
  @ValueSource(strings = {"testnet", "mainnet"})
  void requestsReachOnlyPodsWithoutTheSigningSecret(String overlay) {
    Manifests manifests = Manifests.parse(Manifests.render(overlay));
    var rule = manifests.named(Ingress.class, "sluice").getSpec().getRules().get(0);
    var backend = rule.getHttp().getPaths().get(0).getBackend().getService();
    var service = manifests.named(Service.class, backend.getName()).getSpec();
    Deployment api = manifests.named(Deployment.class, "sluice-api");
    Map<String, String> variables = variables(manifests, container(api));

    assertThat(manifests.selected(service.getSelector())).containsExactly(api);
    assertThat(service.getPorts().get(0).getName()).isEqualTo(backend.getPort().getName());
    assertThat(port(api, service.getPorts().get(0).getTargetPort().getStrVal()))
        .hasToString(variables.get("SLUICE_PORT"));
    assertThat(variables).containsEntry("SLUICE_PUBLIC_URL", "https://" + rule.getHost());
    assertThat(Network.parse(variables.get("SLUICE_NETWORK"))).isEqualTo(Network.parse(overlay));
    assertThat(Environment.listOf(Network::parseAsset).apply(variables.get("SLUICE_ASSETS")))
        .contains(Asset.NATIVE);
    assertThat(secretFolders(pod(api), container(api))).doesNotContainValue("sluice-signing");
    assertThat(openPorts(manifests, api))
        .containsExactlyInAnyOrder(port(api, "http"), port(api, "ops"));
    Deployment signer = manifests.named(Deployment.class, "sluice-signer");
    assertThat(openPorts(manifests, signer)).containsExactly(port(signer, "ops"));
    var scaler = manifests.all(HorizontalPodAutoscaler.class).get(0).getSpec();
    assertThat(manifests.named(Deployment.class, scaler.getScaleTargetRef().getName()))
        .isEqualTo(api);
    assertThat(scaler.getMinReplicas()).isGreaterThan(1);
  }

  @Test
  void everyPodIsUnprivilegedBudgetedAndRunsCommandsThatExist() throws IOException {
    assertThat(mainnet.all(PodDisruptionBudget.class))
        .flatMap(budget -> mainnet.selected(budget.getSpec().getSelector().getMatchLabels()))
        .containsExactlyInAnyOrderElementsOf(mainnet.all(Deployment.class));
    for (Deployment deployment : mainnet.all(Deployment.class)) {
      PodSpec pod = pod(deployment);
      assertThat(pod.getEnableServiceLinks()).isFalse();
      assertThat(Files.readString(Path.of("Dockerfile")))
          .contains("\nUSER " + pod.getSecurityContext().getRunAsUser() + ":");
      for (Container container : List.of(pod.getInitContainers().get(0), container(deployment))) {
        assertThat(container.getSecurityContext().getReadOnlyRootFilesystem()).isTrue();
        assertThat(
                new CommandLine(new Main())
                    .parseArgs(container.getArgs().toArray(String[]::new))
                    .hasSubcommand())
            .isTrue();
      }
    }
  }

  @Test
  void theGracePeriodOutlastsTheLongestStop() throws IOException {
    Matcher setting =
        Pattern.compile("`SLUICE_STOP_SECONDS` \\| (\\d+)")
            .matcher(Files.readString(Path.of("docs/configuration.md")));
    assertThat(setting.find()).isTrue();

    for (Deployment deployment : mainnet.all(Deployment.class)) {
      var lifecycle = container(deployment).getLifecycle();
      long preStopSeconds =
          lifecycle == null
              ? 0
              : Long.parseLong(lifecycle.getPreStop().getExec().getCommand().get(1));
      assertThat(pod(deployment).getTerminationGracePeriodSeconds())
          .isGreaterThan(
              preStopSeconds + Routes.MAX_DRAIN.toSeconds() + Long.parseLong(setting.group(1)));
    }
  }

  @Test
  void theIngressAllowsTheLargestBodyThatTheGatewayTakes() throws IOException {
    long largestBytes =
        Pattern.compile("x-max-body-bytes: (\\d+)")
            .matcher(Files.readString(Path.of("openapi.yaml")))
            .results()
            .mapToLong(limit -> Long.parseLong(limit.group(1)))
            .max()
            .orElseThrow();

    assertThat(mainnet.named(Ingress.class, "sluice").getMetadata().getAnnotations())
        .containsEntry(
            "nginx.ingress.kubernetes.io/proxy-body-size",
            (long) Math.ceil(largestBytes / (double) (1 << 20)) + "m");
  }

  @ParameterizedTest
  @CsvSource({"sluice-api,0", "sluice-signer,1"})
  void aPodsVariablesStartAGatewayThatAnswersItsProbes(String name, double signing)
      throws IOException {
    Deployment deployment = mainnet.named(Deployment.class, name);
    Container container = container(deployment);
    assertThat(port(deployment, "ops"))
        .hasToString(variables(mainnet, container).get("SLUICE_OPS_PORT"));
    var monitor = mainnet.all(ServiceMonitor.class).get(0).getSpec();
    Service scraped = mainnet.named(Service.class, "sluice-ops");
    assertThat(scraped.getMetadata().getLabels())
        .containsAllEntriesOf(monitor.getSelector().getMatchLabels());
    assertThat(mainnet.selected(scraped.getSpec().getSelector())).contains(deployment);
    assertThat(scraped.getSpec().getPorts().get(0).getName())
        .isEqualTo(monitor.getEndpoints().get(0).getPort());
    assertThat(scraped.getSpec().getPorts().get(0).getTargetPort().getStrVal()).isEqualTo("ops");

    try (Gateway gateway = Gateway.serve(environment(deployment))) {
      Client ops = new Client(gateway.opsUrl());
      for (Probe probe :
          List.of(
              container.getStartupProbe(),
              container.getLivenessProbe(),
              container.getReadinessProbe())) {
        assertThat(probe.getHttpGet().getPort().getStrVal()).isEqualTo("ops");
        ops.get(probe.getHttpGet().getPath()).ok();
      }
      assertThat(
              new Scrape(ops.get(monitor.getEndpoints().get(0).getPath()).body())
                  .values("sluice_signing"))
          .containsExactly(signing);
    }
  }

  /** Uses a file, since an unknown name in one fails start-up. Only the addresses are changed. */
  private static Environment environment(Deployment deployment) throws IOException {
    Path folder = Scratch.folder();
    Map<String, String> real = site.replicaSettings();
    List<String> lines = new ArrayList<>();
    for (var variable : variables(mainnet, container(deployment)).entrySet()) {
      String name = variable.getKey();
      String value = variable.getValue();
      if (name.endsWith("_FILE")) {
        Path mounted = Path.of(value);
        assertThat(secretFolders(pod(deployment), container(deployment)))
            .containsKey(mounted.getParent());
        assertThat(Files.readString(Path.of("docs/kubernetes.md")))
            .contains("--from-file=" + mounted.getFileName());
        value =
            Files.writeString(folder.resolve(name), real.get(name.replace("_FILE", ""))).toString();
      }
      lines.add(name + "=" + value);
    }
    Map<String, String> place = new HashMap<>(real);
    place
        .keySet()
        .retainAll(
            Set.of(
                "SLUICE_HOST",
                "SLUICE_PORT",
                "SLUICE_OPS_PORT",
                "SLUICE_NETWORK",
                "SLUICE_CUSTODY_ACCOUNT"));
    return new Environment(Files.write(folder.resolve("pod.conf"), lines), place);
  }

  private static Map<String, String> variables(Manifests manifests, Container container) {
    Map<String, String> variables = new HashMap<>();
    container
        .getEnvFrom()
        .forEach(
            source ->
                variables.putAll(
                    manifests
                        .named(ConfigMap.class, source.getConfigMapRef().getName())
                        .getData()));
    container.getEnv().forEach(variable -> variables.put(variable.getName(), variable.getValue()));
    return variables;
  }

  private static Map<Path, String> secretFolders(PodSpec pod, Container container) {
    Map<Path, String> folders = new HashMap<>();
    for (var mount : container.getVolumeMounts()) {
      pod.getVolumes().stream()
          .filter(volume -> volume.getName().equals(mount.getName()) && volume.getSecret() != null)
          .forEach(
              volume ->
                  folders.put(Path.of(mount.getMountPath()), volume.getSecret().getSecretName()));
    }
    return folders;
  }

  private static List<Integer> openPorts(Manifests manifests, Deployment deployment) {
    return manifests.all(NetworkPolicy.class).stream()
        .map(NetworkPolicy::getSpec)
        .filter(
            policy ->
                manifests.selected(policy.getPodSelector().getMatchLabels()).contains(deployment))
        .flatMap(policy -> policy.getIngress().stream())
        .flatMap(rule -> rule.getPorts().stream())
        .map(port -> port.getPort().getIntVal())
        .toList();
  }

  private static PodSpec pod(Deployment deployment) {
    return deployment.getSpec().getTemplate().getSpec();
  }

  private static Container container(Deployment deployment) {
    return pod(deployment).getContainers().get(0);
  }

  private static Integer port(Deployment deployment, String name) {
    return container(deployment).getPorts().stream()
        .filter(port -> port.getName().equals(name))
        .findAny()
        .orElseThrow()
        .getContainerPort();
  }
}
