package dev.sluice.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.stellar.Network;
import dev.sluice.stellar.Rpc;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.dns.AddressResolverOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.net.NetSocket;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A host with two addresses on loopback, both of which the test holds. */
class FailoverTest {
  private static final String FIRST = "127.0.0.2";
  private static final String SECOND = "127.0.0.3";
  private static final String NAMES = " shop.test my_shop.test xn--bcher-kva.test\n";
  private static final String BODY =
      "{\"result\":{\"status\":\"healthy\",\"oldestLedger\":1,\"latestLedger\":7}}";
  private static final String OK =
      "HTTP/1.1 200 OK\r\ncontent-length: " + BODY.length() + "\r\n\r\n" + BODY;

  private final Vertx vertx =
      Vertx.vertx(
          new VertxOptions()
              .setEventLoopPoolSize(1)
              .setAddressResolverOptions(
                  new AddressResolverOptions()
                      .setHostsValue(Buffer.buffer(FIRST + NAMES + SECOND + NAMES))));
  private final List<AutoCloseable> sockets = new ArrayList<>();
  private final List<String> received = new CopyOnWriteArrayList<>();
  private volatile String response = OK;
  private final int port = listen(SECOND, 0, socket -> socket.write(response));
  private final GuardedClient client = clientWith(Resolver.system(vertx));

  @AfterEach
  void close() throws Exception {
    vertx.close().await();
    for (AutoCloseable socket : sockets) {
      socket.close();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"shop.test", "my_shop.test", "bücher.test"})
  void theSecondAddressIsUsedWhenTheFirstRefuses(String host) throws IOException {
    refuseAtFirst();

    assertThat(get(client, host)).isEqualTo(BODY);
    assertThat(received).containsExactly(SECOND);
  }

  @Test
  void theSecondAddressIsUsedWhenTheFirstNeverAnswers() throws IOException {
    ServerSocket full = new ServerSocket(port, 1, InetAddress.getByName(FIRST));
    sockets.add(full);
    assertThatThrownBy(
            () -> {
              for (int waiting = 0; waiting < 100; waiting++) {
                Socket socket = new Socket();
                sockets.add(socket);
                socket.connect(full.getLocalSocketAddress(), 200);
              }
            })
        .isInstanceOf(SocketTimeoutException.class);

    assertThat(get(client, "shop.test")).isEqualTo(BODY);
  }

  @Test
  void aRequestThatReachedOneAddressIsNotSentToAnother() {
    listen(FIRST, port, NetSocket::close);

    assertThatThrownBy(() -> get(client, "shop.test")).hasMessageContaining("closed");
    assertThat(received).containsExactly(FIRST);
  }

  @Test
  void aCheckedAddressIsNotLookedUpAgainByItsName() throws IOException {
    listen(FIRST, port, socket -> socket.write(OK));
    InetAddress named =
        InetAddress.getByAddress("shop.test", InetAddress.getByName(SECOND).getAddress());

    get(clientWith(host -> Future.succeededFuture(List.of(named))), "shop.test");

    assertThat(received).containsExactly(SECOND);
  }

  @Test
  void theCallFailsWhenEveryAddressRefuses() throws IOException {
    int refusing = refuseAt(FIRST, 0);
    refuseAt(SECOND, refusing);
    URI url = AddressGuard.parseUrl("http://shop.test:" + refusing);

    assertThatThrownBy(() -> client.request(url, UnaryOperator.identity()).await())
        .isInstanceOf(ConnectException.class);
  }

  @Test
  void theRpcNodeIsReachedAtItsSecondAddressPastInterimResponses() throws IOException {
    refuseAtFirst();
    response = "HTTP/1.1 102 Processing\r\n\r\n" + OK;
    URI url = URI.create("http://shop.test:" + port);
    Rpc rpc = new Rpc(vertx, url, Network.STANDALONE, Duration.ofSeconds(60));

    assertThat(rpc.health().await().latestLedger()).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 102, 103, 199})
  void interimResponsesAreSkippedOnANewAndOnAReusedConnection(int status) {
    response = ("HTTP/1.1 " + status + " Wait\r\n\r\n").repeat(2) + OK;

    assertThat(List.of(get(client, SECOND), get(client, SECOND))).containsOnly(BODY);
  }

  @Test
  void headersMayTakeSixtyFourKilobytes() {
    response = OK.replaceFirst("\r\n", "\r\nx-long: " + "x".repeat(65_000) + "\r\n");
    assertThat(get(client, SECOND)).isEqualTo(BODY);

    response = OK.replaceFirst("\r\n", "\r\nx-long: " + "x".repeat(66_000) + "\r\n");
    assertThatThrownBy(() -> get(client, SECOND)).hasMessageContaining("larger than 65536");
  }

  private GuardedClient clientWith(Resolver resolver) {
    AddressGuard guard =
        new AddressGuard(resolver, List.of(Subnet.parse(FIRST), Subnet.parse(SECOND)));
    return GuardedClient.pooled(vertx, guard, Duration.ofMinutes(10), 4);
  }

  private String get(GuardedClient through, String host) {
    URI url = AddressGuard.parseUrl("http://" + host + ":" + port);
    // On the event loop, as the gateway calls it. Off it, the body can arrive before it is asked
    // for.
    Promise<HttpClientRequest> opened = Promise.promise();
    Future<Buffer> body =
        opened.future().compose(request -> request.send().compose(HttpClientResponse::body));
    vertx.runOnContext(
        started -> through.request(url, UnaryOperator.identity()).onComplete(opened));
    return body.timeout(Duration.ofSeconds(60)).await().toString();
  }

  private int listen(String address, int at, Handler<NetSocket> onRequest) {
    return vertx
        .createNetServer()
        .connectHandler(
            socket ->
                socket.handler(
                    bytes -> {
                      if (bytes.toString().contains(" HTTP/1.1\r\n")) {
                        received.add(address);
                        onRequest.handle(socket);
                      }
                    }))
        .listen(at, address)
        .await()
        .actualPort();
  }

  private void refuseAtFirst() throws IOException {
    refuseAt(FIRST, port);
  }

  /** Holds a port without listening on it. */
  private int refuseAt(String address, int at) throws IOException {
    Socket bound = new Socket();
    sockets.add(bound);
    bound.bind(new InetSocketAddress(address, at));
    return bound.getLocalPort();
  }
}
