package dev.sluice.compatibility;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Compares two {@link HttpListing}s: requests may only loosen, and responses may only grow. */
final class HttpBreaks {
  private static final List<String> ROLES = List.of("anyone", "member", "operator", "admin");
  private static final String DEFAULT_BODY_BYTES = "65536";
  private static final int MAX_NESTING = 8;

  private final List<String> breaks = new ArrayList<>();

  private HttpBreaks() {}

  static List<String> between(SortedMap<String, String> released, SortedMap<String, String> today) {
    Map<String, Map<String, String>> before = expand(released);
    Map<String, Map<String, String>> after = expand(today);
    HttpBreaks found = new HttpBreaks();
    before.forEach(
        (name, was) -> {
          Map<String, String> is = after.get(name);
          if (is == null) {
            boolean outermost =
                after.containsKey(parent(name)) || !before.containsKey(parent(name));
            found.check(!outermost, name, "is gone");
          } else if (was.containsKey("role")) {
            found.route(name, was, is);
          } else if (name.contains(" request ")) {
            found.request(name, was, is);
          } else {
            found.response(name, was, is);
          }
        });
    after.forEach(
        (name, is) -> {
          if (name.contains(" request ") && !before.containsKey(name)) {
            boolean anotherMediaType = !name.contains(" .") && hasBody(before, parent(name));
            found.check(
                !is.containsKey("required")
                    || !before.containsKey(parent(name))
                    || (anotherMediaType && isBody(name)),
                name,
                "is new and required; make it optional");
          } else if (name.matches("POST \\S+ response .*") && !before.containsKey(name)) {
            found.check(
                !is.containsKey("required") || !before.containsKey(parent(name)),
                name,
                "is new, so a replay of a stored response lacks it; make it optional");
          }
        });
    return found.breaks;
  }

  private void route(String name, Map<String, String> was, Map<String, String> is) {
    check(
        ROLES.contains(is.get("role"))
            && ROLES.indexOf(is.get("role")) <= ROLES.indexOf(was.get("role")),
        name,
        "needs the role " + is.get("role") + " instead of " + was.get("role"));
    check(was.containsKey("sandbox") || !is.containsKey("sandbox"), name, "is for sandboxes only");
    check(
        Long.parseLong(is.getOrDefault("maxBodyBytes", DEFAULT_BODY_BYTES))
            >= Long.parseLong(was.getOrDefault("maxBodyBytes", DEFAULT_BODY_BYTES)),
        name,
        "takes a smaller body");
  }

  private void request(String name, Map<String, String> was, Map<String, String> is) {
    for (String restriction : List.of("required", "closed")) {
      check(
          was.containsKey(restriction) || !is.containsKey(restriction),
          name,
          "became " + restriction);
    }
    check(
        values(is, "type").contains("any") || values(is, "type").containsAll(values(was, "type")),
        name,
        change("type", was, is));
    check(
        !is.containsKey("enum")
            || (was.containsKey("enum") && values(is, "enum").containsAll(values(was, "enum"))),
        name,
        change("enum", was, is));
    HttpListing.UPPER_LIMITS.forEach(limit -> limit(name, limit, 1, was, is));
    HttpListing.LOWER_LIMITS.forEach(limit -> limit(name, limit, -1, was, is));
    for (String form : HttpListing.FORMS) {
      check(
          !is.containsKey(form) || Objects.equals(is.get(form), was.get(form)),
          name,
          change(form, was, is));
    }
    check(
        !was.containsKey("default") || Objects.equals(was.get("default"), is.get("default")),
        name,
        change("default", was, is));
  }

  private void limit(
      String name, String limit, int looser, Map<String, String> was, Map<String, String> is) {
    String before = was.get(limit);
    String after = is.get(limit);
    check(
        after == null
            || (before != null
                && new BigDecimal(after).compareTo(new BigDecimal(before)) * looser >= 0),
        name,
        change(limit, was, is));
  }

  private void response(String name, Map<String, String> was, Map<String, String> is) {
    check(!was.containsKey("required") || is.containsKey("required"), name, "became optional");
    check(
        values(was, "type").contains("any") || values(was, "type").containsAll(values(is, "type")),
        name,
        change("type", was, is));
    for (String form : List.of("format", "const")) {
      check(
          !was.containsKey(form) || Objects.equals(was.get(form), is.get(form)),
          name,
          change(form, was, is));
    }
    check(values(is, "enum").containsAll(values(was, "enum")), name, change("enum", was, is));
    if (name.endsWith(" .status") && was.containsKey("enum")) {
      check(
          values(was, "enum").containsAll(values(is, "enum")),
          name,
          "gained a value; add a flag or a reason instead");
    }
  }

  private void check(boolean holds, String name, String otherwise) {
    if (!holds) {
      breaks.add(name + " " + otherwise);
    }
  }

  private static String change(String fact, Map<String, String> was, Map<String, String> is) {
    return "changed its %s from %s to %s"
        .formatted(fact, was.getOrDefault(fact, "none"), is.getOrDefault(fact, "none"));
  }

  private static Set<String> values(Map<String, String> facts, String fact) {
    String joined = facts.get(fact);
    return joined == null ? Set.of() : new TreeSet<>(List.of(joined.split("\\|", -1)));
  }

  private static boolean isBody(String name) {
    return name.matches("\\S+ \\S+ request [^ :]+");
  }

  private static boolean hasBody(Map<String, Map<String, String>> entries, String route) {
    return entries.keySet().stream().anyMatch(name -> isBody(name) && parent(name).equals(route));
  }

  private static String parent(String name) {
    return name.replaceFirst("( request| response)? \\S+$", "");
  }

  /** Writes each named schema out under its users, so that a schema's name is no promise. */
  private static Map<String, Map<String, String>> expand(SortedMap<String, String> listing) {
    Map<String, Map<String, String>> expanded = new TreeMap<>();
    listing.forEach(
        (name, facts) -> {
          if (!name.startsWith("schema ")) {
            expand(listing, name, facts, 0, expanded);
          }
        });
    return expanded;
  }

  private static void expand(
      SortedMap<String, String> listing,
      String name,
      String text,
      int nesting,
      Map<String, Map<String, String>> expanded) {
    Map<String, String> facts = new HashMap<>();
    for (String fact : text.split(" ", -1)) {
      String[] parts = fact.split("=", 2);
      facts.put(parts[0], parts.length == 2 ? parts[1] : "");
    }
    expanded.put(name, facts);
    if (facts.containsKey("schema") && nesting < MAX_NESTING) {
      String schema = "schema " + facts.get("schema");
      listing
          .subMap(schema + " .", schema + " /")
          .forEach(
              (member, its) ->
                  expand(
                      listing,
                      name + member.substring(schema.length()),
                      its,
                      nesting + 1,
                      expanded));
    }
  }
}
