package dev.sluice.database;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The servers that a URL names, and the order in which both drivers try them. */
final class Hosts {
  /** Selects the arguments of {@link Target#accepts}. */
  static final String SELECT_ROLE =
      "select pg_is_in_recovery(), current_setting('transaction_read_only') = 'on'";

  /** Why a host is passed over when {@link #found} refuses it. */
  static final String SUPERSEDED = "another host became the primary while this one was tried";

  private static final int DEFAULT_PORT = 5432;
  private static final int MAX_PORT = 65_535;

  private final List<Host> hosts;
  private final Target target;
  private volatile @Nullable Host lastPrimary;

  record Host(String name, int port) {
    String nameInUrl() {
      return name.contains(":") ? "[" + name + "]" : name;
    }

    @Override
    public String toString() {
      return nameInUrl() + ":" + port;
    }
  }

  /** A host to try, and what it must be. */
  record Candidate(Host host, Target target) {
    String mismatch() {
      return "the server is not " + target.text();
    }
  }

  /** The values of {@code target_session_attrs}. */
  enum Target {
    ANY,
    READ_WRITE,
    READ_ONLY,
    PRIMARY,
    STANDBY,
    PREFER_STANDBY;

    boolean accepts(boolean inRecovery, boolean readOnly) {
      return switch (this) {
        case ANY -> true;
        case READ_WRITE -> !readOnly;
        case READ_ONLY -> readOnly;
        case PRIMARY -> !inRecovery;
        case STANDBY, PREFER_STANDBY -> inRecovery;
      };
    }

    String text() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  Hosts(UrlParameters parameters, boolean verifiesName) {
    List<String> targets = Arrays.stream(Target.values()).map(Target::text).toList();
    String wanted = parameters.takeOneOf("target_session_attrs", targets).orElse("any");
    target = Target.values()[targets.indexOf(wanted)];
    hosts = pair(names(parameters, verifiesName), parameters.takeList("port"));
  }

  /**
   * In the URL's order, except that the primary that was last found comes first. So a host that is
   * gone does not delay every connection, and an old primary that returns is not preferred.
   */
  List<Candidate> candidates() {
    Host first = lastPrimary;
    Stream<Candidate> wanted =
        hosts.stream()
            .sorted(Comparator.comparing(host -> !host.equals(first)))
            .map(host -> new Candidate(host, target));
    Stream<Host> fallback = target == Target.PREFER_STANDBY ? hosts.stream() : Stream.empty();
    return Stream.concat(wanted, fallback.map(host -> new Candidate(host, Target.ANY))).toList();
  }

  /**
   * Notes that a host suited a search that began with {@code first}. Returns false if a search that
   * ended meanwhile found another primary: an old primary that answers late must not displace it.
   */
  synchronized boolean found(Host host, Host first) {
    if (target != Target.READ_WRITE && target != Target.PRIMARY) {
      return true;
    }
    Host known = lastPrimary;
    if (known != null && !known.equals(first) && !known.equals(host)) {
      return false;
    }
    lastPrimary = host;
    return true;
  }

  @Override
  public String toString() {
    return hosts.stream().map(Host::toString).collect(Collectors.joining(","));
  }

  private static List<String> names(UrlParameters parameters, boolean verifiesName) {
    List<String> names = parameters.takeList("host");
    List<String> addresses = parameters.takeList("hostaddr");
    if (addresses.isEmpty() || names.isEmpty()) {
      return addresses.isEmpty() ? (names.isEmpty() ? List.of("") : names) : addresses;
    }
    if (addresses.size() != names.size() || addresses.contains("")) {
      throw new IllegalArgumentException("needs one hostaddr for each host");
    }
    if (verifiesName && !addresses.equals(names)) {
      throw new IllegalArgumentException(
          "has hostaddr, which Sluice does not support beside a host with sslmode=verify-full");
    }
    return addresses;
  }

  private static List<Host> pair(List<String> names, List<String> ports) {
    if (ports.size() > 1 && ports.size() != names.size()) {
      throw new IllegalArgumentException("needs one port, or one for each host");
    }
    List<Host> hosts = new ArrayList<>();
    for (String name : names) {
      String port = ports.isEmpty() ? "" : ports.get(ports.size() == 1 ? 0 : hosts.size());
      hosts.add(new Host(name(name), port(port)));
    }
    return hosts;
  }

  private static String name(String text) {
    if (text.startsWith("/") || text.startsWith("@")) {
      throw new IllegalArgumentException("names a Unix socket, which Sluice does not support");
    }
    String name = text.replaceAll("^\\[(.*)]$", "$1");
    if (!name.matches("[\\w.:%~-]*")) {
      throw new IllegalArgumentException("has a host that is neither a name nor an address");
    }
    return name.isEmpty() ? "localhost" : name;
  }

  private static int port(String text) {
    int port = text.matches("[0-9]{1,5}") ? Integer.parseInt(text) : 0;
    if (!text.isEmpty() && (port < 1 || port > MAX_PORT)) {
      throw new IllegalArgumentException("needs ports from 1 to " + MAX_PORT);
    }
    return text.isEmpty() ? DEFAULT_PORT : port;
  }
}
