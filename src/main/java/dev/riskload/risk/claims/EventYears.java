package dev.riskload.risk.claims;

import dev.riskload.model.Stage;
import dev.riskload.model.StaticRisk;
import dev.riskload.model.Variable;
import dev.riskload.numeric.Elementary;
import dev.riskload.numeric.Kernel;
import dev.riskload.numeric.RandomBits;
import dev.riskload.numeric.SobolStream;
import dev.riskload.pricing.PiecewiseLinear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Simulates a block of years of events. Events stream through a small buffer, so memory does not
 * grow with their number.
 */
final class EventYears implements Stage.Draw {
  /** Adds the events from {@code from} up to {@code to} in a buffer, by risk, to one path. */
  private interface Total {
    void add(double[][] losses, int from, int to, int path);
  }

  private final List<StaticRisk> risks;
  private final Stage stage;
  private final Frequency frequency;
  private final Events.Sampler sampler;
  private final @Nullable LargestEvents largest;
  private final double[][] buffer;
  private final double[][] single;
  private final double[][] annual;
  private final List<double[]> outputs = new ArrayList<>();
  private final double[] part = new double[Kernel.BLOCK];
  private final Total[] totals;

  /** {@code risks} are those of the events, in their order. */
  EventYears(Events events, List<StaticRisk> risks, Stage stage) {
    this.risks = risks;
    this.stage = stage;

    frequency = events.frequency();
    List<SobolStream> strata = stage.strata();
    var later = new RandomBits(stage.stream("\nlarge"), stage.kernel());
    largest = strata.isEmpty() ? null : new LargestEvents(strata, later, events.largeShare());
    sampler = events.sampler(stage.stream(""), stage.kernel(), largest != null);
    buffer = new double[risks.size()][Kernel.BLOCK];
    single = new double[risks.size()][1];
    annual = new double[risks.size()][Kernel.BLOCK];
    List<Total> wanted = new ArrayList<>();
    for (int i = 0; i < annual.length; i++) {
      int risk = i;
      double[] out = annual[risk];
      outputs.add(out);
      wanted.add((losses, from, to, path) -> out[path] += sum(losses[risk], from, to));
    }
    for (var column : stage.columns().entrySet()) {
      Variable variable = column.getKey();
      double[] out = column.getValue();
      List<String> names = Variable.risksOf(variable);
      if (!(variable instanceof Variable.Level)
          && !names.isEmpty()
          && events.risks().containsAll(names)) {
        int[] parts = names.stream().mapToInt(events.risks()::indexOf).toArray();
        outputs.add(out);
        wanted.add(
            variable instanceof Variable.PerEvent perEvent
                ? covered(parts, perEvent.payoff(), out)
                : largest(parts[0], out));
      }
    }
    totals = wanted.toArray(Total[]::new);
  }

  @Override
  public void from(double[] scores, int replicate, long block) {
    sampler.seek(replicate, block);
    if (largest != null) {
      largest.seek(replicate, block);
    }
    outputs.forEach(out -> Arrays.fill(out, 0));
    int next = Kernel.BLOCK;
    for (int path = 0; path < Kernel.BLOCK; path++) {
      int events = frequency.atScore(scores[path]);
      for (int left = events - addLarge(path, events); left > 0; ) {
        if (next == Kernel.BLOCK) {
          sampler.draw(buffer);
          next = 0;
        }
        int end = Math.min(Kernel.BLOCK, next + left);
        add(buffer, next, end, path);
        left -= end - next;
        next = end;
      }
    }
    for (int risk = 0; risk < annual.length; risk++) {
      double[] own = annual[risk];
      risks.get(risk).fill(stage.columns(), path -> own[path]);
    }
  }

  /** Returns how many of the path's events were drawn apart from the rest. */
  private int addLarge(int path, int events) {
    return largest == null
        ? 0
        : largest.draw(
            path,
            events,
            survival -> {
              sampler.drawLarge(survival, single);
              add(single, 0, 1, path);
            });
  }

  private void add(double[][] losses, int from, int to, int path) {
    for (Total total : totals) {
      total.add(losses, from, to, path);
    }
  }

  /** Two running sums, so that each addition need not wait for the last. */
  private double sum(double[] values, int from, int to) {
    // Pseudo-random runs keep the order of summation that stored results have.
    if (largest != null && to - from >= Kernel.BLOCK / 8) {
      return stage.kernel().sum(to - from == Kernel.BLOCK ? values : padded(values, from, to));
    }
    double even = 0;
    double odd = 0;
    int i = from;
    for (; i + 1 < to; i += 2) {
      even += values[i];
      odd += values[i + 1];
    }
    return even + odd + (i < to ? values[i] : 0);
  }

  private double[] padded(double[] values, int from, int to) {
    System.arraycopy(values, from, part, 0, to - from);
    Arrays.fill(part, to - from, Kernel.BLOCK, 0);
    return part;
  }

  private static Total covered(int[] parts, PiecewiseLinear payoff, double[] out) {
    // Most claims fall below a layer, and are passed over with one comparison.
    double floor = payoff.zeroUpTo();
    return (losses, from, to, path) -> {
      double[] first = losses[parts[0]];
      for (int event = from; event < to; event++) {
        double loss = first[event];
        for (int part = 1; part < parts.length; part++) {
          loss += losses[parts[part]][event];
        }
        if (loss > floor) {
          out[path] += payoff.at(loss);
        }
      }
    };
  }

  private static Total largest(int risk, double[] out) {
    return (losses, from, to, path) -> {
      for (int event = from; event < to; event++) {
        out[path] = Math.max(out[path], losses[risk][event]);
      }
    };
  }

  /**
   * Stratifies a year by its largest events. Of n events, the largest is exceeded with the
   * probability 1 − V^(1/n) for a uniform V, the next likewise among the n − 1 below it, and so on
   * (Rényi, 1953). The first few V are Sobol's, so remote losses come in their due numbers.
   */
  private static final class LargestEvents {
    private final SobolStream[] strata;
    private final RandomBits later;
    private final double share;

    LargestEvents(List<SobolStream> strata, RandomBits later, double share) {
      this.strata = strata.toArray(SobolStream[]::new);
      this.later = later;
      this.share = share;
    }

    void seek(int replicate, long block) {
      later.seek(replicate, block);
      for (SobolStream stream : strata) {
        stream.seek(replicate, block);
      }
    }

    /** Hands over each large event's probability of being exceeded, and returns their number. */
    int draw(int path, int events, DoubleConsumer large) {
      double hazard = 0;
      for (int rank = 0; rank < events; rank++) {
        hazard -=
            Elementary.log(rank < strata.length ? strata[rank].uniform(path) : later.uniform())
                / (events - rank);
        double survival = Elementary.oneLessExp(Math.min(hazard, 700));
        if (survival > share) {
          return rank;
        }
        large.accept(survival);
      }
      return events;
    }
  }
}
