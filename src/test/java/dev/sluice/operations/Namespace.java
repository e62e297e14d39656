package dev.sluice.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A namespace on a {@link ControlPlane}. It reports the Pods' status, as a kubelet would. */
record Namespace(ControlPlane cluster, String name) implements AutoCloseable {
  /** A new namespace that enforces the {@code restricted} Pod Security level. */
  static Namespace restricted(ControlPlane cluster, String name) {
    Namespace namespace = absent(cluster, name);
    cluster.kubectl("create namespace " + name);
    cluster.kubectl("label namespace " + name + " pod-security.kubernetes.io/enforce=restricted");
    cluster.awaitServiceAccount(name);
    return namespace;
  }

  /** Waits until an earlier test's namespace of this name is gone. */
  static Namespace absent(ControlPlane cluster, String name) {
    cluster.kubectl("delete namespace --ignore-not-found " + name);
    return new Namespace(cluster, name);
  }

  @CanIgnoreReturnValue
  String kubectl(String arguments) {
    return cluster.kubectl("-n " + name + " " + arguments);
  }

  /** The Pods of {@code api} or {@code signer}. */
  List<JsonObject> pods(String component) {
    return cluster.list(name, "pods -l app.kubernetes.io/component=" + component);
  }

  List<JsonObject> awaitPods(String component, int count) {
    Wait.until(() -> assertThat(pods(component).size()).as(component).isEqualTo(count));
    return pods(component);
  }

  /** Reports each new Pod as ready, until there are {@code count} and all are {@code wanted}. */
  void awaitRollout(String component, int count, Predicate<JsonObject> wanted) {
    Wait.until(
        () -> {
          List<JsonObject> pods = pods(component);
          List<JsonObject> pending = pods.stream().filter(Namespace::isPending).toList();
          if (!pending.isEmpty()) {
            reportRunning(pending, true);
          }
          assertThat(pending).isEmpty();
          assertThat(pods).hasSize(count).allMatch(wanted);
        });
  }

  void reportRunning(List<JsonObject> pods, boolean ready) {
    JsonObject condition = JsonObject.of("type", "Ready", "status", ready ? "True" : "False");
    JsonObject status = JsonObject.of("phase", "Running", "conditions", List.of(condition));
    kubectl(
        "patch pod --subresource=status -p "
            + JsonObject.of("status", status).encode()
            + " "
            + pods.stream().map(Namespace::nameOf).collect(Collectors.joining(" ")));
  }

  /** Sends the request that {@code kubectl drain} sends for each Pod. */
  Programs.Outcome evict(JsonObject pod) {
    JsonObject eviction =
        JsonObject.of(
            "apiVersion", "policy/v1",
            "kind", "Eviction",
            "metadata", JsonObject.of("name", nameOf(pod)));
    return cluster.tryKubectl(
        eviction.encode(),
        "create -f - --raw /api/v1/namespaces/" + name + "/pods/" + nameOf(pod) + "/eviction");
  }

  @Override
  public void close() {
    cluster.kubectl("delete namespace --ignore-not-found --wait=false " + name);
  }

  private static boolean isPending(JsonObject pod) {
    return pod.getJsonObject("status").getString("phase").equals("Pending");
  }

  private static String nameOf(JsonObject pod) {
    return pod.getJsonObject("metadata").getString("name");
  }
}
