package dev.riskload.risk.reserve;

import dev.riskload.input.Words;
import dev.riskload.job.Key;
import dev.riskload.job.Setting;

/** The keys of a reserve's {@code estimate}. */
final class EstimateKeys {
  /** A value of {@code method}. */
  enum Method {
    CHAIN_LADDER,
    BORNHUETTER_FERGUSON,
    BENKTANDER,
    CAPE_COD,
    BOOKED,
    DYNAMIC
  }

  static final Key<Method> METHOD = Key.choice("method", Method.class).orElse("chain_ladder");
  static final Key<Boolean> ON_PAID = Key.either("basis", "paid", "incurred");
  static final Key<Setting> LOSS_RATIO = OriginValues.key("loss_ratio");
  static final Key<Setting> RESERVES = OriginValues.key("reserves");
  static final Key<Setting> ULTIMATES = OriginValues.key("ultimates");

  static final Key<Setting> ESTIMATE =
      Key.section(
          "estimate", METHOD, ON_PAID, LOSS_RATIO, RESERVES, ULTIMATES, SelectionReader.KEYS);

  private EstimateKeys() {}

  /** The method that an {@code estimate} names, once its other keys are seen to suit it. */
  static Method method(Setting estimate, Setting triangle) {
    Method method = estimate.get(METHOD);
    boolean hasPrior = method == Method.BORNHUETTER_FERGUSON || method == Method.BENKTANDER;
    if (!hasPrior) {
      estimate.refuse(
          "applies only to the methods bornhuetter_ferguson and benktander. Remove it, or change `method`.",
          LOSS_RATIO);
    } else if (!estimate.has(LOSS_RATIO)) {
      throw estimate.error(
          "has no `loss_ratio`. Add the a priori ratio, as 75%, or one for each origin.");
    }
    if ((hasPrior || method == Method.CAPE_COD) && !triangle.has(TriangleKeys.PREMIUM)) {
      throw estimate.error(
          METHOD,
          "is %s, which needs each origin's premium. Add `premium` to the triangle.",
          Words.key(method));
    }
    if (method == Method.BOOKED) {
      estimate.chooses(RESERVES, ULTIMATES);
    } else {
      estimate.refuse(
          "applies only with `method: booked`. Add that, or remove this.", RESERVES, ULTIMATES);
    }
    if (method == Method.DYNAMIC) {
      estimate.refuse(
          "does not apply to the dynamic model, which has no factors. Remove it, or change `method`.",
          SelectionReader.KEYS);
    }
    if (!estimate.find(ON_PAID).orElse(true)) {
      if (method == Method.BOOKED || method == Method.DYNAMIC) {
        throw estimate.error(
            ON_PAID, "does not apply to the method %s. Remove it.", Words.key(method));
      }
      if (!triangle.has(TriangleKeys.INCURRED)) {
        throw estimate.error(
            ON_PAID,
            "is incurred, but the triangle has no `incurred`. Add that beside its paid amounts.");
      }
    }
    return method;
  }
}
