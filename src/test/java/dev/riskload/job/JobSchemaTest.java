package dev.riskload.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.riskload.input.Location;
import dev.riskload.testing.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The JSON Schema is what the readers allow, gathered from a job that uses every kind of section.
 * After a change to the keys, {@code mvn test -Dtest=JobSchemaTest -Dschema.write} writes it again.
 */
class JobSchemaTest {
  private static final Path SCHEMA = Path.of("conf/job.schema.json");
  private static final Path EVERY_SECTION = Path.of("src/test/resources/every-section.yaml");

  /** Sections whose keys are names that the user chooses. */
  private static final Set<String> NAMED = Set.of("risks", "contracts", "hedges", "stresses");

  /** By the key that a section or a word stands under. */
  private final SortedMap<String, SortedSet<String>> keys = new TreeMap<>();

  private final SortedMap<String, SortedSet<String>> words = new TreeMap<>();

  @BeforeEach
  void gather(@TempDir Path folder) throws IOException {
    Jobs.write(
        folder,
        "triangle.csv",
        "origin,1,2,3,4,premium\n1,10,20,25,26,30\n2,11,20,26,,31\n3,12,25,,,33\n4,9,,,,29");
    Jobs.write(
        folder,
        "table.csv",
        IntStream.rangeClosed(1, 20)
            .mapToObj(i -> "%d,%1$d,%s,%s,0.0%2$s,1\n".formatted(i, i * i * i, 100 + i % 2))
            .collect(Collectors.joining("", "year,event,loss,price,rate,SampleId\n", "")));
    Jobs.write(folder, "par.csv", "Date,1 Yr\n2026-09-30,4");
    Location job = Location.of(Files.copy(EVERY_SECTION, folder.resolve("job.yaml")).toString());
    for (String discount :
        List.of(
            "{rate: 0}",
            "{file: par.csv, kind: par}",
            "{file: table.csv, kind: spot, column: rate, term: year}")) {
      JobReader.read(
          new JobSource(job, Optional.empty(), List.of(Change.parse("discount=" + discount))),
          root -> gather("job", "job", root));
    }
  }

  private void gather(String parent, String key, Setting setting) {
    if (setting.isList()) {
      setting.items().forEach(item -> gather(parent, key, item));
    } else if (!setting.isSection()) {
      words
          .computeIfAbsent(parent + "." + key, unused -> new TreeSet<>())
          .addAll(setting.allowed());
    } else if (NAMED.contains(key) && parent.equals("job")) {
      setting.entries().values().forEach(entry -> gather("entry", key, entry));
    } else if (!setting.allowed().isEmpty()) {
      keys.computeIfAbsent(key, unused -> new TreeSet<>()).addAll(setting.allowed());
      setting.entries().forEach((name, value) -> gather(key, name, value));
    }
  }

  private Map<String, Object> definition(String section) {
    Map<String, Object> properties = new TreeMap<>();
    for (String key : keys.get(section)) {
      Map<String, Object> reference = Map.of("$ref", "#/definitions/" + key);
      Set<String> choices = words.getOrDefault(section + "." + key, new TreeSet<>());
      if (NAMED.contains(key)) {
        properties.put(key, Map.of("additionalProperties", reference));
      } else if (keys.containsKey(key)) {
        properties.put(key, new TreeMap<>(Map.of("allOf", List.of(reference), "items", reference)));
      } else {
        properties.put(
            key,
            choices.isEmpty()
                ? Map.of()
                : Map.of("anyOf", List.of(Map.of("enum", choices), Map.of("type", "array"))));
      }
    }
    return new TreeMap<>(Map.of("properties", properties, "additionalProperties", false));
  }

  @Test
  void theSchemaIsWhatTheReadersAllow() throws IOException {
    Map<String, Object> schema = new LinkedHashMap<>();
    schema.put("$schema", "http://json-schema.org/draft-07/schema#");
    schema.put("title", "riskload job");
    schema.put("required", List.of("risks"));
    schema.putAll(definition("job"));
    Map<String, Object> definitions = new TreeMap<>();
    keys.keySet().stream()
        .filter(section -> !section.equals("job"))
        .forEach(section -> definitions.put(section, definition(section)));
    schema.put("definitions", definitions);
    String json =
        new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(schema) + "\n";
    if (System.getProperty("schema.write") != null) {
      Files.writeString(SCHEMA, json);
    }
    assertThat(Files.readString(SCHEMA)).isEqualTo(json);
  }

  @Test
  void everyKeyThatAReaderAsksForIsInTheSchemaAndTheDocs() throws IOException {
    Set<String> known = keys.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
    Pattern asked =
        Pattern.compile("\\.(?:get|find|has|getOrDefault|sectionOrEmpty)\\(\\s*\"([a-z_]+)\"");
    assertThat(
            asked
                .matcher(contents("src/main/java/dev/riskload/job"))
                .results()
                .map(match -> match.group(1))
                .toList())
        .isNotEmpty()
        .isSubsetOf(known);
    String docs = contents("docs");
    assertThat(known)
        .allMatch(key -> Pattern.compile("[`{ .]" + key + "[`:,}.]").matcher(docs).find());
  }

  private static String contents(String folder) throws IOException {
    var text = new StringBuilder();
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      for (Path file : files.filter(path -> !path.toString().endsWith(".png")).toList()) {
        text.append(Files.readString(file));
      }
    }
    return text.toString();
  }
}
