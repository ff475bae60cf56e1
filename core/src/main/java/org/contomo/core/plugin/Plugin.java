package org.contomo.core.plugin;

import java.util.List;

/**
 * The entry point of a plugin jar. Implement it in a public class with a public constructor that
 * takes no arguments, and name that class in {@code
 * META-INF/services/org.contomo.core.plugin.Plugin}.
 *
 * <p>A plugin is ordinary code in the same process, and runs with the user's rights.
 */
@FunctionalInterface
public interface Plugin {
  /** Returns a factory for each model, control, estimator and so on that this plugin adds. */
  List<Factory<?>> factories();
}
