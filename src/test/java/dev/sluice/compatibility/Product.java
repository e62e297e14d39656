package dev.sluice.compatibility;

import dev.sluice.cli.Main;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The Sluice on the class path, with the checkout that it was built from. */
final class Product {
  private static final int UTF8_TAG = 1;
  private static final int STRING_TAG = 8;

  private final Path checkout;
  private final Map<Class<?>, Set<String>> constants = new HashMap<>();

  Product(Path checkout) {
    this.checkout = checkout;
    try {
      Path code = Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(code)) {
        load(code);
      } else {
        try (FileSystem jar = FileSystems.newFileSystem(code)) {
          load(jar.getPath("/"));
        }
      }
    } catch (IOException | URISyntaxException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  Set<Class<?>> classes() {
    return constants.keySet();
  }

  /**
   * The class's string literals, and its enum constants in lower case as the API writes them. In a
   * concatenation, the character U+0001 stands for each variable part.
   */
  Set<String> constants(Class<?> type) {
    return constants.getOrDefault(type, Set.of());
  }

  Map<String, Set<String>> constantsByPackage() {
    return classes().stream()
        .collect(
            Collectors.groupingBy(
                Class::getPackageName,
                Collectors.flatMapping(type -> constants(type).stream(), Collectors.toSet())));
  }

  /** The files under a folder of the checkout, or the one file that {@code path} names. */
  List<Path> files(String path, String suffix) {
    return find(checkout.resolve(path), suffix);
  }

  String text(String path, String suffix) {
    return files(path, suffix).stream().map(Release::read).collect(Collectors.joining("\n"));
  }

  private void load(Path root) throws IOException, ClassNotFoundException {
    for (Path file : find(root.resolve("dev/sluice"), ".class")) {
      String name = root.relativize(file).toString().replaceAll("[/\\\\]", ".");
      if (name.endsWith("package-info.class")) {
        continue;
      }
      Class<?> type =
          Class.forName(name.replaceFirst("\\.class$", ""), false, Main.class.getClassLoader());
      Set<String> strings = literals(Files.readAllBytes(file));
      if (type.isEnum()) {
        Stream.of(type.getFields())
            .forEach(constant -> strings.add(constant.getName().toLowerCase(Locale.ROOT)));
      }
      constants.put(type, strings);
    }
  }

  /** Reads the constant pool, as section 4.4 of the JVM specification lays it out. */
  private static Set<String> literals(byte[] classFile) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(classFile));
    in.skipNBytes(8);
    String[] texts = new String[in.readUnsignedShort()];
    List<Integer> literals = new ArrayList<>();
    for (int index = 1; index < texts.length; index++) {
      switch (in.readUnsignedByte()) {
        case UTF8_TAG -> texts[index] = in.readUTF();
        case STRING_TAG -> literals.add(in.readUnsignedShort());
        case 7, 16, 19, 20 -> in.skipNBytes(2);
        case 15 -> in.skipNBytes(3);
        case 5, 6 -> {
          in.skipNBytes(8);
          index++;
        }
        default -> in.skipNBytes(4);
      }
    }
    return literals.stream().map(at -> texts[at]).collect(Collectors.toCollection(HashSet::new));
  }

  private static List<Path> find(Path root, String suffix) {
    try (Stream<Path> files = Files.walk(root)) {
      return files.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
