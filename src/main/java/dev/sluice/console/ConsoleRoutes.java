package dev.sluice.console;

import dev.sluice.checkout.QrImage;
import dev.sluice.http.Call;
import dev.sluice.http.Contract;
import dev.sluice.http.Handlers;
import dev.sluice.http.Refusal;
import dev.sluice.http.Reply;
import dev.sluice.http.Routes;
import dev.sluice.stellar.Address;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.regex.Pattern;

/**
 * Serves the console's static files. They need no authentication, because the pages get all their
 * data from the public API.
 */
public final class ConsoleRoutes implements Routes {
  /** Allows no trusted types, so the browser rejects any attempt to parse a string as markup. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
          + "form-action 'none'; base-uri 'none'; frame-ancestors 'none'; "
          + "require-trusted-types-for 'script'; trusted-types 'none'";

  private static final Pattern FILE = Pattern.compile("[a-z]{1,20}/[a-z0-9-]{1,40}\\.(js|css)");

  private final StaticFileCache files;

  public ConsoleRoutes(Vertx vertx) {
    this.files = new StaticFileCache(vertx);
  }

  @Override
  public void mount(Handlers handlers) {
    handlers.on("getConsole", this::page);
    handlers.on("getConsoleFile", this::file);
    handlers.on("getAddressQrCode", ConsoleRoutes::qrCode);
    handlers.on(
        "getContractAsJson",
        call ->
            files.serve(
                call, "openapi.json", "application/json", () -> Contract.load().json().encode()));
  }

  private Future<Reply> page(Call call) {
    return files
        .file(call, "index.html", "text/html")
        .map(
            page ->
                page.withHeader("content-security-policy", POLICY)
                    .withHeader("cross-origin-opener-policy", "same-origin")
                    .withHeader("referrer-policy", "no-referrer")
                    .withHeader("x-robots-tag", "noindex"));
  }

  private Future<Reply> file(Call call) {
    String path = call.path("folder") + "/" + call.path("name");
    if (!FILE.matcher(path).matches()) {
      throw Refusal.notFound("file");
    }
    return files.file(call, path, path.endsWith(".js") ? "text/javascript" : "text/css");
  }

  /**
   * Encodes only Stellar addresses, so that nobody can serve an arbitrary QR code from the
   * gateway's domain.
   */
  private static Future<Reply> qrCode(Call call) {
    try {
      String svg = QrImage.svg(Address.parse(call.path("address")).text());
      return Future.succeededFuture(
          Reply.text("image/svg+xml", svg).withHeader("cache-control", "private, max-age=86400"));
    } catch (IllegalArgumentException e) {
      throw Refusal.invalid("address", String.valueOf(e.getMessage()));
    }
  }
}
