package org.cabs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the sources to the table of packages in docs/architecture.md. */
class LayersTest {
  private static final Pattern QUOTED = Pattern.compile("`([a-z.]+)`");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([a-z.]+);");
  private static final Pattern IMPORT =
      Pattern.compile("(?m)^import (?:static )?(org\\.cabs[a-z.]*)\\.[A-Z]");

  @Test
  void theTableListsEveryPackage() throws IOException {
    assertEquals(imports().keySet(), rows().keySet());
  }

  @Test
  void aPackageImportsOnlyFromRowsBelowItsOwn() throws IOException {
    Map<String, Integer> rows = rows();
    List<String> upward = new ArrayList<>();
    imports()
        .forEach(
            (user, used) ->
                used.stream()
                    .filter(other -> !other.equals(user) && rows.get(other) <= rows.get(user))
                    .forEach(other -> upward.add(user + " imports " + other)));
    assertEquals(List.of(), upward);
  }

  private static Map<String, Integer> rows() throws IOException {
    List<String> table =
        Files.readAllLines(Path.of("docs/architecture.md")).stream()
            .dropWhile(line -> !line.startsWith("| Package |"))
            .takeWhile(line -> line.startsWith("|"))
            .toList();
    Map<String, Integer> rows = new TreeMap<>();
    for (int row = 0; row < table.size(); row++) {
      for (String name : found(QUOTED, table.get(row).split("\\|")[1])) {
        rows.put(name.equals("org.cabs") ? name : "org.cabs." + name, row);
      }
    }
    return rows;
  }

  private static Map<String, Set<String>> imports() throws IOException {
    Map<String, Set<String>> imports = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(Path.of("java/main"))) {
      for (Path file : paths.filter(path -> path.toString().endsWith(".java")).toList()) {
        String source = Files.readString(file);
        imports
            .computeIfAbsent(found(PACKAGE, source).get(0), name -> new TreeSet<>())
            .addAll(found(IMPORT, source));
      }
    }
    return imports;
  }

  private static List<String> found(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }
}
