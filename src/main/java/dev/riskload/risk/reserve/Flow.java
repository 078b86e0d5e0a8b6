package dev.riskload.risk.reserve;

import java.util.List;

/** An amount that an origin pays evenly between two months after the latest diagonal. */
record Flow(int origin, double from, double to, double amount) {
  Flow times(double factor) {
    return new Flow(origin, from, to, factor * amount);
  }

  /** The part of it that falls between two months. */
  double between(double start, double end) {
    return amount * (Math.max(0, Math.min(to, end) - Math.max(from, start)) / (to - from));
  }

  static double sum(List<Flow> flows) {
    return flows.stream().mapToDouble(Flow::amount).sum();
  }
}
