package dev.sluice.outbound;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.net.InetAddress;
import java.util.List;

/** Finds every address of a host name. */
public interface Resolver {
  Future<List<InetAddress>> resolve(String host);

  /** Netty's non-blocking resolver, so that a slow name server delays no other lookup. */
  static Resolver system(Vertx vertx) {
    var names = ((io.vertx.core.internal.VertxInternal) vertx).nameResolver();
    HostsFile hosts = HostsFile.read(names.options());
    return host -> {
      List<InetAddress> listed = hosts.ipv4Addresses(host);
      return !listed.isEmpty()
          ? Future.succeededFuture(listed)
          : names
              .resolveAll(host)
              .map(found -> found.stream().map(java.net.InetSocketAddress::getAddress).toList());
    };
  }
}
