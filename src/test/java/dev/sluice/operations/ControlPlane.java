package dev.sluice.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.sluice.testing.Scratch;
import dev.sluice.testing.Wait;
import io.vertx.core.json.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A real etcd, kube-apiserver and kube-controller-manager on 127.0.0.1. There is no kubelet, so
 * Pods are created and never run.
 */
final class ControlPlane implements AutoCloseable {
  private static final List<String> PROGRAMS =
      List.of("etcd", "kube-apiserver", "kube-controller-manager", "kubectl");

  private final Path folder = Scratch.folder();
  private final Path kubeconfig = folder.resolve("kubeconfig");
  private final Deque<Server> servers = new ArrayDeque<>();

  private record Server(Process process, Path log) {}

  private ControlPlane() {}

  /** The programs that it needs and the PATH lacks. */
  static List<String> missingPrograms() {
    return PROGRAMS.stream()
        .filter(
            program ->
                Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                    .noneMatch(entry -> Files.isExecutable(Path.of(entry, program))))
        .toList();
  }

  static ControlPlane start() throws IOException, GeneralSecurityException {
    ControlPlane cluster = new ControlPlane();
    Scratch.closeAtExit(cluster);
    cluster.startApiServer(cluster.startEtcd());
    cluster.startControllerManager();
    return cluster;
  }

  /** Runs kubectl, which must succeed. The arguments are separated by spaces. */
  @CanIgnoreReturnValue
  String kubectl(String arguments) {
    return tryKubectl("", arguments).requireSuccess();
  }

  Programs.Outcome tryKubectl(String input, String arguments) {
    return Programs.attempt(input, command(("kubectl " + arguments).split(" ", -1)));
  }

  /** The objects that {@code kubectl get} lists. */
  List<JsonObject> list(String namespace, String arguments) {
    return new JsonObject(kubectl("-n " + namespace + " get -o json " + arguments))
        .getJsonArray("items").stream().map(JsonObject.class::cast).toList();
  }

  /** Inherits only the PATH, so that no other cluster's address or credentials are in reach. */
  ProcessBuilder command(String... command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder.environment().put("HOME", folder.toString());
    builder.environment().put("KUBECONFIG", kubeconfig.toString());
    return builder;
  }

  /** Until a namespace has its default ServiceAccount, the API server refuses Pods in it. */
  void awaitServiceAccount(String namespace) {
    awaitSuccess("-n " + namespace + " get serviceaccount default");
  }

  @Override
  public void close() {
    while (!servers.isEmpty()) {
      servers.pop().process().destroyForcibly().onExit().join();
    }
  }

  private String startEtcd() throws IOException {
    String clients = "http://127.0.0.1:" + Scratch.freePort();
    String peers = "http://127.0.0.1:" + Scratch.freePort();
    launch(
        "etcd",
        "--data-dir=" + folder.resolve("etcd"),
        "--listen-client-urls=" + clients,
        "--advertise-client-urls=" + clients,
        "--listen-peer-urls=" + peers,
        "--initial-advertise-peer-urls=" + peers,
        "--initial-cluster=default=" + peers);
    return clients;
  }

  private void startApiServer(String etcd) throws IOException, GeneralSecurityException {
    int port = Scratch.freePort();
    String token = UUID.randomUUID().toString();
    Path tokens =
        Files.writeString(folder.resolve("tokens.csv"), token + ",admin,admin,system:masters\n");
    Path key = Files.writeString(folder.resolve("service-accounts.key"), newPrivateKey());
    Path certificates = folder.resolve("certificates");
    Files.writeString(
        kubeconfig,
        """
        apiVersion: v1
        kind: Config
        current-context: test
        contexts: [{name: test, context: {cluster: test, user: admin}}]
        clusters: [{name: test, cluster: {server: "https://127.0.0.1:%d", certificate-authority: "%s"}}]
        users: [{name: admin, user: {token: "%s"}}]
        """
            .formatted(port, certificates.resolve("apiserver.crt"), token));
    launch(
        "kube-apiserver",
        "--etcd-servers=" + etcd,
        "--bind-address=127.0.0.1",
        "--advertise-address=127.0.0.1",
        "--endpoint-reconciler-type=none",
        "--secure-port=" + port,
        "--cert-dir=" + certificates,
        "--token-auth-file=" + tokens,
        "--authorization-mode=RBAC",
        "--service-account-issuer=https://127.0.0.1:" + port,
        "--service-account-key-file=" + key,
        "--service-account-signing-key-file=" + key,
        "--service-cluster-ip-range=10.0.0.0/24");
    awaitSuccess("get --raw /readyz");
  }

  private void startControllerManager() throws IOException {
    launch(
        "kube-controller-manager",
        "--kubeconfig=" + kubeconfig,
        "--bind-address=127.0.0.1",
        "--secure-port=0",
        "--leader-elect=false",
        "--flex-volume-plugin-dir=" + folder.resolve("volume-plugins"),
        "--horizontal-pod-autoscaler-sync-period=1s");
    awaitServiceAccount("default");
  }

  private void launch(String... command) throws IOException {
    Path log = folder.resolve(command[0] + ".log");
    servers.push(
        new Server(
            command(command).redirectErrorStream(true).redirectOutput(log.toFile()).start(), log));
  }

  /** Fails at once, with its log, if a server has exited. */
  private void awaitSuccess(String arguments) {
    Wait.until(
        () -> {
          for (Server server : servers) {
            if (!server.process().isAlive()) {
              throw new IllegalStateException(Files.readString(server.log()));
            }
          }
          assertThat(kubectl(arguments)).isNotEmpty();
        });
  }

  private static String newPrivateKey() throws GeneralSecurityException {
    byte[] key = KeyPairGenerator.getInstance("RSA").generateKeyPair().getPrivate().getEncoded();
    return "-----BEGIN PRIVATE KEY-----\n"
        + Base64.getMimeEncoder().encodeToString(key)
        + "\n-----END PRIVATE KEY-----\n";
  }
}
