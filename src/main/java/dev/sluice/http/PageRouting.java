package dev.sluice.http;

import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.List;

/** Pages take no parameters, and the sites that links to them pass through add their own. */
final class PageRouting {
  private PageRouting() {}

  /**
   * Drops the query of a request for a page. Mount it first: a route with a path parameter decodes
   * the query, and rejects one such as {@code ?utm_campaign=50%off}.
   */
  static void ignoreQueries(Router router, List<Operation> operations) {
    operations.stream()
        .filter(Operation::page)
        .map(operation -> operation.path().replaceAll("\\{\\w+}", "[^/]+"))
        .distinct()
        .forEach(pattern -> router.routeWithRegex(pattern).handler(PageRouting::dropQuery));
  }

  private static void dropQuery(RoutingContext context) {
    if (context.request().query() == null) {
      context.next();
    } else {
      context.reroute(context.normalizedPath());
    }
  }
}
