package org.contomo.models;

import java.util.List;
import org.contomo.core.plugin.Factory;
import org.contomo.core.plugin.Plugin;

/**
 * Adds the models {@code single}, {@code remote}, {@code two-qubit} and {@code network}, and the
 * measurements {@code gaussian}, {@code dispersive}, {@code homodyne} and {@code heterodyne}.
 */
public final class ModelsPlugin implements Plugin {
  /** Creates the plugin; the service loader calls this. */
  public ModelsPlugin() {}

  @Override
  public List<Factory<?>> factories() {
    return List.of(
        Models.SINGLE,
        Models.REMOTE,
        Models.TWO_QUBIT,
        Models.NETWORK,
        Measurements.GAUSSIAN,
        Dispersive.FACTORY,
        Measurements.HOMODYNE,
        Measurements.HETERODYNE);
  }
}
