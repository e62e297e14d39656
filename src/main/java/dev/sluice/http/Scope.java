package dev.sluice.http;

import dev.sluice.Internal;
import dev.sluice.database.Enums;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A kind of thing that an API key may do. No scope includes another. */
@Internal
public enum Scope {
  READ,
  BILL,
  SPEND,
  MANAGE;

  public static final Set<Scope> ALL = Set.of(values());

  /** The scopes' names, in the order of their declaration. */
  public static List<String> names(Collection<Scope> scopes) {
    return scopes.stream().sorted().map(Enums::name).toList();
  }

  public static Set<Scope> parse(Collection<?> names) {
    return names.stream()
        .map(name -> Enums.parse(Scope.class, name.toString()))
        .collect(Collectors.toUnmodifiableSet());
  }
}
