package dev.sluice.cli;

import dev.sluice.config.StartupException;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;

/** A blocking client of the public HTTP API, used by the CLI commands. */
final class ApiClient {
  private static final Duration TIMEOUT = Duration.ofMinutes(2);
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final URI base;
  private final String key;

  ApiClient(URI base, String key) {
    this.base = base;
    this.key = key;
  }

  String key() {
    return key;
  }

  ApiClient as(String otherKey) {
    return new ApiClient(base, otherKey);
  }

  JsonObject get(String path) {
    return send("GET", path, "application/json", new byte[0]);
  }

  /** The body is given as alternating names and values. */
  JsonObject post(String path, Object... fields) {
    JsonObject body = new JsonObject();
    for (int index = 0; index < fields.length; index += 2) {
      body.put((String) fields[index], fields[index + 1]);
    }
    return send("POST", path, "application/json", body.toBuffer().getBytes());
  }

  /** Sends a request. An error response becomes an exception with the response's detail. */
  JsonObject send(String method, String path, String contentType, byte[] body) {
    return json(exchange(method, path, contentType, body));
  }

  /** Saves a response body to a file, which must not exist yet. */
  void download(String path, Path file) {
    byte[] content = exchange("GET", path, "application/json", new byte[0]);
    try {
      Files.write(file, content, StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      throw new StartupException("cannot write " + file + " (" + e + "); download " + path, e);
    }
  }

  private byte[] exchange(String method, String path, String contentType, byte[] body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(base + path))
            .timeout(TIMEOUT)
            .header("Authorization", "Bearer " + key)
            .header("Content-Type", contentType)
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
            .build();
    try {
      HttpResponse<byte[]> response = HTTP.send(request, HttpResponse.BodyHandlers.ofByteArray());
      if (response.statusCode() >= 400) {
        String detail = json(response.body()).getString("detail");
        throw new StartupException(
            method + " " + request.uri().getPath() + " was refused: " + detail);
      }
      return response.body();
    } catch (IOException e) {
      throw unreachable(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StartupException("interrupted while waiting for " + base, e);
    }
  }

  private JsonObject json(byte[] body) {
    try {
      return new JsonObject(Buffer.buffer(body));
    } catch (DecodeException e) {
      throw unreachable(e);
    }
  }

  private StartupException unreachable(Exception cause) {
    return new StartupException("no Sluice answers at " + base + " (" + cause + ")", cause);
  }
}
