package dev.riskload.distribution;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Something computed from all the paths, and again with each replicate left out in turn. Any number
 * read from it becomes an {@link Estimate}.
 *
 * @param leftOut empty where {@code whole} is exact
 * @param coarse the whole again, on the coarser bins of {@code leftOut}; present if errors are to
 *     include bias
 */
public record Replicated<T>(T whole, List<T> leftOut, Optional<T> coarse) {
  public static <T> Replicated<T> exact(T whole) {
    return new Replicated<>(whole, List.of(), Optional.empty());
  }

  /** The distribution in {@code all}, which holds the same paths as the replicates together. */
  public static Replicated<Outcomes> of(Bins all, List<Bins> replicates, boolean withBias) {
    List<Outcomes> leftOut = new ArrayList<>();
    leaveOut(replicates, all.emptyCoarse(), leftOut);
    Optional<Outcomes> coarse = withBias ? Optional.of(all.coarse().outcomes()) : Optional.empty();
    return new Replicated<>(all.outcomes(), leftOut, coarse);
  }

  /** Halves the candidates each time, so that R log R merges do the work of R². */
  private static void leaveOut(List<Bins> candidates, Bins kept, List<Outcomes> leftOut) {
    if (candidates.size() == 1) {
      leftOut.add(kept.outcomes());
      return;
    }
    List<Bins> first = candidates.subList(0, candidates.size() / 2);
    List<Bins> second = candidates.subList(candidates.size() / 2, candidates.size());
    Bins withSecond = kept.coarse();
    second.forEach(withSecond::merge);
    leaveOut(first, withSecond, leftOut);
    first.forEach(kept::merge);
    leaveOut(second, kept, leftOut);
  }

  public <R> Replicated<R> map(Function<T, R> function) {
    return new Replicated<>(
        function.apply(whole), leftOut.stream().map(function).toList(), coarse.map(function));
  }

  public Estimate estimate(ToDoubleFunction<T> figure) {
    return new Estimate(
        figure.applyAsDouble(whole),
        leftOut.stream().mapToDouble(figure).toArray(),
        coarse.stream().mapToDouble(figure).findFirst());
  }

  /** Something that also depends on an estimate from the same paths. */
  public <R> Replicated<R> map(Estimate argument, BiFunction<T, Double, R> function) {
    List<R> mapped =
        IntStream.range(0, Math.max(leftOut.size(), argument.replicates()))
            .mapToObj(r -> function.apply(without(r), argument.without(r)))
            .toList();
    return new Replicated<>(
        function.apply(whole, argument.value()),
        mapped,
        coarse.isPresent() || argument.hasBias()
            ? Optional.of(function.apply(coarse.orElse(whole), argument.coarse()))
            : Optional.empty());
  }

  public Estimate estimate(Estimate argument, BiFunction<T, Double, Double> figure) {
    return map(argument, figure).estimate(Double::doubleValue);
  }

  private T without(int replicate) {
    return leftOut.isEmpty() ? whole : leftOut.get(replicate);
  }
}
