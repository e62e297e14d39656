package dev.sluice.webhooks;

import dev.sluice.events.TypePattern;
import dev.sluice.http.Fields;
import dev.sluice.outbound.AddressGuard;
import dev.sluice.outbound.HttpUrl;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What an endpoint's owner chooses: where events go, and which.
 *
 * @param allAccounts also events to which the owner is no party, for as long as it is an admin
 */
record Subscription(
    URI url,
    @Nullable String description,
    List<TypePattern> eventTypes,
    boolean allAccounts,
    EndpointHeaders.Sealed headers) {
  private static final int MAX_DESCRIPTION_CHARACTERS = 200;
  private static final int MAX_EVENT_TYPES = 100;

  static Subscription read(Fields body) {
    URI url = body.required("url", AddressGuard::parseUrl);
    return edit(body)
        .apply(
            new Subscription(
                url, null, List.of(TypePattern.ANY), false, EndpointHeaders.Sealed.NONE));
  }

  /** Validates a request's fields at once, and returns a function that applies them. */
  static UnaryOperator<Subscription> edit(Fields body) {
    Optional<URI> url = body.optional("url", AddressGuard::parseUrl);
    Optional<String> description =
        body.optional("description", Fields.text(MAX_DESCRIPTION_CHARACTERS));
    boolean clearsDescription = body.isNull("description");
    List<TypePattern> types =
        body.strings("event_types", MAX_EVENT_TYPES, TypePattern::parse).stream()
            .distinct()
            .toList();
    if (body.has("event_types") && types.isEmpty()) {
      throw body.invalid("event_types", "must list at least one type; [\"*\"] is all of them");
    }
    Optional<Boolean> allAccounts = body.flag("all_accounts");
    return old ->
        new Subscription(
            url.orElse(old.url),
            clearsDescription ? null : description.orElse(old.description),
            types.isEmpty() ? old.eventTypes : types,
            allAccounts.orElse(old.allAccounts),
            old.headers);
  }

  Subscription withHeaders(EndpointHeaders.Sealed next) {
    return new Subscription(url, description, eventTypes, allAccounts, next);
  }

  /** Whether a request that failed under {@code old} would be the same request under this one. */
  boolean sendsAs(Subscription old) {
    return url.equals(old.url) && headers.equals(old.headers);
  }

  boolean hasHostOf(Subscription old) {
    return HttpUrl.of(url).host().equalsIgnoreCase(HttpUrl.of(old.url).host());
  }
}
