package dev.sluice.testing;

import dev.sluice.stellar.Network;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Vertx;
import java.net.URI;
import java.time.Duration;
import java.util.function.UnaryOperator;

/** The gateway's RPC client alone, connected to a {@link FaultyNode}. */
public final class NodeClient implements AutoCloseable {
  private final Vertx vertx = Vertx.vertx();
  private final FaultyNode node;
  private final Rpc rpc;

  public NodeClient(UnaryOperator<String> answers, Network network) {
    node = new FaultyNode(answers);
    rpc = new Rpc(vertx, URI.create(node.url()), network, Duration.ofSeconds(30));
  }

  public FaultyNode node() {
    return node;
  }

  public Rpc rpc() {
    return rpc;
  }

  @Override
  public void close() {
    vertx.close().await();
    node.close();
  }
}
