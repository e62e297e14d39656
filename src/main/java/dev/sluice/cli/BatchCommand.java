package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.batches.Kind;
import dev.sluice.config.Environment;
import dev.sluice.config.StartupException;
import dev.sluice.database.Enums;
import dev.sluice.money.Amount;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * {@code sluice batch FILE}: validates a file, prints its totals, submits it and polls its
 * progress.
 */
final class BatchCommand {
  private static final int MAX_FILE_BYTES = 32 << 20;

  @Parameters(paramLabel = "FILE", description = "A CSV file or an xlsx workbook, as it was saved.")
  private Path file = Path.of("");

  @Option(
      names = "--retry",
      description = "FILE is a batch's id: run its failed and stopped rows again.")
  private boolean retry;

  @Option(
      names = "--wait",
      description = "Also wait for approval, and until each withdrawal or remittance has ended.")
  private boolean wait;

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description = "transfers, withdrawals, streams or remittances (default: by the header).")
  private @Nullable String kind;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description =
          "The gateway (default: SLUICE_URL, or else http://127.0.0.1:8080). The key comes from SLUICE_API_KEY.")
  private @Nullable String url;

  @Option(names = "--dry-run", description = "Check the file and move nothing.")
  private boolean dryRun;

  @Option(names = "--yes", description = "Do not ask first. Only a terminal is ever asked.")
  private boolean yes;

  @Option(names = "--allow-duplicate", description = "Run rows that were sent before.")
  private boolean allowDuplicate;

  @Option(
      names = "--asset",
      paramLabel = "ASSET",
      description = "The asset, for a file with no such column.")
  private String asset = "";

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet to read, if several hold payments.")
  private String sheet = "";

  @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma.")
  private String decimal = "";

  @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1250.")
  private String encoding = "";

  @Option(
      names = "--ignore-columns",
      paramLabel = "A,B",
      description = "Headers to leave unread, though they look like known ones.")
  private String ignoreColumns = "";

  @Option(
      names = "--verbatim",
      description = "Take cells that look mangled or split as they stand.")
  private boolean verbatim;

  @Option(
      names = "--results",
      paramLabel = "FILE",
      description = "A new file for the result of each row, as CSV.")
  private @Nullable Path results;

  /**
   * Returns the exit code: 0 if the file is valid and every row that was to run succeeded and, with
   * {@code --wait}, was delivered; otherwise 1.
   */
  int run(Environment environment, PrintWriter out) throws InterruptedException {
    ApiClient api = client(environment);
    byte[] content = retry ? new byte[0] : read();
    requireNewResultsFile();
    String path =
        !retry
            ? path(content)
            : "/v1/batches/%s/retry?allow_duplicate=%s"
                .formatted(URLEncoder.encode(file.toString(), UTF_8), allowDuplicate);
    BatchReport report = new BatchReport(out);
    JsonObject check = api.send("POST", path + "&dry_run=true", "text/csv", content);
    if (!report.check(check, allowDuplicate)) {
      out.println("Nothing was moved.");
      return 1;
    }
    if (dryRun || !confirmed()) {
      out.println("No errors. Nothing was moved.");
      return dryRun ? 0 : 1;
    }
    JsonObject accepted =
        !retry
            ? api.send("POST", path + maxFee(check), "text/csv", content)
            : api.post(path + maxFee(check), "lines", check.getJsonArray("lines"));
    if (!accepted.containsKey("target")) {
      out.println(
          "Started " + accepted.getString("id") + ". It goes on even if this command is stopped.");
      return follow(api, accepted.getString("id"), report, out);
    }
    String id = accepted.getString("target");
    out.println(
        "Nothing is paid yet: " + id + " waits for the approval " + accepted.getString("id") + ".");
    return wait ? follow(api, id, report, out) : 1;
  }

  private int follow(ApiClient api, String id, BatchReport report, PrintWriter out)
      throws InterruptedException {
    BatchFollower follower = new BatchFollower(api, "/v1/batches/" + id, report);
    JsonObject ended = follower.follow(wait);
    if (results != null) {
      api.download(follower.address() + "/rows.csv", results);
      out.println("The result of each row is in " + results + ".");
    }
    return ended.getLong(wait ? "delivered" : "succeeded").equals(ended.getLong("rows")) ? 0 : 1;
  }

  /** Holds the run to the fees that were printed. */
  private static String maxFee(JsonObject check) {
    return check.getJsonArray("fees", new JsonArray()).stream()
        .map(fee -> Amount.parse(((JsonObject) fee).getString("amount")))
        .max(Amount::compareTo)
        .map(most -> "&max_fee=" + most)
        .orElse("");
  }

  // Asks the user to confirm, if there is a terminal. Some later JDKs return a console even without
  // one; a script is then prompted too, and needs --yes.
  @SuppressWarnings("SystemConsoleNull")
  private boolean confirmed() {
    Console terminal = System.console();
    return yes
        || terminal == null
        || String.valueOf(terminal.readLine("Send it? [y/N] ")).strip().matches("(?i)y|yes");
  }

  private String path(byte[] content) {
    String chosen =
        Optional.ofNullable(kind)
            .or(
                () ->
                    Kind.ofFile(content, Optional.of(sheet).filter(name -> !name.isEmpty()))
                        .map(Enums::name))
            .orElseThrow(
                () ->
                    new StartupException(
                        "the header does not show what the rows are; give --kind transfers, withdrawals, streams or remittances"));
    return "/v1/batches?kind=%s&allow_duplicate=%s&verbatim=%s&decimal=%s&encoding=%s&ignore_columns=%s&asset=%s&sheet=%s"
        .formatted(
            URLEncoder.encode(chosen, UTF_8),
            allowDuplicate,
            verbatim,
            URLEncoder.encode(decimal, UTF_8),
            URLEncoder.encode(encoding, UTF_8),
            URLEncoder.encode(ignoreColumns, UTF_8),
            URLEncoder.encode(asset, UTF_8),
            URLEncoder.encode(sheet, UTF_8));
  }

  private ApiClient client(Environment environment) {
    String base =
        Optional.ofNullable(url)
            .or(() -> environment.text("SLUICE_URL"))
            .orElse("http://127.0.0.1:8080");
    String key =
        environment
            .secret("SLUICE_API_KEY", text -> text)
            .filter(text -> text.matches("[!-~]+"))
            .orElseThrow(
                () -> new StartupException("set SLUICE_API_KEY to the paying account's API key"));
    try {
      URI address = new URI(base.replaceAll("/+$", ""));
      if (address.getHost() == null || !base.matches("https?://[^?#]+")) {
        throw new URISyntaxException(base, "not an HTTP address");
      }
      return new ApiClient(address, key);
    } catch (URISyntaxException e) {
      throw new StartupException("--url must be an address such as http://127.0.0.1:8080", e);
    }
  }

  private byte[] read() {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] content = in.readNBytes(MAX_FILE_BYTES + 1);
      if (content.length > MAX_FILE_BYTES) {
        throw new StartupException(file + " is larger than 32 MiB; split it");
      }
      return content;
    } catch (NoSuchFileException e) {
      throw new StartupException("there is no file " + file, e);
    } catch (IOException e) {
      throw new StartupException("cannot read " + file + " (" + e.getMessage() + ")", e);
    }
  }

  /**
   * Checked before any money moves. Requiring a new file also protects the input from being
   * overwritten.
   */
  private void requireNewResultsFile() {
    if (results != null
        && (Files.exists(results)
            || !Files.isWritable(results.toAbsolutePath().resolveSibling("")))) {
      throw new StartupException("--results must name a new file in a folder that can be written");
    }
  }
}
