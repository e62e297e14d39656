package dev.sluice.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Splits a URL into libpq's parameters. No error repeats any of the text or has a cause, because a
 * password that was not encoded can end up in any part.
 */
final class UrlSyntax {
  private static final String FORM = "must read postgresql://USER:PASSWORD@HOST:PORT/DATABASE";
  private static final String ENCODE = FORM + ", with any @, / or % in a part percent-encoded";

  /** As in libpq, the credentials end at the first @, and may hold anything but a slash. */
  private static final Pattern URL =
      Pattern.compile(
          "postgres(?:ql)?://(?:(?<user>[^:@/]*)(?::(?<password>[^@/]*))?@)?"
              + "(?<hosts>[^@/?]*)(?:/(?<dbname>[^@?]*))?(?:\\?(?<query>.*))?");

  private static final Pattern HOST =
      Pattern.compile("(?:\\[(?<ipv6>[^\\]]+)]|(?<name>[^:\\[\\]]*))(?::(?<port>[0-9]*))?");
  private static final Pattern NAME = Pattern.compile("[a-z_][a-z0-9_.]*");

  /** A form encoder writes the spaces between the switches of {@code options} as plus signs. */
  private static final Pattern PLUS_BETWEEN_SWITCHES = Pattern.compile("(?<=-c)\\+|\\+(?=-)");

  private UrlSyntax() {}

  /** Empty values are left out. Several hosts, and their ports, are joined with commas. */
  static Map<String, String> parameters(String text) {
    Matcher url = URL.matcher(text);
    if (!url.matches()) {
      throw new IllegalArgumentException(text.matches("postgres(ql)?://.*") ? ENCODE : FORM);
    }
    Map<String, String> parameters = new LinkedHashMap<>();
    for (String part : List.of("user", "password", "dbname")) {
      parameters.put(part, decode(url.group(part)));
    }
    readHosts(url.group("hosts"), parameters);
    if (url.group("query") != null) {
      readQuery(url.group("query"), parameters);
    }
    parameters.values().removeIf(String::isEmpty);
    if (url.group("user") == null && !parameters.containsKey("user") && text.contains("@")) {
      throw new IllegalArgumentException(ENCODE);
    }
    return parameters;
  }

  private static void readHosts(String text, Map<String, String> parameters) {
    List<String> hosts = new ArrayList<>();
    List<String> ports = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      Matcher host = HOST.matcher(item);
      if (!host.matches()) {
        throw new IllegalArgumentException(ENCODE);
      }
      hosts.add(decode(host.group(host.group("ipv6") == null ? "name" : "ipv6")));
      ports.add(decode(host.group("port")));
    }
    parameters.put("host", String.join(",", hosts));
    parameters.put("port", String.join(",", ports));
  }

  private static void readQuery(String query, Map<String, String> parameters) {
    for (String pair : query.split("&", -1)) {
      if (pair.isEmpty()) {
        continue;
      }
      String[] sides = pair.split("=", 2);
      String name = decode(sides[0]).toLowerCase(Locale.ROOT);
      if (sides.length < 2 || !NAME.matcher(name).matches()) {
        throw new IllegalArgumentException("must have NAME=VALUE pairs, joined by &, after the ?");
      }
      String value = sides[1].trim();
      if (name.equals("options")) {
        value = PLUS_BETWEEN_SWITCHES.matcher(value).replaceAll(" ");
      }
      if (name.equals("ssl") && value.equals("true")) {
        parameters.put("sslmode", "require");
      } else {
        parameters.put(name, decode(value));
      }
    }
  }

  /** A plus sign stands for itself. */
  private static String decode(@Nullable String part) {
    if (part == null) {
      return "";
    }
    if (Pattern.compile("%(?![0-9a-fA-F]{2})|%00").matcher(part).find()) {
      throw new IllegalArgumentException(ENCODE);
    }
    return URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
  }
}
