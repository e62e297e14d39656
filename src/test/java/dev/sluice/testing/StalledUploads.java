package dev.sluice.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Four files, of which 96 MiB are sent at once. The rest follows just fast enough for the gateway
 * to wait, until {@link #trickle}.
 */
public final class StalledUploads implements AutoCloseable {
  private final List<Socket> sockets = new ArrayList<>();
  private final ScheduledExecutorService sender = Executors.newSingleThreadScheduledExecutor();
  private volatile int bytesPerSecond = 32 << 10;

  public StalledUploads(URI gateway, String key) {
    String head =
        "POST /v1/batches?kind=transfers HTTP/1.1\r\nHost: sluice\r\nAuthorization: Bearer %s\r\nContent-Length: %d\r\n\r\n"
            .formatted(key, 32 << 20);
    try {
      for (int file = 0; file < 4; file++) {
        Socket socket = new Socket(gateway.getHost(), gateway.getPort());
        sockets.add(socket);
        socket.setSoTimeout(90_000);
        socket.getOutputStream().write(head.getBytes(US_ASCII));
        socket.getOutputStream().write(new byte[24 << 20]);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    var unused = sender.scheduleAtFixedRate(this::sendMore, 0, 1, TimeUnit.SECONDS);
  }

  /** Slows down to a byte a second. */
  public void trickle() {
    bytesPerSecond = 1;
  }

  /** Waits for each upload's response. */
  public List<String> statusLines() throws IOException {
    List<String> lines = new ArrayList<>();
    for (Socket socket : sockets) {
      lines.add(
          new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII)).readLine());
    }
    return lines;
  }

  @Override
  public void close() throws IOException {
    sender.shutdownNow();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  private void sendMore() {
    try {
      for (Socket socket : sockets) {
        socket.getOutputStream().write(new byte[bytesPerSecond]);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
