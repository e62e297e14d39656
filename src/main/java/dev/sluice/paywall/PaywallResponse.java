package dev.sluice.paywall;

import dev.sluice.http.Reply;
import io.vertx.core.Future;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import java.util.Base64;

/** A fully buffered response to a paywall call. Unlike a {@link Reply}, it can repeat a header. */
record PaywallResponse(int status, MultiMap headers, Buffer body) {
  static PaywallResponse of(Reply reply) {
    MultiMap headers = MultiMap.caseInsensitiveMultiMap().addAll(reply.headers());
    return new PaywallResponse(
        reply.status(), headers.set("content-type", reply.contentType()), reply.body());
  }

  /** An RFC 9457 problem with a status that only a proxy gives. */
  static PaywallResponse problem(int status, String code, String detail) {
    String title = io.netty.handler.codec.http.HttpResponseStatus.valueOf(status).reasonPhrase();
    return of(
        Reply.json(
            status,
            JsonObject.of("title", title, "status", status, "code", code, "detail", detail)));
  }

  /** Whether the call is charged. As in the standard x402 middleware, any status below 400 is. */
  boolean isSuccess() {
    return status < 400;
  }

  /** Adds an x402 header, whose value is JSON in base64. */
  PaywallResponse with(String header, JsonObject value) {
    String encoded = Base64.getEncoder().encodeToString(value.toBuffer().getBytes());
    return new PaywallResponse(
        status, MultiMap.caseInsensitiveMultiMap().addAll(headers).set(header, encoded), body);
  }

  /** Completes when the response has been written or the caller has disconnected. */
  Future<Void> sendTo(HttpServerResponse response) {
    if (response.closed()) {
      return Future.succeededFuture();
    }
    response.headers().addAll(headers).set("access-control-expose-headers", "*");
    return response.setStatusCode(status).end(body);
  }
}
