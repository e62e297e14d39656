package dev.sluice.outbound;

import io.netty.resolver.HostsFileEntriesProvider;
import io.vertx.core.dns.AddressResolverOptions;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Locale;

/** The hosts file, of which Vert.x's own resolver keeps only the first address of each name. */
record HostsFile(HostsFileEntriesProvider entries) {
  static HostsFile read(AddressResolverOptions options) {
    HostsFileEntriesProvider.Parser parser = HostsFileEntriesProvider.parser();
    if (options.getHostsValue() == null) {
      return new HostsFile(parser.parseSilently());
    }
    try {
      return new HostsFile(parser.parse(new StringReader(options.getHostsValue().toString())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Not IPv6, so that an operator who allows 127.0.0.1 need not also allow ::1 for localhost. */
  List<InetAddress> ipv4Addresses(String host) {
    return entries.ipv4Entries().getOrDefault(host.toLowerCase(Locale.ROOT), List.of());
  }
}
