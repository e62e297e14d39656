package dev.sluice.cli;

import dev.sluice.config.StartupException;
import dev.sluice.http.Refusal;
import dev.sluice.sandbox.Genesis;
import dev.sluice.sandbox.StandInNetwork;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Serves the simulated network over HTTP on loopback. The network runs on a thread of its own. */
final class SandboxNode {
  static final String LOOPBACK = "127.0.0.1";

  private static final int MAX_REQUEST_BYTES = 512 * 1024;
  private static final int MAX_WAITING_JOBS = 10_000;
  private static final String CHAIN_FOLDER = "chain";
  private static final String URL_FILE = "sandbox.url";

  private final StandInNetwork network;
  private final WorkerExecutor thread;
  private final AtomicInteger waitingJobs = new AtomicInteger();
  private final URI url;

  SandboxNode(DataFolder folder, Genesis genesis, Resources resources) {
    try {
      this.network =
          resources.add(StandInNetwork.open(folder.path().resolve(CHAIN_FOLDER), genesis));
      Vertx vertx = resources.newVertx(1);
      this.thread = vertx.createSharedWorkerExecutor("stand-in-network", 1);
      Router router = Router.router(vertx);
      router
          .post()
          .handler(
              io.vertx.ext.web.handler.BodyHandler.create(false).setBodyLimit(MAX_REQUEST_BYTES))
          .respond(context -> rpc(context.body().asString()).compose(context.response()::end));
      int port =
          vertx.createHttpServer().requestHandler(router).listen(0, LOOPBACK).await().actualPort();
      this.url = URI.create("http://" + LOOPBACK + ":" + port + "/");
      Files.writeString(folder.path().resolve(URL_FILE), url.toString());
    } catch (IOException e) {
      throw new StartupException("SLUICE_DATA_DIR or SLUICE_NETWORK: " + e.getMessage(), e);
    }
  }

  static boolean hasChain(Path folder) {
    return Files.exists(folder.resolve(CHAIN_FOLDER));
  }

  /** The RPC URL of the running sandbox that uses this data folder. */
  static URI urlIn(Path folder) {
    try {
      return URI.create(Files.readString(folder.resolve(URL_FILE)));
    } catch (IOException e) {
      throw DataFolder.unusable(folder, e);
    }
  }

  URI url() {
    return url;
  }

  Future<String> rpc(@Nullable String request) {
    return run(chain -> chain.rpc(Objects.requireNonNullElse(request, "")));
  }

  <T> Future<T> run(Function<StandInNetwork, T> job) {
    Future<T> result =
        waitingJobs.incrementAndGet() <= MAX_WAITING_JOBS
            ? thread.executeBlocking(() -> job.apply(network), false)
            : Future.failedFuture(
                Refusal.unavailable(
                    "overloaded", "the stand-in network is busy; try again shortly"));
    return result.andThen(ended -> waitingJobs.decrementAndGet());
  }
}
