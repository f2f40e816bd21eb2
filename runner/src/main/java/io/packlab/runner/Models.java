package io.packlab.runner;

import io.packlab.api.Algorithm;
import io.packlab.api.Model;
import io.packlab.api.Need;
import java.util.StringJoiner;

/** Names what an algorithm may do beyond k open bins, wherever its results stand beside others. */
public final class Models {
  public static final String ONLINE = "online";
  public static final String OFFLINE = "offline";

  private Models() {}

  /**
   * Returns online, buffered or offline. "Told the length" and "given a prediction" take the place
   * of the first, and follow the second.
   */
  public static String label(Algorithm algorithm) {
    Model model = algorithm.model();
    if (model == Model.OFFLINE) {
      return OFFLINE;
    }
    StringJoiner label = new StringJoiner(", ").setEmptyValue(ONLINE);
    if (model == Model.BUFFERED) {
      label.add("buffered");
    }
    if (algorithm.needs().contains(Need.LENGTH)) {
      label.add("told the length");
    }
    if (algorithm.needs().contains(Need.PREDICTION)) {
      label.add("given a prediction");
    }
    return label.toString();
  }

  public static boolean isOffline(Algorithm algorithm) {
    return algorithm.model() == Model.OFFLINE;
  }
}
