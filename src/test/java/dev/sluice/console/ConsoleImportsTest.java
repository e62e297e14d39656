package dev.sluice.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConsoleImportsTest {
  private static final Path FILES = Path.of("src", "main", "resources", "console");

  /** Matches static imports, re-exports, side-effect imports and dynamic imports. */
  private static final Pattern IMPORT =
      Pattern.compile("\\b(?:from|import)\\s*\\(?\\s*['\"](\\.{1,2}/[^'\"]+)['\"]");

  @Test
  void modulesHaveNoImportCycle() throws IOException {
    Map<Path, List<Path>> imports = readImports();
    assertThat(imports.get(Path.of("app", "main.js"))).isNotEmpty();

    Set<Path> checked = new HashSet<>();
    for (Path module : imports.keySet()) {
      assertNoCycle(module, List.of(), imports, checked);
    }
  }

  private static void assertNoCycle(
      Path module, List<Path> importers, Map<Path, List<Path>> imports, Set<Path> checked) {
    List<Path> chain = new ArrayList<>(importers);
    chain.add(module);
    assertThat(chain).as("a chain of imports").doesNotHaveDuplicates();
    assertThat(imports.get(module)).as("the last module of %s", chain).isNotNull();
    if (checked.add(module)) {
      imports.get(module).forEach(imported -> assertNoCycle(imported, chain, imports, checked));
    }
  }

  private static Map<Path, List<Path>> readImports() throws IOException {
    Map<Path, List<Path>> imports = new TreeMap<>();
    try (Stream<Path> files = Files.walk(FILES)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".js")).toList()) {
        Path module = FILES.relativize(file);
        imports.put(
            module,
            IMPORT
                .matcher(Files.readString(file))
                .results()
                .map(match -> module.resolveSibling(match.group(1)).normalize())
                .toList());
      }
    }
    return imports;
  }
}
