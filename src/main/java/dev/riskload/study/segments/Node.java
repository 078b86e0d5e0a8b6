package dev.riskload.study.segments;

import dev.riskload.basis.Tags;
import dev.riskload.book.Holdings;
import dev.riskload.book.Position;
import dev.riskload.distribution.Estimate;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts of the total that have the same values of the first few tags. */
record Node(List<String> path, Holdings holdings, List<Node> children) {
  /** {@code levels} are the tags that remain, which every part has. */
  static Node of(List<String> path, Holdings holdings, List<String> levels, Tags tags) {
    if (levels.isEmpty()) {
      return new Node(path, holdings, List.of());
    }
    Function<Position, String> valueOf =
        part -> tags.value(part.unit(), levels.get(0)).orElseThrow();
    Stream<Node> children =
        holdings.parts().stream()
            .map(valueOf)
            .distinct()
            .sorted()
            .map(
                value ->
                    of(
                        Stream.concat(path.stream(), Stream.of(value)).toList(),
                        holdings.where(part -> valueOf.apply(part).equals(value)),
                        levels.subList(1, levels.size()),
                        tags));
    return new Node(path, holdings, children.toList());
  }

  /** Itself, and then all that lie below it. */
  Stream<Node> all() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Node::all));
  }

  /** Its own parts' sum, of figures that are listed for the parts of a node above it. */
  Estimate sum(Node above, List<Estimate> figures) {
    Set<Position> own = Set.copyOf(holdings.parts());
    return Estimate.sum(
        IntStream.range(0, figures.size())
            .filter(at -> own.contains(above.holdings.parts().get(at)))
            .mapToObj(figures::get));
  }
}
