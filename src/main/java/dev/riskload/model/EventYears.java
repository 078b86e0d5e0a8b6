package dev.riskload.model;

import dev.riskload.numeric.Kernel;
import dev.riskload.pricing.PiecewiseLinear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Simulates a block of years of events. Events stream through a small buffer, so memory does not
 * grow with their number.
 */
final class EventYears implements ScorePaths.Draw {
  /** Adds the events from {@code from} up to {@code to} in the buffer to one path. */
  private interface Total {
    void add(int path, int from, int to);
  }

  private final List<EventRisk> risks;
  private final Stage stage;
  private final Frequency frequency;
  private final Events.Sampler sampler;
  private final double[][] losses;
  private final double[][] annual;
  private final List<double[]> outputs = new ArrayList<>();
  private final List<Total> totals = new ArrayList<>();

  EventYears(List<EventRisk> risks, Stage stage) {
    this.risks = risks;
    this.stage = stage;
    Events events = risks.get(0).events();
    frequency = events.frequency();
    sampler = events.sampler(stage.stream(risks.get(0).driver()), stage.kernel());
    losses = new double[risks.size()][Kernel.BLOCK];
    annual = new double[risks.size()][Kernel.BLOCK];
    for (int risk = 0; risk < losses.length; risk++) {
      double[] own = losses[risk];
      double[] out = annual[risk];
      outputs.add(out);
      totals.add((path, from, to) -> out[path] += sum(own, from, to));
    }
    stage
        .columns()
        .forEach(
            (variable, out) -> {
              List<String> names = Variable.risksOf(variable);
              if (!(variable instanceof Variable.Level)
                  && !names.isEmpty()
                  && events.risks().containsAll(names)) {
                double[][] parts =
                    names.stream()
                        .map(name -> losses[events.risks().indexOf(name)])
                        .toArray(double[][]::new);
                outputs.add(out);
                totals.add(
                    variable instanceof Variable.PerEvent perEvent
                        ? covered(parts, perEvent.payoff(), out)
                        : largest(parts[0], out));
              }
            });
  }

  @Override
  public void from(double[] scores, int replicate, long block) {
    sampler.seek(replicate, block);
    outputs.forEach(out -> Arrays.fill(out, 0));
    int next = Kernel.BLOCK;
    for (int path = 0; path < Kernel.BLOCK; path++) {
      for (int left = frequency.atScore(scores[path]); left > 0; ) {
        if (next == Kernel.BLOCK) {
          sampler.draw(losses);
          next = 0;
        }
        int end = Math.min(Kernel.BLOCK, next + left);
        for (Total total : totals) {
          total.add(path, next, end);
        }
        left -= end - next;
        next = end;
      }
    }
    for (int risk = 0; risk < annual.length; risk++) {
      double[] own = annual[risk];
      risks.get(risk).fill(stage.columns(), path -> own[path]);
    }
  }

  /** Two running sums, so that each addition need not wait for the last. */
  private static double sum(double[] values, int from, int to) {
    double even = 0;
    double odd = 0;
    int i = from;
    for (; i + 1 < to; i += 2) {
      even += values[i];
      odd += values[i + 1];
    }
    return even + odd + (i < to ? values[i] : 0);
  }

  private static Total covered(double[][] parts, PiecewiseLinear payoff, double[] out) {
    // Most claims fall below a layer, and are passed over with one comparison.
    double floor = payoff.zeroUpTo();
    double[] first = parts[0];
    return (path, from, to) -> {
      for (int event = from; event < to; event++) {
        double loss = first[event];
        for (int part = 1; part < parts.length; part++) {
          loss += parts[part][event];
        }
        if (loss > floor) {
          out[path] += payoff.at(loss);
        }
      }
    };
  }

  private static Total largest(double[] losses, double[] out) {
    return (path, from, to) -> {
      for (int event = from; event < to; event++) {
        out[path] = Math.max(out[path], losses[event]);
      }
    };
  }
}
