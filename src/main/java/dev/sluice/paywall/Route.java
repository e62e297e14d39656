package dev.sluice.paywall;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The calls that a price applies to.
 *
 * @param method or {@code *} for any
 * @param path as the merchant wrote it
 * @param segments decoded, with {@link #ONE} and {@link #REST} for the two wildcards
 */
record Route(String method, String path, List<String> segments) {
  static final String ANY_METHOD = "*";

  private static final List<String> METHODS =
      List.of("GET", "POST", "PUT", "PATCH", "DELETE", ANY_METHOD);
  private static final Pattern PARAMETER = Pattern.compile("(?<=/)(\\{\\w+}|:\\w+)(?=/|$)");

  // No decoded segment has a slash.
  private static final String ONE = "/one";
  private static final String REST = "/rest";

  /** The more specific route is the greater: by path from the left, and then by method. */
  static final Comparator<Route> SPECIFICITY =
      Comparator.comparing(Route::specificityKey)
          .thenComparing(route -> !route.method.equals(ANY_METHOD));

  static String parseMethod(String text) {
    String method = text.toUpperCase(Locale.ROOT);
    if (!METHODS.contains(method)) {
      throw new IllegalArgumentException("must be one of " + String.join(", ", METHODS));
    }
    return method;
  }

  static Route parse(String method, String path) {
    List<String> decoded = RequestPath.parse(PARAMETER.matcher(path).replaceAll("x")).exact();
    int star = path.indexOf('*');
    if (star >= 0 && (star != path.length() - 1 || !path.endsWith("/*"))) {
      throw new IllegalArgumentException("can have * only as its last segment");
    }
    List<String> written =
        Arrays.stream(path.split("/", -1)).filter(part -> !part.isEmpty()).toList();
    return new Route(
        method,
        path,
        IntStream.range(0, written.size())
            .mapToObj(at -> wildcard(written.get(at)).orElse(decoded.get(at)))
            .toList());
  }

  private static Optional<String> wildcard(String written) {
    if (written.equals("*")) {
      return Optional.of(REST);
    }
    return PARAMETER.matcher("/" + written).find() ? Optional.of(ONE) : Optional.empty();
  }

  /** A key that is equal for two routes that some server might treat as the same. */
  String identity() {
    return method + " " + segments.stream().map(RequestPath::fold).toList();
  }

  boolean matchesExactly(String called, RequestPath requested) {
    List<String> given = requested.exact();
    boolean slashed = !given.isEmpty() && given.get(given.size() - 1).isEmpty();
    return matchesMethod(called)
        && (isOpenEnded() || given.isEmpty() || slashed == path.endsWith("/"))
        && matchesSegments(slashed ? given.subList(0, given.size() - 1) : given, String::equals);
  }

  /** Also matches {@code /report.json} for {@code /report}, as some frameworks do. */
  boolean matchesLoosely(String called, List<String> folded) {
    return matchesMethod(called)
        && matchesSegments(
            folded,
            (own, given) -> {
              String wanted = RequestPath.fold(own);
              return given.equals(wanted) || given.startsWith(wanted + ".");
            });
  }

  /** HEAD matches GET, since servers use one handler for both. */
  private boolean matchesMethod(String called) {
    return method.equals(ANY_METHOD) || method.equals(called.equals("HEAD") ? "GET" : called);
  }

  private boolean matchesSegments(
      List<String> given, java.util.function.BiPredicate<String, String> same) {
    int fixed = segments.size() - (isOpenEnded() ? 1 : 0);
    return (isOpenEnded() ? given.size() >= fixed : given.size() == fixed)
        && IntStream.range(0, fixed)
            .allMatch(
                at -> segments.get(at).equals(ONE) || same.test(segments.get(at), given.get(at)));
  }

  private boolean isOpenEnded() {
    return path.endsWith("/*");
  }

  /**
   * A sort key: one digit for each segment, higher if more specific, and a last digit if the route
   * has no trailing wildcard.
   */
  private String specificityKey() {
    return segments.stream()
        .map(segment -> segment.equals(REST) ? "0" : segment.equals(ONE) ? "1" : "2")
        .collect(Collectors.joining("", "", isOpenEnded() ? "" : "3"));
  }
}
