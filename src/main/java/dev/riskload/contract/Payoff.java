package dev.riskload.contract;

import java.io.Serializable;

/** What a contract pays at expiry, given the level of its underlying. */
public interface Payoff extends Serializable {
  /** The payoff's name in the job file. */
  String kind();

  double at(double level);

  /** Whether the payment rises with the level; otherwise it falls. */
  boolean rises();
}
