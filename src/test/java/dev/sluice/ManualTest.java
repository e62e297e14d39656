package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ManualTest {
  private static final Path EXAMPLES = Path.of("docs", "event-examples.md");
  private static final Pattern EVENT_TYPE = Pattern.compile("`([a-z0-9_]+\\.[a-z_]+)`");
  private static final Pattern EVENT_SECTION =
      Pattern.compile("(?ms)^## (?:Events|Types)$(.*?)(?=^## |\\z)");
  private static final Pattern LINK = Pattern.compile("]\\(([^):#]*)(?:#([^)]*))?\\)");
  private static final Pattern CODE_BLOCK = Pattern.compile("(?ms)^```.*?^```");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

  @Test
  void everyEventTypeThatAPageListsHasAnExample() throws IOException {
    Set<String> listed = new TreeSet<>();
    for (Path page : pages()) {
      EVENT_SECTION
          .matcher(Files.readString(page))
          .results()
          .flatMap(section -> section.group(1).lines())
          .filter(line -> line.startsWith("| `"))
          .flatMap(row -> EVENT_TYPE.matcher(row.substring(0, row.indexOf('|', 1))).results())
          .forEach(type -> listed.add(type.group(1)));
    }

    assertThat(Files.readAllLines(EXAMPLES).stream().filter(line -> line.startsWith("## ")))
        .containsExactlyElementsOf(listed.stream().map(type -> "## `" + type + "`").toList());
  }

  @Test
  void theProductKnowsEveryEventTypeThatTheManualShows() throws IOException {
    Path known = Path.of("src", "main", "resources", "event-types.txt");
    List<String> shown =
        Files.readAllLines(EXAMPLES).stream()
            .filter(line -> line.startsWith("## "))
            .map(line -> line.replaceAll("[#` ]", ""))
            .toList();

    assertThat(Files.readAllLines(known))
        .as(
            "Add each new event type to %s, one a line, in the order of %s. Webhook endpoints are"
                + " told that a type which is not in that file matches nothing",
            known, EXAMPLES)
        .containsExactlyElementsOf(shown);
  }

  @Test
  void everyLinkLeadsToAFileAndEveryAnchorToAHeading() throws IOException {
    List<String> broken = new ArrayList<>();
    for (Path page : pages()) {
      for (MatchResult link : LINK.matcher(prose(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        String anchor = link.group(2);
        if (!Files.exists(target) || (anchor != null && !anchors(target).contains(anchor))) {
          broken.add(page + ": " + link.group().substring(1));
        }
      }
    }

    assertThat(broken).isEmpty();
  }

  /** The anchors that GitHub gives to the page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return HEADING
        .matcher(prose(page))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(title -> title.replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) throws IOException {
    return CODE_BLOCK.matcher(Files.readString(page)).replaceAll("");
  }

  private static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (Path folder : List.of(Path.of("."), Path.of("docs"))) {
      try (var files = Files.list(folder)) {
        files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
      }
    }
    return pages;
  }
}
