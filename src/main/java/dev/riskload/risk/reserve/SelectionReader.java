package dev.riskload.risk.reserve;

import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Keys;
import dev.riskload.job.Setting;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads the keys of an {@code estimate} that choose its factors. */
record SelectionReader(Setting estimate, Line line) {
  private static final Key<Integer> LATEST = Key.whole("latest", 1, 2400);
  private static final Key<Boolean> BY_VOLUME = Key.either("average", "volume", "simple");
  private static final Key<Setting> EXCLUDE = Key.any("exclude");
  private static final Key<Setting> FACTORS = Key.any("factors");
  private static final Key<Integer> DECIMALS = Key.whole("decimals", 1, 10);

  static final Keys KEYS = Keys.of(LATEST, BY_VOLUME, EXCLUDE, FACTORS, DECIMALS);

  /** For the triangle that is projected. {@code section} has its tail. */
  ChainLadder ladder(Triangle triangle, Setting section, Consumer<String> warnings) {
    return finished(
        ChainLadder.fit(triangle, selection(triangle), given(triangle), warnings), section);
  }

  /** For a paid triangle that only times what another projects. */
  ChainLadder pattern(Triangle triangle, Setting section, Consumer<String> warnings) {
    return finished(ChainLadder.fit(triangle, general(), Map.of(), warnings), section);
  }

  /** What applies to any triangle of the line's periods. */
  Selection general() {
    return selection(Set.of());
  }

  /** As in "simple averages of the latest 3 ratios, rounded to 3 decimals". */
  String description(ChainLadder ladder) {
    int given = given(ladder.triangle()).size();
    String averages = ladder.links().selection().description();
    return (given == ladder.links().count()
            ? "given factors"
            : averages + (given == 0 ? "" : ", but for " + given + " given"))
        + estimate
            .find(DECIMALS)
            .map(decimals -> ", rounded to " + Words.count(decimals, "decimal"))
            .orElse("");
  }

  private ChainLadder finished(ChainLadder body, Setting section) {
    ChainLadder whole = body.with(TailFactors.read(section, body.triangle(), body::factors));
    return estimate.find(DECIMALS).map(whole::rounded).orElse(whole);
  }

  private List<Setting> exclusions() {
    return estimate
        .find(EXCLUDE)
        .map(list -> list.isList() ? list.items() : List.of(list))
        .orElse(List.of());
  }

  private Selection selection(Set<List<Integer>> excluded) {
    return new Selection(
        estimate.find(LATEST).orElse(Integer.MAX_VALUE),
        !estimate.find(BY_VOLUME).orElse(true),
        excluded,
        exclusions().stream().anyMatch(item -> item.is("highest")),
        exclusions().stream().anyMatch(item -> item.is("lowest")));
  }

  private Selection selection(Triangle triangle) {
    Set<List<Integer>> excluded = new HashSet<>();
    for (Setting item : exclusions()) {
      if (!item.is("highest") && !item.is("lowest")) {
        if (!item.isList() || item.items().size() != 2) {
          throw item.error(
              "is not a ratio. Write the list as [[2019, 12], highest, lowest], with each origin and the age in months that its ratio starts from.");
        }
        excluded.addAll(ratios(item, triangle));
      }
    }
    return selection(excluded);
  }

  private List<List<Integer>> ratios(Setting pair, Triangle triangle) {
    Setting label = pair.items().get(0);
    Setting age = pair.items().get(1);
    var index = new OriginIndex(line, List.of(label.text()), line.dateStyle());
    int[] origins = index.origins(index.span(label.text(), label.place()));
    OptionalInt step = step(age.text(), age, triangle);
    List<List<Integer>> found =
        step.stream()
            .flatMap(own -> IntStream.of(triangle.linked(own)))
            .filter(origin -> IntStream.of(origins).anyMatch(named -> named == origin))
            .mapToObj(origin -> List.of(triangle.start(origin), triangle.age(step.orElseThrow())))
            .toList();
    if (found.isEmpty() && !looksBack()) {
      throw pair.error(
          "names no ratio: origin %s has none from age %s months. The origins run from %s.",
          Words.quote(label.text()), age.text(), triangle.span());
    }
    return found;
  }

  /** By step. */
  Map<Integer, Double> given(Triangle triangle) {
    Map<Integer, Double> given = new HashMap<>();
    Setting factors = estimate.find(FACTORS).orElse(null);
    if (factors == null) {
      return given;
    }
    if (factors.isSection()) {
      factors
          .entries()
          .forEach(
              (age, factor) ->
                  step(age, factor, triangle).ifPresent(step -> given.put(step, factor(factor))));
      return given;
    }
    int steps = triangle.steps() - 1;
    List<Setting> all = factors.oneOrMore();
    if (all.size() < steps || (all.size() > steps && !looksBack())) {
      throw factors.error(
          "has %s, but the triangle has %s, from age %s to %s months. Give one for each, with any tail as the triangle's `tail`; or some by age, as {%3$s: 1.5}.",
          Words.count(all.size(), "factor"),
          Words.count(steps, "step"),
          triangle.age(0),
          triangle.age(steps));
    }
    IntStream.range(0, steps).forEach(step -> given.put(step, factor(all.get(step))));
    return given;
  }

  /** Empty for an age that the triangle had not reached at an earlier date. */
  private OptionalInt step(String age, Setting blamed, Triangle triangle) {
    List<String> ages =
        IntStream.range(0, triangle.steps() - 1)
            .mapToObj(step -> String.valueOf(triangle.age(step)))
            .toList();
    if (ages.contains(age)) {
      return OptionalInt.of(ages.indexOf(age));
    }
    if (looksBack()
        && age.matches("\\d{1,4}")
        && Integer.parseInt(age) >= triangle.age(ages.size())) {
      return OptionalInt.empty();
    }
    throw blamed.error(
        "is for the age %s, at which no step starts. In months, they are: %s.",
        Words.quote(age), ages);
  }

  private boolean looksBack() {
    return line.fitting().tables().job().looksBack();
  }

  private static double factor(Setting given) {
    return given.number(
        factor -> factor >= 0.1 && factor <= 1000,
        "a factor from one age to the next, from 0.1 to 1000, such as 1.05");
  }
}
