package dev.riskload.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.riskload.run.JobLoader;
import dev.riskload.testing.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The JSON Schema is made from the keys as they are declared. After a change to them, {@code mvn
 * test -Dtest=JobSchemaTest -Dschema.write} writes it again.
 */
class JobSchemaTest {
  private static final Path SCHEMA = Path.of("conf/job.schema.json");
  private static final Keys JOB = JobLoader.STANDARD.keys();

  /** The keys of each kind of section, by the key that it stands under. */
  private static SortedMap<String, List<Key<?>>> sections() {
    SortedMap<String, List<Key<?>>> sections = new TreeMap<>();
    for (Deque<Key<?>> open = new ArrayDeque<>(JOB.all()); !open.isEmpty(); ) {
      Key<?> key = open.pop();
      if (key.within() != null) {
        sections
            .computeIfAbsent(key.name(), unused -> new ArrayList<>())
            .addAll(key.within().all());
        open.addAll(key.within().all());
      }
    }
    return sections;
  }

  private static Map<String, Object> definition(List<Key<?>> keys) {
    Map<String, Object> properties = new TreeMap<>();
    keys.stream()
        .collect(Collectors.groupingBy(Key::name))
        .forEach((name, alike) -> properties.put(name, property(name, alike)));
    var definition = new TreeMap<>(Map.of("properties", properties, "additionalProperties", false));
    if (properties.containsKey("origin") && properties.containsKey("column")) {
      // Figures by origin may be written out in place of their table.
      definition.put("patternProperties", Map.of("\\d", Map.of()));
    }
    return definition;
  }

  /** Alternatives may each have a key of one name. */
  private static Map<String, Object> property(String name, List<Key<?>> alike) {
    Map<String, Object> reference = Map.of("$ref", "#/definitions/" + name);
    if (alike.get(0).form() == Key.Form.NAMED) {
      return Map.of("additionalProperties", reference);
    }
    if (alike.get(0).within() != null) {
      return new TreeMap<>(Map.of("allOf", List.of(reference), "items", reference));
    }
    Set<String> choices =
        alike.stream()
            .flatMap(key -> key.options().keySet().stream())
            .collect(Collectors.toCollection(TreeSet::new));
    return choices.isEmpty()
        ? Map.of()
        : Map.of("anyOf", List.of(Map.of("enum", choices), Map.of("type", "array")));
  }

  @Test
  void theSchemaIsWhatTheKeysDeclare() throws IOException {
    Map<String, Object> schema = new LinkedHashMap<>();
    schema.put("$schema", "http://json-schema.org/draft-07/schema#");
    schema.put("title", "riskload job");
    schema.put("required", List.of("risks"));
    schema.putAll(definition(JOB.all()));
    Map<String, Object> definitions = new TreeMap<>();
    sections().forEach((section, keys) -> definitions.put(section, definition(keys)));
    schema.put("definitions", definitions);
    String json =
        new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(schema) + "\n";
    if (System.getProperty("schema.write") != null) {
      Files.writeString(SCHEMA, json);
    }
    assertThat(Files.readString(SCHEMA)).isEqualTo(json);
  }

  @Test
  void everyKeyThatIsDeclaredIsInTheSchemaAndTheDocs() throws IOException {
    Set<String> known = new HashSet<>(JOB.names());
    sections().values().forEach(keys -> keys.forEach(key -> known.add(key.name())));
    Pattern declared = Pattern.compile("(?:\\bKey\\.\\w+|new Role)\\(\\s*\"([a-z_]+)\"");
    assertThat(
            declared
                .matcher(contents("src/main/java"))
                .results()
                .map(match -> match.group(1))
                .toList())
        .hasSizeGreaterThan(150)
        .isSubsetOf(known);
    String docs = contents("docs");
    assertThat(known)
        .allMatch(key -> Pattern.compile("[`{ .]" + key + "[`:,}.]").matcher(docs).find());
  }

  @Test
  void aWrongKeyAnywhereIsRefusedBeforeAnyDataFileIsOpened(@TempDir Path folder) {
    String job =
        """
        risks:
          fire: {model: sample, file: missing.csv, column: loss}
        contracts:
          layer: {underlying: fire, payoff: layer, layers: [{attachment: 1, limt: 2}]}
        """;
    assertThatThrownBy(() -> Jobs.read(folder, job))
        .hasMessageContaining(
            "job.yaml:4: contracts.layer.layers.0.limt is not a known key. Did you mean 'limit'?");
  }

  private static String contents(String folder) throws IOException {
    var text = new StringBuilder();
    try (Stream<Path> files = Files.walk(Path.of(folder))) {
      for (Path file : files.filter(path -> path.toString().matches(".*\\.(md|java)")).toList()) {
        text.append(Files.readString(file));
      }
    }
    return text.toString();
  }
}
