package dev.sluice.database;

import io.netty.channel.Channel;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.codec.SocketConnectionBase;
import io.vertx.sqlclient.internal.SqlConnectionInternal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Connections that can be aborted, which fails their statements at once. The driver's own close
 * waits for those statements, and a server that is gone never finishes them.
 */
final class OpenConnections {
  /** An expression that tells one running server from another, whatever address leads to it. */
  static final String SERVER_ID = "extract(epoch from pg_postmaster_start_time())::text";

  private final Map<Channel, String> serverIds = new ConcurrentHashMap<>();

  /** Keeps the connection until it closes. */
  void add(SqlConnection connection, String serverId) {
    Channel channel = channel(connection);
    serverIds.put(channel, serverId);
    channel.closeFuture().addListener(closed -> serverIds.remove(channel));
  }

  void abortAll() {
    serverIds.keySet().forEach(OpenConnections::abort);
  }

  void abortAllExceptTo(String serverId) {
    serverIds.forEach(
        (channel, id) -> {
          if (!id.equals(serverId)) {
            abort(channel);
          }
        });
  }

  static void abort(SqlConnection connection) {
    abort(channel(connection));
  }

  /** Closes below the handlers, which would first wait to write what they hold. */
  private static void abort(Channel channel) {
    var first = channel.pipeline().firstContext();
    if (first != null) {
      var unused = first.close();
    }
  }

  private static Channel channel(SqlConnection connection) {
    var socket = (SocketConnectionBase) ((SqlConnectionInternal) connection).unwrap().unwrap();
    return socket.socket().channelHandlerContext().channel();
  }
}
