package dev.sluice.checkout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import dev.sluice.http.Json;
import dev.sluice.http.Reply;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The templates and files of the customer's pages. Templates escape every value that they show. */
final class Pages {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
          + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

  private final Map<String, Template> templates = new HashMap<>();
  private final Map<String, Reply> files =
      Map.of(
          "checkout.css", Reply.text("text/css", resource("checkout.css")),
          "checkout.js", Reply.text("text/javascript", resource("checkout.js")),
          "icon.svg", Reply.text("image/svg+xml", resource("icon.svg")));

  /** Reads every resource at startup, since reading blocks and must not happen in a request. */
  Pages() {
    Map<String, String> partials = new HashMap<>();
    List.of("head", "merchant", "statement")
        .forEach(name -> partials.put(name, resource(name + ".html")));
    Mustache.Compiler compiler =
        Mustache.compiler()
            .withLoader(name -> new StringReader(requireNonNull(partials.get(name))));
    List.of("payment", "link", "invoice", "missing", "error")
        .forEach(name -> templates.put(name, compiler.compile(resource(name + ".html"))));
  }

  Reply render(int status, String name, Json model) {
    // Encoding and decoding gives plain maps and lists at every depth, which templates require.
    Map<String, Object> values = new JsonObject(model.done().encode()).getMap();
    String html = requireNonNull(templates.get(name)).execute(values);
    return new Reply(
        status,
        "text/html; charset=utf-8",
        Buffer.buffer(html),
        // The id in the URL grants access to the page, so it must not leak to another site.
        Map.of(
            "content-security-policy",
            POLICY,
            "referrer-policy",
            "no-referrer",
            "x-robots-tag",
            "noindex"));
  }

  Optional<Reply> file(String name) {
    return Optional.ofNullable(files.get(name))
        .map(file -> file.withHeader("cache-control", "max-age=300"));
  }

  private static String resource(String name) {
    try (InputStream in =
        requireNonNull(Pages.class.getResourceAsStream("/checkout/" + name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
