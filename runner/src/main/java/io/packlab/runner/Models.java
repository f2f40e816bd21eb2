package io.packlab.runner;

import io.packlab.api.Algorithm;
import io.packlab.api.Model;
import io.packlab.api.Need;
import java.util.Locale;

/** Names what an algorithm may do beyond k open bins, wherever its results stand beside others. */
public final class Models {
  public static final String ONLINE = "online";
  public static final String OFFLINE = "offline";

  private Models() {}

  /** Returns online, buffered or offline; or "told the length", alone or after buffered. */
  public static String label(Algorithm algorithm) {
    Model model = algorithm.model();
    if (model == Model.OFFLINE || !algorithm.needs().contains(Need.LENGTH)) {
      return model.name().toLowerCase(Locale.ROOT);
    }
    return (model == Model.BUFFERED ? "buffered, " : "") + "told the length";
  }

  public static boolean isOffline(Algorithm algorithm) {
    return algorithm.model() == Model.OFFLINE;
  }
}
